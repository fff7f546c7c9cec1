import { wallets } from '@keyward/admin/tables'
import { type Asset, type Effects, Unsimulated } from '@keyward/chains'
import { type Rehearsal, rereadSend, type Send } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import { KeywardError, type Store } from '@keyward/store'
import { and, eq, inArray, ne, or, sql } from 'drizzle-orm'
import { driverOf, type World } from '../queue/driver.ts'
import { isIn } from '../queue/line.ts'
import type { Earlier } from '../queue/services.ts'

/** A node limits the gas of one simulation, and Keyward the memory. */
const [mostEarlier, mostBytes] = [100, 4 * 1024 * 1024]

const nothing: Effects = { sent: [], received: [], approvals: [], passed: [] }

/** What each transaction of a send does, after those that will have run before it. */
export async function simulateSend(
  world: World & Store,
  wallet: { id: string; type: string; address: string },
  rehearsal: Rehearsal,
  tokens: readonly Asset[],
): Promise<readonly Effects[] | Unsimulated> {
  const { simulator } = driverOf(world, wallet)
  const { sendable, done = 0, before = [] } = rehearsal
  if (!simulator) return new Unsimulated('unsent', 'Keyward cannot simulate on this chain')
  // What Keyward can read does the same whatever runs before it.
  const isOpaque = sendable.intent.actions.some(({ opaque }) => opaque)
  const earlier = isOpaque ? await earlierCalls(world, wallet.id, rehearsal) : []
  const outcome = await simulator.simulate(world, wallet.address, { ...rehearsal, earlier, tokens })
  if (outcome instanceof Unsimulated) return outcome
  return [...Array.from({ length: done }, (_, call) => before[call] ?? nothing), ...outcome]
}

/** The wallet's transactions that are signed and not settled, and what is left of its dependencies. */
async function earlierCalls(
  world: World & Store,
  walletId: string,
  { sendable, requestId = '', dependsOn = [] }: Rehearsal,
): Promise<Earlier[]> {
  const { chain } = sendable.intent
  const isSigned = and(isIn({ walletId, chain }), sql`sending ->> 'phase' = 'in_flight'`)
  const isAwaited = and(
    inArray(requests.id, [...dependsOn]),
    eq(requests.chain, chain),
    sql`status in ('pending_approval', 'queued', 'submitted') and sending is not null`,
  )
  const where = and(or(isSigned, isAwaited), ne(requests.id, requestId))
  const [size] = await world.db
    .select({
      count: sql<number>`count(*)::integer`,
      bytes: sql<string>`sum(octet_length(params))`,
    })
    .from(requests)
    .where(where)
  if (!size?.count) return []
  if (size.count > mostEarlier || Number(size.bytes) > mostBytes) {
    const message = `This send can be simulated only once fewer than ${size.count} are under way before it`
    throw new KeywardError('unavailable', message)
  }
  const rows = await world.db
    .select({ request: requests, wallet: wallets })
    .from(requests)
    .innerJoin(wallets, eq(wallets.id, requests.walletId))
    .where(where)
    .orderBy(sql`(sending ->> 'nonce')::bigint nulls last`, requests.id)
  return rows.flatMap(({ request, wallet }) => {
    const { receipts, nonce, attempts, chain: abroad } = (request as Send).sending
    const sendable = rereadSend(world, wallet, request)
    const left = abroad ? [] : (sendable?.calls.slice(receipts.length) ?? [])
    const gas = attempts.find(({ isCancel }) => !isCancel)?.gas
    return left.slice(0, dependsOn.includes(request.id) ? undefined : 1).map((call, index) => {
      const isInFlight = index === 0 && nonce !== null && gas !== undefined
      return isInFlight ? { call, signed: { nonce, gas: BigInt(gas) } } : { call }
    })
  })
}
