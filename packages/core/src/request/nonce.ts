import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { countOf } from '../node/nonce.ts'
import { nextNonceOf } from '../queue/ledger.ts'
import { queueIdOf, wrongNonce } from '../queue/sending.ts'
import type { RequestRow } from './request.sql.ts'

/* The nonces that clients ask for, and put into their sends. */

type Wallet = { readonly id: string; readonly address: string }

/** How long a send that is ahead waits for the one before it, which its client sent beside it. */
const stepMilliseconds = 1500
const patienceMilliseconds = 10_000

/** The next nonce that neither the chain nor the queue has, and that no open send has asked for. */
export async function freeNonce(core: Core, wallet: Wallet, chain: string): Promise<number> {
  // In this order, so that a send which is signed in between is counted by one of the two.
  const [asked] = await core.db.$client<{ next: number | null }[]>`
    select max((sending ->> 'askedNonce')::float8) + 1 as next from requests
    where wallet_id = ${wallet.id} and chain = ${chain}
      and status in ('queued', 'submitted') and sending is not null`
  const [pending, queued] = await Promise.all([
    countOf(core, { chain, address: wallet.address }, 'pending'),
    nextNonceOf(core, queueIdOf({ walletId: wallet.id, chain })),
  ])
  return Math.max(pending, queued, asked?.next ?? 0)
}

/**
 * Refuses a JSON-RPC client's nonce unless it is the one that Keyward would tell it. A lower one
 * asks for a replacement, which as a new request would be a second payment.
 */
export async function checkNonce(
  core: Core,
  wallet: Wallet,
  chain: string,
  nonce: number,
): Promise<void> {
  const start = performance.now()
  let [next, movedAt] = [await freeNonce(core, wallet, chain), start]
  while (next < nonce) {
    const now = performance.now()
    if (now > movedAt + stepMilliseconds || now > start + patienceMilliseconds) break
    await sleep(25)
    const later = await freeNonce(core, wallet, chain)
    if (later > next) movedAt = performance.now()
    next = later
  }
  if (nonce === next) return
  const [holder] = await core.db.$client<{ id: string }[]>`
    select id from requests
    where wallet_id = ${wallet.id} and chain = ${chain} and status in ('queued', 'submitted')
      and ${nonce} in ((sending ->> 'nonce')::bigint, (sending ->> 'askedNonce')::bigint)`
  const { code, message, details } = wrongNonce(nonce, next)
  const advice = holder
    ? `. Request ${holder.id} has it, and is replaced by POST /v1/requests/${holder.id}/speed-up or /cancel`
    : ''
  throw new KeywardError(code, message + advice, details)
}

/**
 * A dapp's nonce is ignored, unless it repeats the dapp's own call that is in flight or has just
 * been mined: that is a speed-up.
 */
export async function refuseReplacement(
  { db }: Core,
  { walletId, chain, context, params }: RequestRow,
  nonce: number,
): Promise<void> {
  const [same] = await db.$client<{ id: string }[]>`
    select id from requests, lateral (select params::jsonb -> 0 as old, ${params}::jsonb -> 0 as new) as calls
    where wallet_id = ${walletId} and chain = ${chain}
      and (
        (status = 'submitted' and sending ->> 'nonce' = ${`${nonce}`})
        or (status = 'completed' and updated_at > now() - interval '10 minutes'
          and sending #>> '{receipts,0,nonce}' = ${`${nonce}`} and sending -> 'isSponsored' is distinct from 'true')
      )
      and context ->> 'connectionId' = ${context?.connectionId ?? ''}
      and (old -> 'to', old -> 'value', old -> 'data')
        is not distinct from (new -> 'to', new -> 'value', new -> 'data')`
  if (!same) return
  const message = `nonce too low: this call was sent with nonce ${nonce} already, and the wallet raises its fee by itself`
  throw new KeywardError('conflict', message, { field: 'params[0].nonce' })
}
