import { json } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { openEmbedded } from '@keyward/cli'
import { deployUsdc, poster, startChain } from '@keyward/sandbox'
import postgres, { type Sql } from 'postgres'
import type { Address } from 'viem'
import { type Running, withKeyward } from './keyward.ts'
import { median, memoryOf } from './load.ts'
import { type Call, listen, startProxy } from './proxy.ts'
import { copyRow } from './rows.ts'

const [realWallets, manyWallets] = [100, 100_000]
const blocks = 30
const confirmations = 2

const isHeadPoll = ({ method, params }: Call): boolean =>
  method === 'eth_getBlockByNumber' && params?.[0] === 'latest'

async function until(isDone: () => unknown, what: string, seconds: number): Promise<void> {
  for (const start = Date.now(); !(await isDone()); await sleep(50))
    if (Date.now() - start > seconds * 1000) throw new Error(`${what} took over ${seconds} s`)
}

/** Adds wallets by SQL, and gives the seconds until the ledger has opened every one's books. */
async function addWallets(sql: Sql, count: number): Promise<number> {
  const start = performance.now()
  const account = `'0x' || md5(n::text) || '00000000'`
  await copyRow(sql, 'wallets', 'true', count, { id: `'wal_' || md5(n::text)`, account })
  const isOpened = async (): Promise<boolean> =>
    (await sql`select from ledger_accounts where reconciled_at is null limit 1`).length === 0
  await until(isOpened, 'Opening the books', 600)
  return (performance.now() - start) / 1000
}

/** What following a chain costs with some wallets, and how soon a deposit is told. */
async function follow(wallets: number): Promise<Record<string, number>> {
  const chain = await startChain(901)
  const [usdc, node] = await Promise.all([deployUsdc(chain), startProxy(chain)])
  const toldAt = new Map<string, number>()
  const endpoint = await listen(async (incoming, outgoing) => {
    const at = performance.now()
    const { data } = (await json(incoming)) as { data: { amount: string } }
    toldAt.set(data.amount, at)
    outgoing.end()
  })

  async function work(keyward: Running): Promise<Record<string, number>> {
    const post = poster(keyward.url, keyward.adminKey)
    const sql = postgres((await openEmbedded(keyward.dataDir)).url, { max: 1 })
    await post('/v1/webhooks', { url: endpoint.url, types: ['transfer.received'] })
    const addresses: Address[] = []
    while (addresses.length < realWallets)
      addresses.push((await post('/v1/wallets', { type: 'evm' })).address as Address)
    await chain.client.mine({ blocks: confirmations })
    const opening = await addWallets(sql, wallets - realWallets)
    await sql.end()

    node.calls.length = 0
    const start = performance.now()
    const delays: number[] = []
    // Every other block has a deposit, and the next one confirms it.
    for (const [index, address] of addresses.slice(0, blocks / confirmations).entries()) {
      const amount = 1_000_000 + index
      await usdc.mint(address, BigInt(amount))
      // No multiple of the watcher's pause, so that the blocks meet it at different points.
      await sleep(1300 + index * 70)
      await chain.client.mine({ blocks: confirmations - 1 })
      const confirmedAt = performance.now()
      await until(() => toldAt.has(`${amount}`), "A deposit's webhook", 30)
      delays.push(((toldAt.get(`${amount}`) as number) - confirmedAt) / 1000)
      await sleep(300)
    }
    const seconds = (performance.now() - start) / 1000
    const polls = node.calls.filter(isHeadPoll).length
    const rounded = (value: number): number => Number(value.toFixed(2))
    return {
      'calls a block': rounded((node.calls.length - polls) / blocks),
      'head polls a second': rounded(polls / seconds),
      'webhook, median s': rounded(median(delays)),
      'slowest s': rounded(Math.max(...delays)),
      'peak MB': memoryOf(keyward.pid).peak,
      'opening s': Math.round(opening),
    }
  }

  const tokens = { USDC: { address: usdc.address, decimals: 6 } }
  return withKeyward(work, {
    KEYWARD_CHAINS: JSON.stringify({ 'eip155:901': { rpc: [node.url], confirmations, tokens } }),
    KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
  }).finally(() => Promise.all([endpoint.stop(), node.stop(), chain.stop()]))
}

/** The watcher of one chain, with few wallets and with many. */
export async function benchLedger(): Promise<void> {
  console.log(`\nFollowing ${blocks} blocks, half of them with a deposit:`)
  console.table({
    [`${realWallets} wallets`]: await follow(realWallets),
    [`${manyWallets} wallets`]: await follow(manyWallets),
  })
}
