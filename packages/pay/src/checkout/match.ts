import type { Mined, Queries } from '@keyward/core'
import { and, eq, gte, isNull, notInArray, sql } from 'drizzle-orm'
import { type Accept, type Checkout, checkouts, claims, type Transfer } from './checkout.sql.ts'
import { type Refusal, remainderOf, standingOf } from './status.ts'

/** All that one account sent to a checkout's recipient in one transaction. */
export interface Match {
  readonly accept: Accept
  readonly payer: string
  readonly amount: bigint
}

/** Guards against a node that lagged when the checkout was made. A block's time can lag too. */
const lagMilliseconds = 120_000

/** What a transaction pays toward a checkout, the likeliest first, or why it pays nothing. */
export function matchesIn(checkout: Checkout, chain: string, mined: Mined): Match[] | Refusal {
  if (!mined.hasSucceeded) return 'reverted'
  const accepts = checkout.accepts.filter((accept) => accept.chain === chain)
  const sums = new Map<string, Match>()
  let refusal: Refusal = 'wrong_asset'
  for (const { asset, from: payer, to, amount } of mined.movements) {
    const accept = accepts.find((each) => each.asset === asset)
    if (!accept) continue
    refusal = 'wrong_recipient'
    if (to !== accept.recipient || payer === to) continue
    const earlier = sums.get(asset + payer)?.amount ?? 0n
    sums.set(asset + payer, { accept, payer, amount: earlier + amount })
  }
  if (sums.size === 0) return refusal
  const rankOf = ({ accept, amount }: Match): number => {
    const due = remainderOf(checkout, accept)
    return amount === due ? 0 : amount > due ? 1 : 2
  }
  const own = [...sums.values()].filter(({ payer }) => payer === (checkout.payer ?? payer))
  return own.length > 0 ? own.sort((a, b) => rankOf(a) - rankOf(b)) : 'wrong_payer'
}

/** Takes one of a transaction's transfers for a checkout, for good, or says why it cannot. */
export async function claim(
  tx: Queries,
  checkout: Checkout,
  { chain, hash }: Transfer,
  mined: Mined,
): Promise<Match | Refusal> {
  const matches = matchesIn(checkout, chain, mined)
  if (!Array.isArray(matches)) return matches
  const isOld =
    matches.some(({ accept }) => mined.blockNumber <= accept.afterBlock) ||
    mined.minedAt.getTime() < checkout.createdAt.getTime() - lagMilliseconds
  if (isOld) return 'too_old'
  if (['paid', 'late'].includes(standingOf(checkout))) return 'already_paid'
  let refusal: Refusal = 'used'
  for (const match of matches) {
    if (!checkout.payer && (await isReserved(tx, checkout, match, mined))) {
      refusal = 'reserved'
      continue
    }
    const id = [hash, match.accept.asset, match.payer, match.accept.recipient].join(' ')
    const taken = await tx
      .insert(claims)
      .values({ id, checkoutId: checkout.id })
      .onConflictDoNothing()
    if (taken.count > 0) return match
  }
  return refusal
}

/**
 * Whether a checkout that is bound to the payer was waiting for such a transfer when it was mined.
 */
async function isReserved(
  tx: Queries,
  { tenantId }: Checkout,
  { accept: { asset, recipient }, payer }: Match,
  { minedAt, blockNumber }: Mined,
): Promise<boolean> {
  const waits = and(
    eq(checkouts.tenantId, tenantId),
    eq(checkouts.payer, payer),
    gte(checkouts.expiresAt, minedAt),
    isNull(checkouts.cancelledAt),
    notInArray(checkouts.status, ['paid', 'late']),
    sql`exists (
      select from jsonb_array_elements(accepts) as accept
      where accept @> ${JSON.stringify({ asset, recipient })}::jsonb
        and (accept ->> 'afterBlock')::bigint < ${blockNumber})`,
  )
  return (await tx.$count(checkouts, waits)) > 0
}
