import { InputError } from '@keyward/chains'
import { durationSchema, textSchema, toSeconds } from '@keyward/policy'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { change, isEmpty } from '../change.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { type Page, type PageQuery, readPage } from '../database/page.ts'
import { KeywardError, notFound } from '../error.ts'
import { eventTypes } from '../event/types.ts'
import { newId } from '../id.ts'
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
type Shown = Webhook & { secret?: string }
const mostPerTenant = 20

/** Tells at once of an address that would be refused. Each delivery checks it again. */
async function checkUrl({ destinations }: Core, text: string | undefined): Promise<void> {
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
  { db }: Core,
  caller: Caller,
  query: PageQuery,
): Promise<Page<Webhook>> {
  return readPage(db, webhooks, eq(webhooks.tenantId, caller.tenantId), query)
}

/** Creates an endpoint. Its secret is given this once. */
export async function createWebhook(
  core: Core,
  caller: Caller,
  input: z.output<typeof newWebhookSchema>,
): Promise<Shown> {
  const { tenantId } = caller
  const fresh = newId('whk')
  await checkUrl(core, input.url)
  const { shown, stored } = await newSecret(core, fresh)
  const id = await change(core, caller, fresh, async (tx) => {
    if ((await tx.$count(webhooks, eq(webhooks.tenantId, tenantId))) >= mostPerTenant) {
      throw new KeywardError('conflict', `A tenant can have ${mostPerTenant} webhooks; delete one`)
    }
    await tx.insert(webhooks).values({ ...input, id: fresh, tenantId, secrets: [stored] })
    await tx.insert(webhookLanes).values({ id: fresh })
    // A URL's path often holds a token, and viewers read events.
    return { type: 'webhook.created', data: { ...input, url: new URL(input.url).origin } }
  })
  return { ...(await getWebhook(core, caller, id)), ...(id === fresh && { secret: shown }) }
}

/** Changes an endpoint. What is still to be delivered goes to its new URL. */
export async function updateWebhook(
  core: Core,
  caller: Caller,
  id: string,
  patch: z.output<typeof webhookPatchSchema>,
): Promise<Webhook> {
  await getWebhook(core, caller, id)
  await checkUrl(core, patch.url)
  await change(core, caller, id, async (tx) => {
    if (isEmpty(patch)) return undefined
    await tx.update(webhooks).set(patch).where(eq(webhooks.id, id))
    return {
      type: 'webhook.updated',
      data: { ...patch, url: patch.url && new URL(patch.url).origin },
    }
  })
  return getWebhook(core, caller, id)
}

/** Deletes an endpoint, with all that was or would be delivered to it. */
export async function deleteWebhook(core: Core, caller: Caller, id: string): Promise<void> {
  await change(core, caller, id, async (tx) => {
    await getWebhook({ db: tx }, caller, id)
    await tx.delete(webhooks).where(eq(webhooks.id, id))
    await tx.delete(deliveries).where(eq(deliveries.webhookId, id))
    return { type: 'webhook.deleted' }
  })
}

/** Gives an endpoint a new secret, which is shown this once. */
export async function rotateSecret(
  core: Core,
  caller: Caller,
  id: string,
  { overlap }: z.output<typeof rotationSchema>,
): Promise<Shown> {
  await getWebhook(core, caller, id)
  const { shown, stored } = await newSecret(core, id)
  await change(core, caller, id, async (tx) => {
    const [locked] = await tx.select().from(webhooks).where(eq(webhooks.id, id)).for('update')
    const end = new Date(Date.now() + toSeconds(overlap) * 1000).toISOString()
    const older = inForce(locked?.secrets ?? []).map((each) => ({
      ...each,
      until: each.until && each.until < end ? each.until : end,
    }))
    await tx
      .update(webhooks)
      .set({ secrets: [stored, ...older].slice(0, 5) })
      .where(eq(webhooks.id, id))
    return { type: 'webhook.secret_rotated', data: { overlap } }
  })
  const webhook = await getWebhook(core, caller, id)
  const isNew = webhook.secrets.some(({ envelope }) => envelope === stored.envelope)
  return { ...webhook, ...(isNew && { secret: shown }) }
}
