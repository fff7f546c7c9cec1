import { startNodeProxy } from '@keyward/sandbox'
import { toHex } from 'viem'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { doctor } from './support/command.ts'
import {
  admin,
  anvil,
  balanceOf,
  chain,
  configured,
  ended,
  keyward,
  mine,
  newAddress,
  newWallet,
  node,
  obstacleOf,
  openBeside,
  send,
  tick,
  tokenCall,
  useQueue,
} from './support/queue.ts'

useQueue()

const apiKey = 'k3y-of-the-provider'

/** A Keyward whose first node is `node`, and whose second is another. */
async function withTwoNodes() {
  const second = await startNodeProxy(anvil.url)
  const rpc = [`${node.url}/v2/${apiKey}`, second.url]
  const both = await openBeside(configured({ rpc }))
  onTestFinished(() => Promise.all([both.close(), second.stop()]))
  return { both, second }
}

/** Has the first node stop syncing: it takes transactions, and shows nothing of what comes after. */
async function stall() {
  const head = toHex(await anvil.client.getBlockNumber())
  node.fault = ({ method }) => {
    if (method === 'eth_blockNumber') return { result: head }
    return /Receipt/.test(method) ? { result: null } : undefined
  }
}

describe('with a second node', () => {
  it.each([
    ['any call', /./, { code: 30, error: 'Timeout on the free plan' }],
    [
      'broadcasts',
      /sendRaw/,
      { code: -32601, error: 'the method does not exist/is not available' },
    ],
    ['broadcasts', /sendRaw/, { error: 'txpool is full' }],
    ['broadcasts', /sendRaw/, { error: 'tx fee (1.05 ether) exceeds the configured cap' }],
    ['estimates', /estimateGas/, { code: -32005, error: 'Your usage exceeds the daily quota' }],
    ['estimates', /estimateGas/, { code: 3, error: 'server shutting down' }],
  ])('a send goes through while the first answers %s (%s) with %j', async (_, methods, fault) => {
    const [{ both }, wallet] = [await withTwoNodes(), await newWallet()]
    node.fault = ({ method }) => (methods.test(method) ? fault : undefined)
    const request = await send(wallet, {}, { by: both.admin })
    expect([(await ended(request, both)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      1000n,
    ])
    expect(both.logs.map(({ message }) => message)).toContainEqual(
      expect.stringContaining(fault.error),
    )
  })

  it("the chain's own verdict is not asked of it", async () => {
    const [{ both, second }, wallet] = [await withTwoNodes(), await newWallet()]
    const params = [tokenCall('transfer', newAddress(), 5n)]
    const { body } = await both.admin.sign(wallet, { chain, method: 'eth_sendTransaction', params })
    expect([body.code, second.calls.filter(({ method }) => method === 'eth_estimateGas')]).toEqual([
      'would_revert',
      [],
    ])
  })

  it('the words of both are in the obstacle and the log, without their credentials', async () => {
    const [{ both, second }, wallet] = [await withTwoNodes(), await newWallet()]
    const request = await send(wallet)
    const refusing =
      (error) =>
      ({ method }) =>
        /sendRaw/.test(method) ? { error } : undefined
    node.fault = refusing(`The key ${apiKey} may not broadcast`)
    second.fault = refusing('502 Bad Gateway')
    for (const seconds of [0, 2, 6]) await tick(seconds, both)
    const { code, cause } = await obstacleOf(request)
    expect([code, cause]).toEqual([
      'node',
      expect.stringMatching(/node 1 .*may not broadcast; node 2 .*502 Bad Gateway/),
    ])
    expect(JSON.stringify(both.logs)).toContain(cause)
    expect(JSON.stringify([cause, both.logs])).not.toContain(apiKey)
  })

  it('a send is completed while the first has stopped syncing, and doctor says so', async () => {
    const [{ both }, wallet] = [await withTwoNodes(), await newWallet()]
    await stall()
    const request = await send(wallet, {}, { by: both.admin })
    await vi.waitFor(async () => {
      await tick(0, both)
      expect((await admin.request(request.id)).status).toBe('completed')
    }, 60_000)
    const { code, stdout } = await doctor(both.env)
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(
        /FAIL.*node 1: it is at block \d+, and another node at \d+\n.*\nok .*node 2/,
      ),
    ])
  })

  it('a transaction that the first swallows is given to it', async () => {
    const [{ both }, wallet] = [await withTwoNodes(), await newWallet()]
    const lost = await send(wallet)
    let pending = '0x0'
    node.fault = ({ method, params }) => {
      if (method !== 'eth_sendRawTransaction')
        return params[1] === 'pending' ? { result: pending } : undefined
      pending = '0x1'
      return { result: '0x01' }
    }
    await tick(0, both)
    await tick(16, both).then(() => mine())
    expect(await balanceOf(lost.to)).toBe(1000n)
  })
})

it('doctor names a node that takes no transactions, and the queue that waits for it', async () => {
  const request = await send(await newWallet())
  node.fault = ({ method }) =>
    /sendRaw/.test(method) ? { code: -32601, error: 'Method not found' } : undefined
  for (const seconds of [0, 2, 6]) await tick(seconds)
  const { stdout } = await doctor(keyward.env)
  expect(stdout).toContain('node 1: it takes no transactions: Method not found')
  expect(stdout).toContain((await obstacleOf(request)).cause)
})
