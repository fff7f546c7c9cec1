import { randomBytes } from 'node:crypto'
import { InputError } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { and, eq, isNull, type SQL } from 'drizzle-orm'
import { z } from 'zod'
import { type Caller, roles } from '../access/caller.ts'
import {
  checkPolicyIds,
  checkWalletIds,
  policyIdsSchema,
  walletIdsSchema,
} from '../access/references.ts'
import { change, isEmpty } from '../change.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { type Page, type PageQuery, readPage } from '../database/page.ts'
import { sha256 } from '../digest.ts'
import { KeywardError, notFound } from '../error.ts'
import type { NewEvent } from '../event/types.ts'
import { newId } from '../id.ts'
import { instantSchema } from '../instant.ts'
import { rateSchema } from '../rate-limit/rate-limit.ts'
import { type ApiKey, apiKeys } from './api-key.sql.ts'

const name = textSchema(200).min(1)

export const apiKeyPatchSchema = z
  .strictObject({
    name,
    walletIds: walletIdsSchema
      .nullable()
      .meta({ description: 'The only wallets it sees. Null for all; an empty list for none' }),
    policyIds: policyIdsSchema.meta({ description: 'Its requests answer to these too' }),
    rateLimit: rateSchema.nullable(),
    expiresAt: instantSchema.nullable(),
  })
  .partial()
export const newApiKeySchema = apiKeyPatchSchema.extend({ name, role: z.enum(roles) })

type Patch = z.output<typeof apiKeyPatchSchema>
type NewApiKey = z.output<typeof newApiKeySchema>

/** 256 random bits, so a fast hash is enough to store it by. */
export function newSecret(prefix = 'kw'): string {
  return `${prefix}_${randomBytes(32).toString('hex')}`
}

async function check(
  tx: Queries,
  caller: Caller,
  role: ApiKey['role'],
  patch: Patch,
): Promise<void> {
  if (role === 'admin' && patch.walletIds) {
    throw new InputError('walletIds', 'cannot hold an admin key, which could lift its own limits')
  }
  if (patch.expiresAt && patch.expiresAt <= new Date()) {
    throw new InputError('expiresAt', 'is in the past')
  }
  await checkWalletIds(tx, caller, patch.walletIds)
  await checkPolicyIds(tx, caller, patch.policyIds)
}

/** Stores a key by its hash, and gives the event to record with it. */
export async function insertApiKey(
  tx: Queries,
  caller: Caller,
  { id, secret, ...input }: NewApiKey & { id: string; secret: string; fromSettings?: boolean },
): Promise<NewEvent> {
  await check(tx, caller, input.role, input)
  await tx.insert(apiKeys).values({ ...input, id, tenantId: caller.tenantId, hash: sha256(secret) })
  return { type: 'api_key.created', subjectId: id, data: input }
}

/** Creates a key. The secret is given this once: not again, not even to a repeat of the call. */
export async function createApiKey(
  core: Core,
  caller: Caller,
  input: NewApiKey,
): Promise<ApiKey & { key?: string }> {
  const fresh = { id: newId('key'), secret: newSecret() }
  const id = await change(core, caller, fresh.id, (tx) =>
    insertApiKey(tx, caller, { ...input, ...fresh }),
  )
  return { ...(await getApiKey(core, caller, id)), ...(id === fresh.id && { key: fresh.secret }) }
}

/** The operator's own keys, without users' logins and grants. */
function keysOf({ tenantId }: Caller): SQL | undefined {
  return and(eq(apiKeys.tenantId, tenantId), isNull(apiKeys.userId))
}

/** Reads one of the operator's keys. */
export async function getApiKey(
  { db }: { db: Queries },
  caller: Caller,
  id: string,
): Promise<ApiKey> {
  const [key] = await db
    .select()
    .from(apiKeys)
    .where(and(eq(apiKeys.id, id), keysOf(caller)))
  if (!key) throw notFound('API key')
  return key
}

/** Lists the operator's keys, also those that have ended. */
export async function listApiKeys(
  { db }: Core,
  caller: Caller,
  query: PageQuery,
): Promise<Page<ApiKey>> {
  return readPage(db, apiKeys, keysOf(caller), query)
}

/** Changes the name or limits of a key that is not revoked. */
export async function updateApiKey(
  core: Core,
  caller: Caller,
  id: string,
  patch: Patch,
): Promise<ApiKey> {
  await change(core, caller, id, async (tx) => {
    const { role, revokedAt } = await getApiKey({ db: tx }, caller, id)
    if (revokedAt) throw new KeywardError('conflict', 'This key was revoked; create a new one')
    if (isEmpty(patch)) return undefined
    await check(tx, caller, role, patch)
    await tx.update(apiKeys).set(patch).where(eq(apiKeys.id, id))
    return { type: 'api_key.updated', data: patch }
  })
  return getApiKey(core, caller, id)
}

/** Revokes a key for good. Its waiting requests are never signed, and its approvals lapse. */
export async function revokeApiKey(core: Core, caller: Caller, id: string): Promise<ApiKey> {
  await change(core, caller, id, async (tx) => {
    if ((await getApiKey({ db: tx }, caller, id)).revokedAt) return undefined
    await tx.update(apiKeys).set({ revokedAt: new Date() }).where(eq(apiKeys.id, id))
    return { type: 'api_key.revoked' }
  })
  return getApiKey(core, caller, id)
}
