import { deployForwarder, deployUsdc, serveKeyward, startChain } from '@keyward/sandbox'
import { encodeFunctionData, erc20Abi, parseEther, toHex } from 'viem'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { diceOf } from './chaos/dice.ts'
import { newCustomer } from './support/checkout.ts'
import { remoteClient } from './support/client.ts'
import { eventually, local } from './support/dapp.ts'
import { newInstallation } from './support/keyward.ts'
import { allOf, ledgerEventsOf, sumOf, transfersOf } from './support/ledger.ts'
import { allowAll } from './support/requests.ts'

/* A real process on a real chain, under seeded traffic. Afterwards the books must equal the chain. */

const seed = Number(process.env.BOOKS_SEED ?? 1)
const rounds = 4
let anvil, usdc, forwarder, customer, env, server, admin, wallets

const call = (functionName, ...args) => ({
  to: usdc.address,
  data: encodeFunctionData({ abi: erc20Abi, functionName, args }),
})
const submit = (wallet, method, params) =>
  admin.sign(wallet, { chain: local, method, params: [params] })
const head = async () => Number(await anvil.client.getBlockNumber())

async function start() {
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
}

const hasRead = (block) =>
  eventually(async () =>
    expect((await admin.must('GET', '/health')).watchers?.[0].block).toBeGreaterThanOrEqual(block),
  )

const isAtRest = () =>
  eventually(async () => {
    for (const status of ['queued', 'submitted'])
      expect((await admin.must('GET', `/v1/requests?status=${status}`)).data).toEqual([])
  })

/** Each is given the dice, a wallet, and an amount. */
const moves = {
  depositToken: (_, { address }, amount) => customer.pay(address, amount),
  depositCoin: (_, { address }, amount) =>
    customer.mined(customer.send({ to: address, value: toHex(amount) })),
  payByContract: (_, { address }, amount) =>
    customer.mined(customer.send({ ...forwarder.paying(address), value: toHex(amount) })),
  sendToken: (dice, wallet, amount) =>
    submit(wallet, 'eth_sendTransaction', call('transfer', dice.pick(wallets).address, amount)),
  sendCoin: (dice, wallet, amount) =>
    submit(wallet, 'eth_sendTransaction', { to: dice.hex(20), value: toHex(amount) }),
  /** Its last call needs more than the wallet has. */
  batch: (dice, wallet, amount) =>
    submit(wallet, 'wallet_sendCalls', {
      calls: [amount, amount, 10n ** 15n].map((each) => call('transfer', dice.hex(20), each)),
    }),
  async revert(dice, wallet) {
    await isAtRest()
    const doomed = { ...call('transfer', dice.hex(20), 10n ** 15n), gas: 100_000 }
    const { body } = await submit(wallet, 'eth_signTransaction', doomed)
    await customer.mined(anvil.client.sendRawTransaction({ serializedTransaction: body.result }))
  },
  pull: (_, { address }, amount) =>
    customer.mined(customer.send(call('transferFrom', address, customer.address, amount))),
  /** It takes out a deposit and a contract's payment that the books have already. */
  async reorg(dice, wallet, amount) {
    await isAtRest()
    const id = await anvil.client.snapshot()
    await moves.depositToken(dice, wallet, amount)
    await moves.payByContract(dice, wallet, amount)
    await hasRead(await head())
    await anvil.client.revert({ id })
    await anvil.client.mine({ blocks: 1 + dice.below(3) })
  },
  async kill(dice, wallet, amount) {
    await new Promise((resolve) => setTimeout(resolve, dice.below(1000)))
    await server.stop('SIGKILL')
    await moves.depositToken(dice, wallet, amount)
    await start()
  },
}

