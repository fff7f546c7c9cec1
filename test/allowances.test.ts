import { deployPermit2, deployUsdc, permit2 } from '@keyward/sandbox'
import { encodeFunctionData, maxUint256, parseAbi, parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { beforeAll, beforeEach, expect, it } from 'vitest'
import { watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  chain,
  ended,
  keyward,
  mine,
  newAddress,
  newWallet,
  node,
  send,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { allowAll, budgeted } from './support/requests.ts'

useQueue({ watch: true })
beforeAll(() => deployPermit2(anvil))
beforeEach(() => watch(keyward))

const asset = () => `${chain}/erc20:${usdc.address.toLowerCase()}`
const pathOf = ({ id }) => `/v1/wallets/${id}/allowances`
const listOf = (wallet) => admin.must('GET', pathOf(wallet))
const amountsOf = async (wallet) => (await listOf(wallet)).data.map(({ amount }) => amount).sort()
const newSpender = () => newAddress().toLowerCase()
const approve = async (wallet, spender, amount) =>
  ended(await send(wallet, tokenCall('approve', spender, amount)))
const sendAs = async (account, { to, data }) =>
  anvil.client.waitForTransactionReceipt({
    hash: await anvil.client.sendTransaction({ account, to, data }),
  })
const narrowRanges = ({ method, params: [{ fromBlock, toBlock } = {}] }) =>
  method === 'eth_getLogs' && Number(toBlock) > Number(fromBlock) && Number(fromBlock) === 0
    ? { error: 'limited to 5 blocks' }
    : undefined

/** A key that has approved 70 before it is imported. */
async function withPast() {
  const privateKey = generatePrivateKey()
  const account = privateKeyToAccount(privateKey)
  await anvil.client.setBalance({ address: account.address, value: parseEther('1') })
  await sendAs(account, tokenCall('approve', newSpender(), 70n))
  await mine(30)
  await watch(keyward)
  return admin.wallet([allowAll], { privateKey })
}

it('lists what is left of each allowance, at once, and none of an unknown token', async () => {
  const [wallet, spender, other] = [await newWallet(), await newWallet(), newSpender()]
  await usdc.mint(wallet.address, 50n)
  await approve(wallet, spender.address, 50n)
  await ended(await send(spender, tokenCall('transferFrom', wallet.address, newAddress(), 20n)))
  await sendAs(wallet.account, {
    ...tokenCall('approve', other, 5n),
    to: (await deployUsdc(anvil)).address,
  })
  await watch(keyward)
  await sendAs(wallet.account, tokenCall('approve', other, maxUint256))
  const { data, gaps } = await listOf(wallet)
  expect([data.length, gaps]).toEqual([2, []])
  expect(data).toEqual(
    expect.arrayContaining([
      {
        chain,
        asset: asset(),
        spender: spender.address.toLowerCase(),
        amount: '30',
        usd: null,
        summary: '0.00003 USDC on the local chain',
      },
      expect.objectContaining({ spender: other, summary: 'unlimited USDC on the local chain' }),
    ]),
  )
})

it('revokes one, under a budget that is used up, and once for one key', async () => {
  const [wallet, spender] = [await newWallet([budgeted(1)]), newSpender()]
  await approve(wallet, spender, 1_000_000n)
  const revoke = () =>
    admin.post(
      `${pathOf(wallet)}/revoke`,
      { asset: asset(), spender, note: 'Old router' },
      { 'idempotency-key': 'once' },
    )
  const [first, second] = [await revoke(), await revoke()]
  expect([first.status, second.body.id]).toEqual([202, first.body.id])
  expect(await ended(first.body)).toMatchObject({ status: 'completed', note: 'Old router' })
  expect(await amountsOf(wallet)).toEqual([])
})

it('lists and revokes those that Permit2 keeps, until they run out', async () => {
  const [wallet, spenders] = [await newWallet(), [newSpender(), newSpender()]]
  const abi = parseAbi(['function approve(address, address, uint160, uint48)'])
  const now = Math.floor(keyward.core.clock.now() / 1000)
  for (const [spender, ends] of [
    [spenders[0], now + 3600],
    [spenders[1], now + 9000],
  ]) {
    const data = encodeFunctionData({ abi, args: [usdc.address, spender, 8n, ends] })
    await sendAs(wallet.account, { to: permit2, data })
  }
  expect(await amountsOf(wallet)).toEqual(['8', '8'])
  await keyward.pass(3700)
  const { data } = await listOf(wallet)
  const expiresAt = new Date((now + 9000) * 1000).toISOString()
  expect(data).toMatchObject([{ spender: spenders[1], via: permit2, expiresAt }])
  const { spender } = data[0]
  // The spender has no other, so the symbol and the spender say which is meant.
  await ended(await admin.must('POST', `${pathOf(wallet)}/revoke`, { asset: 'usdc', spender }))
  expect(await amountsOf(wallet)).toEqual([])
})

it("finds those from before a key's import, and searches for them only once", async () => {
  const wallet = await withPast()
  expect(await amountsOf(wallet)).toEqual(['70'])
  node.fault = narrowRanges
  expect(await listOf(wallet)).toMatchObject({ data: [{ amount: '70' }], gaps: [] })
})

it('says that its list may be short when no node searches the past, or answers at all', async () => {
  const wallet = await withPast()
  node.fault = narrowRanges
  await approve(wallet, newSpender(), 5n)
  expect(await listOf(wallet)).toMatchObject({
    data: [{ amount: '5' }],
    gaps: [{ chain, cause: expect.stringMatching(/before the wallet was watched.*limited to 5/) }],
  })
  node.fault = () => ({ error: 'upstream is down' })
  expect(await listOf(wallet)).toMatchObject({ data: [], gaps: [{ chain }] })
})

it('names the field of a revocation that makes no sense', async () => {
  const wallet = await newWallet()
  const sound = { asset: asset(), spender: newSpender() }
  for (const wrong of [
    { asset: `${chain}/slip44:60` },
    { spender: 'bob' },
    { via: newSpender() },
  ]) {
    const { body } = await admin.post(`${pathOf(wallet)}/revoke`, { ...sound, ...wrong })
    expect(body).toMatchObject({ status: 400, field: Object.keys(wrong)[0] })
  }
})
