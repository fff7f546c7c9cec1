import type { Wallet } from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import { findRequest, type Send } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import { firstIdAt } from '@keyward/store'
import { and, asc, eq, gt, gte, isNotNull, like, or, sql } from 'drizzle-orm'
import { driverOf, type Sender } from '../queue/driver.ts'
import { accountOf, type History, type Operation, type Use } from '../queue/history.ts'
import { isOutage, type QueueContext, queueContextOf, queueOn } from '../queue/tick.ts'
import { unknownNonces } from './outside.ts'

/** How far back requests that ended without effect are compared too. */
const endedDays = 7

type Found = Use | Operation

/** A transaction or a user operation that the chain has and the database lacks. */
export interface Missing extends Pick<Use, 'hash' | 'summary'> {
  /** Null for a user operation. */
  readonly nonce: number | null
  readonly minedAt: string | null
  /** The requests that do the same. One with `hasNonce` is ended by it without anyone's help. `call` counts from 1 in a batch. */
  requests: { id: string; status: string; hasNonce: boolean; call?: number }[]
}

/** How one wallet stands on one chain. With a `problem`, the list is incomplete. */
export interface Recovery {
  readonly walletId: string
  readonly address: string
  readonly chain: string
  readonly missing: Missing[]
  problem?: string
}

export interface RecoveryQuery {
  /** An id or an address. */
  readonly walletId?: string | undefined
  /** Earlier transactions are left out. */
  readonly since?: Date | undefined
  /** The most transactions to read for one wallet on one chain. */
  readonly limit: number
}

/** Compares every wallet with each chain that has a node. It changes nothing, and signs nothing. */
export async function* recover(sender: Sender, query: RecoveryQuery): AsyncGenerator<Recovery> {
  const { walletId } = query
  for (let after = ''; ; ) {
    const isNamed = sql`${walletId} in (id, address, lower(address))`
    const which = and(like(wallets.id, 'wal%'), walletId ? isNamed : undefined)
    const page = await sender.db
      .select()
      .from(wallets)
      .where(and(which, gt(wallets.id, after)))
      .orderBy(asc(wallets.id))
      .limit(8)
    const places = page.flatMap((wallet) =>
      sender.nodes.chains
        .filter((chain) => sender.catalog.familyOfChain(chain).type === wallet.type)
        .map((chain) => ({ wallet, chain })),
    )
    yield* await Promise.all(
      places.map(({ wallet, chain }) => compare(sender, wallet, chain, query)),
    )
    after = page.at(-1)?.id ?? ''
    if (!after) return
  }
}

async function compare(
  sender: Sender,
  wallet: Wallet,
  chain: string,
  query: RecoveryQuery,
): Promise<Recovery> {
  const context = queueContextOf(sender, wallet, queueOn(wallet, chain))
  const { history } = driverOf(sender, wallet)
  const asked = query.since?.getTime() ?? 0
  // What an imported key did before it came here is no loss of the database's.
  const since = Math.max(asked, wallet.createdAt.getTime() - 1000)
  const uses: Found[] = []
  let problem: string | undefined
  try {
    problem = await readMissing(context, history, { limit: query.limit, asked, since }, uses)
    uses.push(...((await history.readOperations?.(context, since)) ?? []))
  } catch (error) {
    if (!isOutage(error)) throw error
    problem = error.message
  }
  const missing = await withRequests(context, history, await withoutRecorded(context, uses))
  return { ...accountOf(context), missing, ...(problem && { problem }) }
}

/** Adds what it finds to `uses`, the latest first. Gives why it stopped early, if it did. */
async function readMissing(
  context: QueueContext,
  history: History,
  { limit, ...times }: { limit: number; asked: number; since: number },
  uses: Found[],
): Promise<string | undefined> {
  const { sender, queue } = context
  const account = accountOf(context)
  const { mined, pending } = await history.counts(sender, account)
  if (pending === 0) return undefined
  // Retention has let go of the transactions below the lowest that is stored.
  const [own] = await sender.db.$client<{ lowest: number | null; flying: number[] }[]>`
    select
      (select min(nonce)::float8 from transactions where queue_id = ${queue.id}) as lowest,
      array(
        select (sending ->> 'nonce')::float8 from requests
        where wallet_id = ${queue.walletId} and coalesce(sending ->> 'chain', chain) = ${queue.chain}
          and status in ('queued', 'submitted') and sending ->> 'nonce' is not null
      ) as flying`
  // A nonce above one of the queue's own was used here, whatever a block's clock says.
  const since = own?.lowest === null ? times.since : times.asked
  const range = { from: own?.lowest ?? 0, to: pending, limit: limit + 1, isUnread: false }
  const unknown = await unknownNonces(sender, { queueId: queue.id, history }, range)
  // A request in flight may have been mined under a hash that the database lacks.
  const nonces = [...new Set([...unknown, ...(own?.flying ?? []).filter((each) => each < mined)])]
  nonces.sort((a, b) => b - a)

  const inPool = nonces.filter((nonce) => nonce >= mined)
  const pooled = inPool.length > 0 ? await history.readPooled(sender, account) : []
  const hidden = { hash: null, fingerprint: null, summary: "It waits unseen in a node's pool" }
  uses.push(
    ...inPool.map((nonce) => pooled.find((use) => use.nonce === nonce) ?? { nonce, ...hidden }),
  )
  const past = nonces.filter((nonce) => nonce < mined)
  if (past.length === 0) return undefined
  const first = await history.countBefore(sender, account, since).catch((error: unknown) => {
    if (!isOutage(error)) throw error
    return 0
  })
  const recent = past.filter((nonce) => nonce >= first)
  for await (const use of history.read(sender, account, recent)) {
    if (uses.length >= limit) return `There are more than ${limit}; raise --limit, or give --since`
    if ((use.minedAt?.getTime() ?? since) < since) break
    // An upgrade's authorisation uses a nonce as well, and is no transaction.
    if (use.hash) uses.push(use)
  }
  return undefined
}