beforeAll(async () => {
  anvil = await startChain()
  usdc = await deployUsdc(anvil)
  forwarder = await deployForwarder(anvil)
  customer = await newCustomer(anvil, usdc, { tokens: 10n ** 12n, wei: parseEther('100') })
  const tokens = { USDC: { address: usdc.address, decimals: 6 } }
  const settings = { rpc: [anvil.url], pollMilliseconds: 50, tokens }
  env = { ...(await newInstallation()), KEYWARD_CHAINS: JSON.stringify({ [local]: settings }) }
  await start()
  await hasRead(0)
  wallets = await Promise.all([1, 2, 3].map(() => admin.wallet([allowAll])))
  for (const wallet of wallets) {
    await moves.depositCoin(undefined, wallet, parseEther('1'))
    await moves.depositToken(undefined, wallet, 10n ** 9n)
    await submit(wallet, 'eth_sendTransaction', call('approve', customer.address, 10n ** 9n))
  }
  await isAtRest()

  const dice = diceOf(seed, 'books')
  for (let round = 0; round < rounds; round++)
    for (const name of dice.shuffle(Object.keys(moves))) {
      // After a kill, the next process waits five seconds for the leases.
      if (name === 'kill' && round % 2 === 1) continue
      await moves[name](dice, dice.pick(wallets), BigInt(1 + dice.below(100_000)))
    }
  await isAtRest()
  await anvil.client.mine({ blocks: 4 })
  await hasRead(await head())
}, 300_000)
afterAll(() => Promise.all([server.stop(), anvil.stop()]))

const assetOf = () => `${local}/erc20:${usdc.address.toLowerCase()}`

it("has every wallet's books equal the chain, to the unit", async () => {
  for (const wallet of wallets) {
    const { address } = wallet
    const held = [await anvil.client.getBalance({ address }), await usdc.balanceOf(address)]
    // Reconciliation follows the scan, in a commit of its own.
    await eventually(async () => {
      const all = await transfersOf(admin, wallet)
      expect([sumOf(all, `${local}/slip44:60`), sumOf(all, assetOf())]).toEqual(held)
    })
  }
})

it("has the token's own logs as its rows, and adjusts only for what a contract paid", async () => {
  const logs = await anvil.client.getContractEvents({
    ...{ address: usdc.address, abi: erc20Abi, eventName: 'Transfer', fromBlock: 0n },
  })
  for (const wallet of wallets) {
    const expected = logs
      .filter(({ args: { from, to } }) => from !== to && [from, to].includes(wallet.address))
      .map(({ transactionHash, args }) => `${transactionHash} ${args.value}`)
    const rows = await transfersOf(admin, wallet, { asset: 'USDC' })
    const confirmed = rows.filter(({ status }) => status === 'confirmed')
    expect(confirmed.map(({ txHash, amount }) => `${txHash} ${amount}`)).toEqual(expected)
  }
  const adjustments = (await allOf(admin, '/v1/transfers')).filter(
    ({ kind }) => kind === 'adjustment',
  )
  expect(new Set(adjustments.map(({ direction, asset }) => `${direction} ${asset}`))).toEqual(
    new Set([`in ${local}/slip44:60`]),
  )
})

it('has raised each event once, and an alarm for the pulls alone', async () => {
  const all = await allOf(admin, '/v1/transfers')
  const events = (await Promise.all(wallets.map((wallet) => ledgerEventsOf(admin, wallet)))).flat()
  const subjectsOf = (type) =>
    events.flatMap((event) => (event.type === type ? event.subjectId : [])).sort()
  const idsOf = (isIt) => all.flatMap((row) => (isIt(row) ? row.id : [])).sort()
  const isPull = ({ direction, counterparty }) =>
    direction === 'out' && counterparty === customer.address
  expect(subjectsOf('transfer.received')).toEqual(
    idsOf(({ direction, kind }) => direction === 'in' && kind === 'transfer'),
  )
  expect(subjectsOf('transfer.reorged')).toEqual(idsOf(({ status }) => status === 'reorged'))
  expect(subjectsOf('transfer.unexpected')).toEqual(idsOf(isPull))
  expect(idsOf(isPull)).toHaveLength(rounds)
  expect(idsOf(({ status, kind }) => status === 'reorged' && kind === 'transfer')).toHaveLength(
    rounds,
  )
})
