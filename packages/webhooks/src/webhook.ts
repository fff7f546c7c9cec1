import { type Admin, type Caller, defineCommand, isEmpty, runCommand } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import { durationSchema, textSchema, toSeconds } from '@keyward/policy'
import {
  eventTypes,
  idSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  type PageQuery,
  type Queries,
  readPage,
  type SecretStore,
  type Store,
} from '@keyward/store'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Courier } from './deliver.ts'
import { RefusedDestination } from './destination.ts'
import { inForce, newSecret } from './secret.ts'
import { deliveries, type Webhook, webhookLanes, webhooks } from './webhook.sql.ts'

const url = textSchema(2000).refine(
  (text) => /^https?:\/\/[^/@]+(\/|$)/i.test(text) && URL.canParse(text),
  {
    error: 'must be an http(s) URL without a user name or password',
  },
)
export const webhookPatchSchema = z
  .strictObject({
    url,
    types: z
      .array(z.enum(eventTypes))
      .max(200)
      .nullable()
      .meta({ description: 'Null for every type' }),
    enabled: z.boolean().meta({ description: 'While it is off, deliveries wait' }),
  })
  .partial()
export const newWebhookSchema = webhookPatchSchema.extend({ url })
export const rotationSchema = z.strictObject({
  overlap: durationSchema.default('24h').meta({ description: 'How long the old secret signs too' }),
})
const storedSecretSchema = z.strictObject({ keyId: idSchema, envelope: z.string() })
type Shown = Webhook & { secret?: string }
const mostPerTenant = 20

/** Tells at once of an address that would be refused. Each delivery checks it again. */
async function checkUrl({ destinations }: Courier, text: string | undefined): Promise<void> {
  if (text === undefined) return
  await destinations.addressesOf(new URL(text)).catch((error: unknown) => {
    if (error instanceof RefusedDestination) throw new InputError('url', error.message)
  })
}

/** Reads an endpoint of the caller's tenant. */
export async function getWebhook(
  { db }: { db: Queries },
  caller: Caller,
  id: string,
): Promise<Webhook> {
  const [webhook] = await db
    .select()
    .from(webhooks)
    .where(and(eq(webhooks.id, id), eq(webhooks.tenantId, caller.tenantId)))
  if (!webhook) throw notFound('webhook')
  return webhook
}

/** Lists the endpoints of the caller's tenant. */
export async function listWebhooks(
  { db }: Store,
  caller: Caller,
  query: PageQuery,
): Promise<Page<Webhook>> {
  return readPage(db, webhooks, eq(webhooks.tenantId, caller.tenantId), query)
}

export const createWebhookCommand = defineCommand({
  name: 'webhook.create',
  schema: newWebhookSchema.extend({ id: idSchema, secret: storedSecretSchema }),
  loosens: () => true,
  async apply(tx, { id, secret, ...input }, { caller: { tenantId } }) {
    if ((await tx.$count(webhooks, eq(webhooks.tenantId, tenantId))) >= mostPerTenant) {
      throw new KeywardError('conflict', `A tenant can have ${mostPerTenant} webhooks; delete one`)
    }
    await tx.insert(webhooks).values({ ...input, id, tenantId, secrets: [secret] })
    await tx.insert(webhookLanes).values({ id })
    // A URL's path often holds a token, and viewers read events.
    return { type: 'webhook.created', data: { ...input, url: new URL(input.url).origin } }
  },
})

/** Creates an endpoint. Its secret is given this once. */
export async function createWebhook(
  admin: Admin & Courier,
  caller: Caller,
  input: z.output<typeof newWebhookSchema>,
): Promise<Shown> {
  const fresh = newId('whk')
  await checkUrl(admin, input.url)
  const { shown, stored } = await newSecret(admin, fresh)
  const encrypted = { ...input, id: fresh, secret: stored }
  const { id } = await runCommand(admin, caller, createWebhookCommand, encrypted)
  return { ...(await getWebhook(admin, caller, id)), ...(id === fresh && { secret: shown }) }
}

export const updateWebhookCommand = defineCommand({
  name: 'webhook.update',
  schema: z.strictObject({ id: idSchema, patch: webhookPatchSchema }),
  // Switching an endpoint off, like deleting it, hides events from whoever watches them.
  loosens: () => true,
  async apply(tx, { id, patch }, { caller }) {
    await getWebhook({ db: tx }, caller, id)
    if (isEmpty(patch)) return undefined
    await tx.update(webhooks).set(patch).where(eq(webhooks.id, id))
    return {
      type: 'webhook.updated',
      data: { ...patch, url: patch.url && new URL(patch.url).origin },
    }
  },
})

/** Changes an endpoint. What is still to be delivered goes to its new URL. */
export async function updateWebhook(
  admin: Admin & Courier,
  caller: Caller,
  id: string,
  patch: z.output<typeof webhookPatchSchema>,
): Promise<Webhook> {
  await getWebhook(admin, caller, id)
  await checkUrl(admin, patch.url)
  await runCommand(admin, caller, updateWebhookCommand, { id, patch })
  return getWebhook(admin, caller, id)
}

export const deleteWebhookCommand = defineCommand({
  name: 'webhook.delete',
  schema: z.strictObject({ id: idSchema }),
  loosens: () => true,
  async apply(tx, { id }, { caller }) {
    await getWebhook({ db: tx }, caller, id)
    await tx.delete(webhooks).where(eq(webhooks.id, id))
    await tx.delete(deliveries).where(eq(deliveries.webhookId, id))
    return { type: 'webhook.deleted' }
  },
})

/** Deletes an endpoint, with all that was or would be delivered to it. */
export async function deleteWebhook(admin: Admin, caller: Caller, id: string): Promise<void> {
  await runCommand(admin, caller, deleteWebhookCommand, { id })
}

export const rotateSecretCommand = defineCommand({
  name: 'webhook.rotate_secret',
  schema: rotationSchema.extend({ id: idSchema, secret: storedSecretSchema }),
  loosens: () => true,
  async apply(tx, { id, secret, overlap }, { caller, clock }) {
    await getWebhook({ db: tx }, caller, id)
    const [locked] = await tx.select().from(webhooks).where(eq(webhooks.id, id)).for('update')
    const end = clock.date(toSeconds(overlap) * 1000).toISOString()
    const older = inForce(clock, locked?.secrets ?? []).map((each) => ({
      ...each,
      until: each.until && each.until < end ? each.until : end,
    }))
    await tx
      .update(webhooks)
      .set({ secrets: [secret, ...older].slice(0, 5) })
      .where(eq(webhooks.id, id))
    return { type: 'webhook.secret_rotated', data: { overlap } }
  },
})

/** Gives an endpoint a new secret, which is shown this once. */
export async function rotateSecret(
  admin: Admin & SecretStore,
  caller: Caller,
  id: string,
  { overlap }: z.output<typeof rotationSchema>,
): Promise<Shown> {
  await getWebhook(admin, caller, id)
  const { shown, stored } = await newSecret(admin, id)
  await runCommand(admin, caller, rotateSecretCommand, { id, secret: stored, overlap })
  const webhook = await getWebhook(admin, caller, id)
  const isNew = webhook.secrets.some(({ envelope }) => envelope === stored.envelope)
  return { ...webhook, ...(isNew && { secret: shown }) }
}
