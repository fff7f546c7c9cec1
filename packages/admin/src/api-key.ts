import { randomBytes } from 'node:crypto'
import { InputError } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import {
  type Clock,
  idSchema,
  instantSchema,
  KeywardError,
  type NewEvent,
  newId,
  notFound,
  type Page,
  type PageQuery,
  type Queries,
  rateSchema,
  readPage,
  type Store,
  sha256,
} from '@keyward/store'
import { and, eq, isNull, type SQL } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import { type ApiKey, apiKeys } from './api-key.sql.ts'
import { type Caller, roles } from './caller.ts'
import { defineCommand, isEmpty, runCommand } from './command.ts'
import { checkPolicyIds, checkWalletIds, policyIdsSchema, walletIdsSchema } from './references.ts'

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

/** A time as JSON holds it. An offset can move it past the years that `instantSchema` takes. */
const storedExpiry = { expiresAt: z.coerce.date().nullable().optional() }

type Patch = z.output<typeof apiKeyPatchSchema>
type NewApiKey = z.output<typeof newApiKeySchema>

/** 256 random bits, so a fast hash is enough to store it by. */
export function newSecret(prefix = 'kw'): string {
  return `${prefix}_${randomBytes(32).toString('hex')}`
}

function checkExpiry(clock: Clock, { expiresAt }: Patch): void {
  if (expiresAt && expiresAt <= clock.date()) throw new InputError('expiresAt', 'is in the past')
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

  await checkWalletIds(tx, caller, patch.walletIds)
  await checkPolicyIds(tx, caller, patch.policyIds)
}

async function insertHashed(
  tx: Queries,
  caller: Caller,
  { id, hash, ...input }: NewApiKey & { id: string; hash: string },
): Promise<NewEvent> {
  await check(tx, caller, input.role, input)
  await tx.insert(apiKeys).values({ ...input, id, tenantId: caller.tenantId, hash })
  return { type: 'api_key.created', subjectId: id, data: input }
}

/** Stores a key that comes with a tenant or from the settings, and gives its event. */
export function insertApiKey(
  tx: Queries,
  caller: Caller,
  { secret, ...input }: NewApiKey & { id: string; secret: string; fromSettings?: boolean },
): Promise<NewEvent> {
  return insertHashed(tx, caller, { ...input, hash: sha256(secret) })
}

export const createApiKeyCommand = defineCommand({
  name: 'api_key.create',
  schema: newApiKeySchema.extend({ ...storedExpiry, id: idSchema, hash: z.hash('sha256') }),
  loosens: () => true,
  apply(tx, input, { caller, clock }) {
    checkExpiry(clock, input)
    return insertHashed(tx, caller, input)
  },
})

/** Creates a key. The secret is given this once: not again, not even to a repeat of the call. */
export async function createApiKey(
  admin: Admin,
  caller: Caller,
  input: NewApiKey,
): Promise<ApiKey & { key?: string }> {
  const key = newSecret()
  const hashed = { ...input, id: newId('key'), hash: sha256(key) }
  const { id } = await runCommand(admin, caller, createApiKeyCommand, hashed)
  return { ...(await getApiKey(admin, caller, id)), ...(id === hashed.id && { key }) }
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
  { db }: Store,
  caller: Caller,
  query: PageQuery,
): Promise<Page<ApiKey>> {
  return readPage(db, apiKeys, keysOf(caller), query)
}

export const updateApiKeyCommand = defineCommand({
  name: 'api_key.update',
  schema: z.strictObject({ id: idSchema, patch: apiKeyPatchSchema.extend(storedExpiry) }),
  loosens: ({ patch: { name: _, ...limits } }) => !isEmpty(limits),
  async apply(tx, { id, patch }, { caller, clock }) {
    const { role, revokedAt } = await getApiKey({ db: tx }, caller, id)
    if (revokedAt) throw new KeywardError('conflict', 'This key was revoked; create a new one')
    if (isEmpty(patch)) return undefined
    checkExpiry(clock, patch)
    await check(tx, caller, role, patch)
    await tx.update(apiKeys).set(patch).where(eq(apiKeys.id, id))
    return { type: 'api_key.updated', data: patch }
  },
})

/** Changes the name or limits of a key that is not revoked. */
export async function updateApiKey(
  admin: Admin,
  caller: Caller,
  id: string,
  patch: Patch,
): Promise<ApiKey> {
  await runCommand(admin, caller, updateApiKeyCommand, { id, patch })
  return getApiKey(admin, caller, id)
}

export const revokeApiKeyCommand = defineCommand({
  name: 'api_key.revoke',
  schema: z.strictObject({ id: idSchema }),
  loosens: () => false,
  async apply(tx, { id }, { caller, clock }) {
    if ((await getApiKey({ db: tx }, caller, id)).revokedAt) return undefined
    await tx.update(apiKeys).set({ revokedAt: clock.date() }).where(eq(apiKeys.id, id))
    return { type: 'api_key.revoked' }
  },
})

/** Revokes a key for good. Its waiting requests are never signed, and its approvals lapse. */
export async function revokeApiKey(admin: Admin, caller: Caller, id: string): Promise<ApiKey> {
  await runCommand(admin, caller, revokeApiKeyCommand, { id })
  return getApiKey(admin, caller, id)
}
