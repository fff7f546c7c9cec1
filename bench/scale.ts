import { openEmbedded } from '@keyward/cli'
import postgres from 'postgres'
import { withKeyward } from './keyward.ts'
import { compare, measure, memoryOf } from './load.ts'
import { copyRow } from './rows.ts'
import { largePolicy, prepareWorkloads, smallPolicy } from './workloads.ts'

const [pastRequests, otherWallets, longRun] = [1_000_000, 100_000, 500_000]

/** Copies real rows under new ids: wallets, and a month of requests with their events and spends. */
async function addHistory(dataDir: string): Promise<void> {
  const sql = postgres((await openEmbedded(dataDir)).url, { max: 1 })
  // The copies are not sealed: their time would be spent in the measurement.
  await sql`set session_replication_role = replica`
  const start = Date.now() - 30 * 86_400_000
  const id = (kind: string): string =>
    `'${kind}_' || lpad(to_hex(${start} + n::bigint * 2500), 12, '0') || left(md5(n::text), 20)`
  const walletOf = (n: string): string => `'wal_' || md5((${n})::text)`
  const spread = walletOf(`n % ${otherWallets} + 1`)
  await copyRow(sql, 'wallets', 'true', otherWallets, {
    id: walletOf('n'),
    account: `'0x' || md5(n::text)`,
  })
  await copyRow(sql, 'requests', 'true', pastRequests, { id: id('req'), wallet_id: spread })
  await copyRow(sql, 'events', `type = 'request.completed'`, pastRequests, {
    id: id('evt'),
    subject_id: id('req'),
    wallet_id: spread,
  })
  // The spends are those of the wallets that are measured, and lie before all that these have.
  await sql`
    insert into budget_entries (meter, unit, at, amount, total)
    select meter, unit, now() - interval '1 hour' - n * interval '250 seconds', 0, 0
    from budget_accounts, generate_series(1, ${pastRequests} / (select count(*) from budget_accounts)) n`
  await sql`vacuum analyze`
  await sql`checkpoint`
  await sql.end()
}

/** Budgeted transfers on a database with a long history, beside an empty one. */
export function benchHistory(seconds: number, rounds: number): Promise<void> {
  return withKeyward((empty) =>
    withKeyward(async (full) => {
      const [a, b] = await Promise.all([prepareWorkloads(empty), prepareWorkloads(full)])
      await measure(b.spread, 2)
      await addHistory(full.dataDir)
      await compare(
        { 'An empty database': a.spread, '1,000,000 requests, 100,000 wallets': b.spread },
        seconds,
        rounds,
      )
    }),
  )
}

/** Transfers under a large policy, beside a policy of one rule. */
export function benchPolicy(seconds: number, rounds: number): Promise<void> {
  return withKeyward(async (keyward) => {
    const small = await prepareWorkloads(keyward, smallPolicy)
    const large = await prepareWorkloads(keyward, largePolicy)
    await compare(
      { 'One rule': small.spread, '500 rules, 10,000 addresses': large.spread },
      seconds,
      rounds,
    )
  })
}

/** The process's memory along a long run. */
export function benchMemory(): Promise<void> {
  return withKeyward(async (keyward) => {
    const { messages, spread } = await prepareWorkloads(keyward)
    const mixed = { ...spread, calls: spread.calls.flatMap((call) => [call, ...messages.calls]) }
    const rows = []
    for (let answered = 0; answered < longRun; ) {
      answered += (await measure(mixed, 20)).answered
      rows.push({ requests: answered, ...memoryOf(keyward.pid) })
    }
    console.table(rows)
  })
}
