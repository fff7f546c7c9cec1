import { wallets } from '@keyward/admin/tables'
import type { Mined } from '@keyward/sending'
import type { Clock, Queries } from '@keyward/store'
import {
  and,
  between,
  eq,
  gt,
  gte,
  isNotNull,
  isNull,
  ne,
  notInArray,
  or,
  type SQL,
  sql,
} from 'drizzle-orm'
import { type Accept, type Checkout, checkouts, claims, type Transfer } from './checkout.sql.ts'
import { currentStatusOf, type Refusal, remainderOf } from './status.ts'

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
  const fitOf = ({ accept, amount }: Match): number => {
    const due = remainderOf(checkout, accept)
    return amount === due ? 0 : amount > due ? 1 : 2
  }
  const own = [...sums.values()].filter(({ payer }) => payer === (checkout.payer ?? payer))
  return own.length > 0 ? own.sort((a, b) => fitOf(a) - fitOf(b)) : 'wrong_payer'
}

/** Takes one of a transaction's transfers for a checkout, for good, or says why it cannot. */
export async function claim(
  clock: Clock,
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
  if (['paid', 'late'].includes(currentStatusOf(clock, checkout))) return 'already_paid'
  // A transfer's claims have different ids, so no key keeps two of them from being made at once.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`claim ${hash}`}, 0))`)
  let refusal: Refusal = 'used'
  for (const match of matches) {
    const rank = await readRank(tx, checkout, match)
    if (await isReserved(tx, checkout, rank, match, mined)) refusal = 'reserved'
    else if (await take(tx, checkout, rank, hash, match)) return match
  }
  return refusal
}

/**
 * How well a checkout can show that a transfer was meant for it. Any tenant can name any recipient
 * and any payer, but only one that has the recipient's key can hold it as a wallet.
 */
const ranks = { unbound: 0, bound: 1, holdsRecipient: 2 } as const

/** The rank of a row of `checkouts` that the transfer fits. */
function rankFor({ accept }: Match): SQL<number> {
  const holds = and(eq(wallets.tenantId, checkouts.tenantId), eq(wallets.account, accept.recipient))
  return sql`case
    when exists (select from ${wallets} where ${holds}) then ${ranks.holdsRecipient}::integer
    when ${isNotNull(checkouts.payer)} then ${ranks.bound}::integer
    else ${ranks.unbound}::integer
  end`
}

async function readRank(tx: Queries, { id }: Checkout, match: Match): Promise<number> {
  const [row] = await tx
    .select({ rank: rankFor(match) })
    .from(checkouts)
    .where(eq(checkouts.id, id))
  return row?.rank ?? ranks.unbound
}

/**
 * Whether a checkout that is bound to the payer was waiting for such a transfer when it was mined.
 * That holds back its own tenant's unbound checkouts, and other tenants' of a lower rank.
 */
async function isReserved(
  tx: Queries,
  checkout: Checkout,
  rank: number,
  match: Match,
  { minedAt, blockNumber }: Mined,
): Promise<boolean> {
  const { asset, recipient } = match.accept
  const waits = and(
    or(
      checkout.payer ? undefined : eq(checkouts.tenantId, checkout.tenantId),
      and(ne(checkouts.tenantId, checkout.tenantId), gt(rankFor(match), rank)),
    ),
    eq(checkouts.payer, match.payer),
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

/** Stores a checkout's claim, unless an earlier claim stops it. Gives whether it did. */
async function take(
  tx: Queries,
  { id: checkoutId, tenantId }: Checkout,
  rank: number,
  hash: string,
  match: Match,
): Promise<boolean> {
  const first = [hash, match.accept.asset, match.payer, match.accept.recipient].join(' ')
  // Tenant ids ("ten_…") sort before "u". A range uses the index, and a prefix does not.
  const ofTransfer = and(between(claims.id, first, `${first} u`), sql`${claims.id} ^@ ${first}`)
  const holders = await tx
    .select({ tenantId: checkouts.tenantId, rank: rankFor(match) })
    .from(claims)
    .leftJoin(checkouts, eq(checkouts.id, claims.checkoutId))
    .where(ofTransfer)
  // A holder that has been pruned may have been of any tenant and any rank.
  const isUsed = holders.some(
    (holder) =>
      holder.tenantId === null ||
      holder.tenantId === tenantId ||
      holder.rank > rank ||
      rank === ranks.unbound,
  )
  if (isUsed) return false
  const id = holders.length === 0 ? first : `${first} ${tenantId}`
  const taken = await tx.insert(claims).values({ id, checkoutId }).onConflictDoNothing()
  return taken.count > 0
}
