import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { openEmbedded } from '@keyward/cli'
import { secp256k1 } from '@keyward/keys'
import { launch } from '@keyward/sandbox'
import postgres from 'postgres'
import { zeroAddress } from 'viem'
import { withKeyward } from './keyward.ts'
import { compare, memoryOf } from './load.ts'
import { messageCall, prepareWorkloads } from './workloads.ts'

/** The figures count only if every signature has its durable record. */
async function checkRecords(dataDir: string, answered: number): Promise<void> {
  const sql = postgres((await openEmbedded(dataDir)).url)
  const [row] = await sql`
    select
      (select count(*)::int from requests where status = 'completed') as requests,
      (select count(*)::int from events where type = 'request.completed') as events,
      current_setting('fsync') = 'on' and current_setting('synchronous_commit') = 'on' as durable`
  await sql.end()
  if (!row?.durable || Math.min(row.requests, row.events) < answered) {
    throw new Error(
      `${answered} signatures were given, but the database has ${JSON.stringify(row)}`,
    )
  }
  console.log(`All ${answered} signatures have a committed request and event, with fsync on.`)
}

/** Signatures a second over the full path, beside a bare signer. */
export async function benchSigning(seconds: number, rounds: number): Promise<void> {
  const bare = launch(process.execPath, [join(import.meta.dirname, 'baseline.ts')])
  await withKeyward(async (keyward) => {
    const [, url = ''] = await bare.waitFor(/listening on (\S+)/)
    const { messages, spread, contended } = await prepareWorkloads(keyward)
    console.log(
      `${availableParallelism()} cores of ${cpus()[0]?.model},`,
      `Node ${process.version}, ${secp256k1.name} secp256k1.`,
    )
    const workloads = {
      'Bare Hono + viem, messages': { url, calls: [{ path: '/', body: messageCall(zeroAddress) }] },
      'Keyward, messages': messages,
      'Keyward, messages with an Idempotency-Key': { ...messages, isKeyed: true },
      'Keyward, budgeted transfers, 100 wallets': spread,
      'Keyward, budgeted transfers, one wallet': contended,
    }
    const [, ...own] = await compare(workloads, seconds, rounds)
    console.log(
      `Peak memory: Keyward ${memoryOf(keyward.pid).peak} MB without Postgres,`,
      `the baseline ${memoryOf(bare.child.pid).peak} MB.`,
    )
    await checkRecords(
      keyward.dataDir,
      own.reduce((sum, count) => sum + count),
    )
  }).finally(() => bare.stop())
}
