import { startNodeProxy } from '@keyward/sandbox'
import { pad, parseEther, toEventSelector, toHex } from 'viem'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { readMined } from '../packages/families/src/evm/driver/node/mined.ts'
import { mayBridge, newAddress, policyWith, startTwoChains, units } from './support/abstraction.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll } from './support/requests.ts'

/* anvil has no Amsterdam fork, so a proxy rewrites its replies to what the clients' source gives. */

const logger = '0xfffffffffffffffffffffffffffffffffffffffe'
const isMadeUp = ({ address }) => /^0xe{40}$/i.test(address)
let world, home, away, node

beforeAll(async () => {
  world = await startTwoChains()
  ;[home, away] = world.sides
  node = await startNodeProxy(home.chain.url)
})
afterAll(() => Promise.all([world.stop(), node.stop()]))

/** A Keyward on a chain after the fork. geth keeps its made-up logs beside the real ones. */
async function afterFork({ keepsMadeUp = false, ...settings } = {}) {
  node.fault = async (call) => {
    if (!['eth_simulateV1', 'eth_getBlockByNumber'].includes(call.method)) return undefined
    const result = await home.chain.client.request(call)
    if (call.method === 'eth_getBlockByNumber')
      return { result: { ...result, blockAccessListHash: pad('0x01') } }
    for (const each of result[0].calls) {
      each.logs = each.logs.flatMap((log) =>
        isMadeUp(log) ? [...(keepsMadeUp ? [log] : []), { ...log, address: logger }] : log,
      )
    }
    return { result }
  }
  const chains = JSON.parse(world.variables.KEYWARD_CHAINS)
  Object.assign(chains[home.id], { rpc: [node.url], ...settings })
  const keyward = await openKeyward({ ...world.variables, KEYWARD_CHAINS: JSON.stringify(chains) })
  onTestFinished(keyward.close)
  return keyward
}

describe('after the Amsterdam fork', () => {
  it.each([false, true])(
    'a simulated send of ETH shows it leaving once (made-up logs: %s)',
    async (keepsMadeUp) => {
      const { admin } = await afterFork({ keepsMadeUp })
      const wallet = await admin.wallet([allowAll])
      await home.giveGas(wallet)
      const params = [{ to: newAddress(), value: 5 }]
      const { id } = (
        await admin.sign(wallet, { chain: home.id, method: 'eth_sendTransaction', params })
      ).body
      expect((await admin.must('GET', `/v1/requests/${id}/simulation`)).changes).toEqual([
        { asset: `${home.id}/slip44:60`, amount: '-5' },
      ])
    },
  )

  it('a bridge whose message is paid in ETH is not taken to take another token', async () => {
    const { admin } = await afterFork()
    const wallet = await admin.wallet([policyWith([mayBridge])])
    await home.usdc.mint(wallet.address, units(100))
    await Promise.all([home.giveGas(wallet), away.giveGas(wallet)])
    world.lifi.forge = { call: { value: '0x64' } }
    const order = { chain: away.id, transaction: away.transfer(newAddress(), 5) }
    expect(
      await admin.must('POST', `/v1/wallets/${wallet.id}/bridge/prepare`, order),
    ).toMatchObject({ status: 'available' })
  })

  it("a transaction's value counts once, though its receipt logs it", async () => {
    const [{ core }, { client }, to] = [await afterFork(), home.chain, newAddress().toLowerCase()]
    const hash = await client.sendTransaction({ to, value: parseEther('1') })
    await client.waitForTransactionReceipt({ hash })
    const receipt = await client.request({ method: 'eth_getTransactionReceipt', params: [hash] })
    const topics = [
      toEventSelector('Transfer(address,address,uint256)'),
      pad(receipt.from),
      pad(to),
    ]
    const logs = [{ address: logger, topics, data: toHex(parseEther('1'), { size: 32 }) }]
    node.fault = ({ method }) =>
      /Receipt/.test(method) ? { result: { ...receipt, logs } } : undefined
    expect((await readMined(core, home.id, hash)).movements).toEqual([
      { asset: `${home.id}/slip44:60`, from: receipt.from, to, amount: parseEther('1') },
    ])
  })

  it.each([
    [{}, 125_000n],
    [{ gasMargin: 200_000 }, 200_000n],
  ])('a call with %j has room for a new storage slot', async (settings, margin) => {
    const { admin } = await afterFork(settings)
    const wallet = await admin.wallet([allowAll])
    await home.usdc.mint(wallet.address, units(1))
    const call = home.transfer(newAddress(), 1)
    const { body } = await admin.sign(wallet, {
      chain: home.id,
      method: 'eth_signTransaction',
      params: [call],
    })
    const needed = await home.chain.client.estimateGas({
      ...call,
      account: wallet.address,
      prepare: false,
    })
    expect(BigInt(body.params[0].gas) - needed).toBe(margin)
  })
})
