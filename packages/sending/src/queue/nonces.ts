import type { RequestRow } from '@keyward/signer'
import { KeywardError, type Store } from '@keyward/store'

/* What the requests of a wallet say of its nonces. */

interface Place {
  readonly walletId: string
  readonly chain: string
}

/** The nonce after the highest that an open send's client has named. */
export async function nextAskedNonce({ db }: Store, { walletId, chain }: Place): Promise<number> {
  const [asked] = await db.$client<{ next: number | null }[]>`
    select max((sending ->> 'askedNonce')::float8) + 1 as next from requests
    where wallet_id = ${walletId} and chain = ${chain}
      and status in ('queued', 'submitted') and sending is not null`
  return asked?.next ?? 0
}

/** The id of the open send that holds a nonce, or has asked for it. */
export async function holderOf(
  { db }: Store,
  { walletId, chain }: Place,
  nonce: number,
): Promise<string | undefined> {
  const [holder] = await db.$client<{ id: string }[]>`
    select id from requests
    where wallet_id = ${walletId} and chain = ${chain} and status in ('queued', 'submitted')
      and ${nonce} in ((sending ->> 'nonce')::bigint, (sending ->> 'askedNonce')::bigint)`
  return holder?.id
}

/** The results of a method that only signs, where `pattern` finds one of `values` in the params. */
export async function signedOnly(
  { db }: Store,
  { walletId, chain }: Place,
  { method, pattern, values }: { method: string; pattern: string; values: string[] },
): Promise<string[]> {
  const signed = await db.$client<{ value: string }[]>`
    select result ->> 'value' as value from requests
    where wallet_id = ${walletId} and chain = ${chain} and status = 'completed'
      and method = ${method} and substring(params from ${pattern}::text) = any (${values}::text[])`
  return signed.map(({ value }) => value)
}

/**
 * A dapp's nonce is ignored, unless it repeats the dapp's own call that is in flight or has just
 * been mined: that is a speed-up.
 */
export async function refuseReplacement(
  { db }: Store,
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
