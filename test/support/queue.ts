import { sweep } from '@keyward/jobs'
import { deployUsdc, startChain, startNodeProxy } from '@keyward/sandbox'
import { encodeFunctionData, erc20Abi, parseEther, parseGwei } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { afterAll, beforeAll, beforeEach, expect } from 'vitest'
import { movableClock } from './clock.ts'
import { copyOf, openOnClock } from './keyward.ts'
import { allowAll } from './requests.ts'

/* A queue on anvil. No process sends or takes a job hint: everything moves by `sweep` alone. */

export const chain = 'eip155:31337'
export let anvil
export let node
export let usdc
export let keyward
export let admin
let clock

export const configured = (settings = {}) => ({
  KEYWARD_CHAINS: JSON.stringify({
    [chain]: {
      rpc: [node.url],
      // Tests of the queue count its calls to the node.
      watch: false,
      tokens: { USDC: { address: usdc.address, decimals: 6 } },
      ...settings,
    },
  }),
})

/** Starts it all for one test file, with these settings for the chain, or those that a set-up gives. */
export function useQueue(settings = {}) {
  beforeAll(async () => {
    clock = movableClock()
    anvil = await startChain()
    node = await startNodeProxy(anvil.url)
    usdc = await deployUsdc(anvil)
    await open(configured(typeof settings === 'function' ? await settings() : settings))
  })
  beforeEach(async () => {
    node.fault = () => undefined
    await anvil.client.setAutomine(true)
    await setBaseFee(1)
    await keyward.sql`delete from queues`
  })
  afterAll(() => Promise.all([keyward.close(), node.stop(), anvil.stop()]))
}

async function open(variables) {
  keyward = await openOnClock(variables, { clock })
  admin = keyward.admin
}

/** A second process on the same database and clock, with some other variables. */
export const openBeside = (variables = {}) =>
  openOnClock({ ...keyward.env, ...variables }, { clock })

/** Copies the database. Gives a function that goes on with the copy, as after a restore. */
export async function backUp() {
  const { env } = keyward
  await keyward.close()
  const copy = await copyOf(env)
  await open(env)
  return () => keyward.close().then(() => open(copy))
}

export const mine = (blocks = 1) => anvil.client.mine({ blocks })
export const newAddress = () => privateKeyToAccount(generatePrivateKey()).address
export const balanceOf = (address) => anvil.client.getBalance({ address })
export const nonceOf = ({ address }) => anvil.client.getTransactionCount({ address })
export const broadcasts = () =>
  node.calls.filter(({ method }) => method === 'eth_sendRawTransaction')
export const queuePath = (wallet) => `/v1/wallets/${wallet.id}/queues/${chain}`

export async function setBaseFee(gwei) {
  await anvil.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(`${gwei}`) })
  await mine()
}

export async function newWallet(policies = [allowAll], ether = '1') {
  const privateKey = generatePrivateKey()
  const wallet = await admin.wallet(policies, { privateKey })
  await anvil.client.setBalance({ address: wallet.address, value: parseEther(ether) })
  node.calls.length = 0
  return { ...wallet, account: privateKeyToAccount(privateKey) }
}

export const submit = (wallet, transaction, { by = admin, ...options } = {}) =>
  by.sign(wallet, { chain, method: 'eth_sendTransaction', params: [transaction], ...options })

export async function send(wallet, transaction = {}, options = {}) {
  const to = newAddress()
  const { status, body, text } = await submit(wallet, { to, value: 1000, ...transaction }, options)
  expect(status, text).toBe(202)
  return { id: body.id, to }
}

export const tokenCall = (functionName, ...args) => ({
  to: usdc.address,
  value: 0,
  data: encodeFunctionData({ abi: erc20Abi, functionName, args }),
})

/** Lets some seconds pass, on the chain too, and then has every queue tick once. */
export async function tick(seconds = 0, { core } = keyward) {
  if (seconds > 0)
    await Promise.all([keyward.pass(seconds), anvil.client.increaseTime({ seconds })])
  await keyward.sql`update queues set due_at = now()`
  await sweep(core)
}

/** Ticks, a block apart, until a request has ended. */
export async function ended({ id }, using = keyward) {
  for (let round = 0; round < 12; round++) {
    await tick(2, using)
    const request = await admin.request(id)
    if (!['queued', 'submitted'].includes(request.status)) return request
    await mine()
  }
  throw new Error(`It did not end: ${JSON.stringify(await admin.request(id))}`)
}

/** A request whose transaction waits in the node's pool. */
export async function pooled(wallet, transaction = {}, options = {}) {
  await anvil.client.setAutomine(false)
  const request = await send(wallet, transaction, options)
  await tick()
  return { ...request, hash: (await admin.request(request.id)).result }
}
export const hashesOf = async ({ id }) => (await admin.request(id)).sending.hashes

export const obstacleOf = async ({ id }) => (await admin.request(id)).obstacle
export const queueOf = (wallet) => admin.must('GET', queuePath(wallet))
export const rpc = async (wallet, method, ...params) =>
  (await admin.post(`/v1/wallets/${wallet.id}/rpc/31337`, { id: 1, method, params })).body

/** Ticks until a call through the JSON-RPC endpoint has its answer. */
export async function answered(call) {
  let answer
  call.then((reply) => {
    answer = reply
  })
  while (!answer) await tick()
  return answer
}
