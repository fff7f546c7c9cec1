import { type Admin, type Caller, defineCommand, isEmpty, runCommand } from '@keyward/admin'
import { tenants } from '@keyward/admin/tables'
import { InputError, oneLine } from '@keyward/chains'
import { filter, idSchema, KeywardError, notFound, type Store } from '@keyward/store'
import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Visitor } from '../visitor/visitor.ts'
import { loginOptions } from './app.sql.ts'
import { checkIssuer } from './issuer.ts'
import {
  defaultOptions,
  type LoginMethod,
  type LoginOptions,
  loginOptionsSchema,
} from './options.ts'

/** A tenant, as those who log in to it meet it. Its id is no secret. */
export interface App {
  readonly id: string
  readonly name: string
  readonly origins: readonly string[]
  readonly options: LoginOptions
}

export const appSchema = z.strictObject({
  appId: idSchema.optional().meta({ description: "The tenant's appId. Needless with one tenant" }),
})
export const loginPatchSchema = loginOptionsSchema.partial()

/** Finds the app with an id, or without one, the only app there is. */
export async function getApp({ db }: Store, id: string | undefined): Promise<App> {
  const [row, other] = await db
    .select({ tenant: tenants, options: loginOptions.options })
    .from(tenants)
    .leftJoin(loginOptions, eq(loginOptions.tenantId, tenants.id))
    .where(filter(tenants.id, id))
    .limit(2)
  if (other) throw new InputError('appId', 'is missing; GET /v1/tenant has it')
  if (!row) throw notFound('app')
  const { id: tenantId, name, allowedOrigins: origins } = row.tenant
  return { id: tenantId, name, origins, options: { ...defaultOptions, ...row.options } }
}

/** The app that a visitor calls, if it takes calls from their page and offers the `method`. */
export async function enterApp(
  store: Store,
  { origin, isSameOrigin }: Visitor,
  id: string | undefined,
  method?: LoginMethod,
): Promise<App> {
  const app = await getApp(store, id)
  // CORS only hides the reply, so any page could otherwise have mail sent.
  if (origin && !isSameOrigin && !app.origins.includes(origin)) {
    const message = `${oneLine(origin, 200)} is not one of the tenant's allowedOrigins`
    throw new KeywardError('forbidden', message)
  }
  if (!method || app.options.methods.includes(method)) return app
  throw new KeywardError('forbidden', `${method} is not one of this app's login methods`)
}

export const updateLoginOptionsCommand = defineCommand({
  name: 'login_options.update',
  schema: z.strictObject({ id: idSchema, patch: loginPatchSchema }),
  loosens: () => true,
  async apply(tx, { id, patch }, { caller }) {
    if (id !== caller.tenantId) throw notFound('tenant')
    if (isEmpty(patch)) return undefined
    await tx
      .insert(loginOptions)
      .values({ tenantId: id, options: patch as Partial<LoginOptions> })
      .onConflictDoUpdate({
        target: loginOptions.tenantId,
        set: { options: sql`${loginOptions.options} || excluded.options` },
      })
    return { type: 'tenant.updated', data: { login: patch } }
  },
})

/** Changes the options that the patch names, and leaves the others. */
export async function updateLoginOptions(
  admin: Admin,
  caller: Caller,
  patch: z.output<typeof loginPatchSchema>,
): Promise<LoginOptions> {
  const { tenantId: id } = caller
  for (const [index, issuer] of patch.issuers?.entries() ?? [])
    checkIssuer(issuer, `issuers[${index}]`)
  await runCommand(admin, caller, updateLoginOptionsCommand, { id, patch })
  return (await getApp(admin, id)).options
}
