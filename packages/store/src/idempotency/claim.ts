import { InputError, isObject } from '@keyward/chains'
import { coalesce } from '../database/coalesce.ts'
import type { Queries } from '../database/connect.ts'
import type { Store } from '../database/store.ts'
import { sha256 } from '../digest.ts'
import { KeywardError } from '../error.ts'
import { idempotencyKeys } from './idempotency.sql.ts'

/** An Idempotency-Key, bound to a credential, a path and a body. Only hashes are stored. */
export interface Claim {
  readonly id: string
  readonly fingerprint: string
}

const keptDays = 31

/** Makes the claim of one call. Spacing and the order of fields do not make another body. */
export function claimOf(credentialId: string, path: string, key: string, body: unknown): Claim {
  if (key.length === 0 || key.length > 255) {
    throw new InputError('Idempotency-Key', 'must have 1 to 255 characters')
  }
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value
  return {
    id: sha256(JSON.stringify([credentialId, path, key])),
    fingerprint: sha256(JSON.stringify([key, body], sorted)),
  }
}

type Kept = Claim & { readonly resourceId: string }

const lookUp = coalesce(async (db, ids: string[]) => {
  const rows = await db.$client<Kept[]>`
    select kept.id, fingerprint, resource_id as "resourceId"
    from unnest(${ids}::text[]) as asked (id),
      lateral (select * from idempotency_keys where id = asked.id limit 1) as kept`
  return ids.map((id) => rows.find((row) => row.id === id))
})

/** The earlier call that has a claim's id, whatever its body. */
export function findClaim({ db }: Store, id: string): Promise<Kept | undefined> {
  return lookUp(db, id)
}

/** The id of what an earlier call with this claim made, if there was one. */
export async function claimed(store: Store, claim: Claim | undefined): Promise<string | undefined> {
  if (!claim) return undefined
  const row = await findClaim(store, claim.id)
  if (!row || row.fingerprint === claim.fingerprint) return row?.resourceId
  const message = 'This Idempotency-Key was used with another body; use a new key for a new call'
  throw new KeywardError('idempotency_conflict', message)
}

/** Binds a claim to a resource. Gives false if an earlier call has it, once that has committed. */
export async function keepClaim(tx: Queries, claim: Claim, resourceId: string): Promise<boolean> {
  const { count } = await tx
    .insert(idempotencyKeys)
    .values({ ...claim, resourceId })
    .onConflictDoNothing()
  return count > 0
}

/** Forgets a batch of keys that have been kept long enough. Gives how many. */
export async function pruneClaims({ db }: Store, batch: number): Promise<number> {
  const { count } = await db.$client`
    delete from idempotency_keys
    where id in (
      select id from idempotency_keys
      where created_at < now() - make_interval(days => ${keptDays})
      limit ${batch}
      for update skip locked
    )`
  return count
}