/** The queue has stored what it sent, and a request that only signs what it signed. */
async function withoutRecorded(context: QueueContext, uses: readonly Found[]): Promise<Found[]> {
  if (uses.length === 0) return []
  const ownHashOf = (use: Found): string => ('operation' in use ? use.operation : (use.hash ?? ''))
  const nonces = uses.flatMap((use) => ('nonce' in use ? use.nonce : []))
  const { sender, wallet } = context
  const { history } = driverOf(sender, wallet)
  const sent = await sender.db.$client<{ hash: string }[]>`
    select hash from transactions where hash = any (${uses.map(ownHashOf)})`
  const hashes = [
    ...sent.map(({ hash }) => hash),
    ...((await history.signedWith?.(sender, accountOf(context), nonces)) ?? []),
  ]
  return uses.filter((use) => !hashes.includes(ownHashOf(use)))
}

function show(use: Found): Missing {
  const { hash, summary, minedAt } = use
  const nonce = 'nonce' in use ? use.nonce : null
  return { nonce, hash, summary, minedAt: minedAt?.toISOString() ?? null, requests: [] }
}

async function withRequests(
  context: QueueContext,
  history: History,
  uses: readonly Found[],
): Promise<Missing[]> {
  const { sender, queue } = context
  if (uses.length === 0) return []
  const missing = uses
    .map((use) => ({ use, shown: show(use) }))
    .sort((a, b) => (a.shown.nonce ?? Number.MAX_VALUE) - (b.shown.nonce ?? Number.MAX_VALUE))
  const isUnpaid = or(
    sql`status in ('pending_approval', 'queued', 'submitted')`,
    and(
      sql`status <> 'completed'`,
      gte(requests.id, firstIdAt('req', sender.clock.now() - endedDays * 86_400_000)),
    ),
  )
  const isHere = sql`coalesce(sending ->> 'chain', chain) = ${queue.chain}`
  const candidates = await sender.db
    .select({ id: requests.id })
    .from(requests)
    .where(
      and(eq(requests.walletId, queue.walletId), isNotNull(requests.sending), isHere, isUnpaid),
    )
    .orderBy(requests.id)
  for (const { id } of candidates) {
    const request = (await findRequest(sender, eq(requests.id, id))) as Send | undefined
    if (request) match(request, history.fingerprintsOf(context, request), queue.chain, missing)
  }
  // A transaction at a request's own nonce is no other request's.
  return missing.map(({ shown }) => {
    const owners = shown.requests.filter(({ hasNonce }) => hasNonce)
    return owners.length > 0 ? { ...shown, requests: owners } : shown
  })
}

/** Adds a request to each transaction that makes one of its remaining calls, or cancels it. */
function match(
  { id, status, sending }: Send,
  fingerprints: readonly string[],
  chain: string,
  missing: readonly { use: Found; shown: Missing }[],
): void {
  const done = sending.receipts.length
  const entry = (index: number, hasNonce: boolean): Missing['requests'][number] => ({
    ...{ id, status, hasNonce },
    ...(done + fingerprints.length > 1 && { call: done + index + 1 }),
  })
  const own = missing.find(({ use, shown: { nonce } }) =>
    nonce === null
      ? use.fingerprint === fingerprints[0]
      : nonce === sending.nonce && (use.isCancel || use.fingerprint === fingerprints[0]),
  )
  own?.shown.requests.push(entry(0, true))
  if (own?.use.isCancel) return
  for (const { use, shown } of missing) {
    const index = fingerprints.indexOf(use.fingerprint ?? '', own ? 1 : 0)
    const isLater = (shown.nonce ?? -1) >= (sending.baselines?.[chain] ?? 0)
    if (index >= 0 && isLater && shown !== own?.shown) shown.requests.push(entry(index, false))
  }
}
