import { textSchema } from '@keyward/policy'
import { filter, type Store } from '@keyward/store'
import { and, arrayContains } from 'drizzle-orm'
import { tenants } from './tenant.sql.ts'

/** A site as a browser names it in `Origin`. Text that is none stays as it is. */
function normalize(text: string): string {
  const url = URL.parse(text)
  const isBare = url?.host && ['', '/'].includes(url.pathname + url.search + url.hash)
  return isBare && !url.username ? `${url.protocol}//${url.host}` : text
}

export const originSchema = textSchema(300)
  .overwrite(normalize)
  .regex(/^[a-z][a-z\d+.-]*:\/\/([\w.-]+|\[[\da-f:]+\])(:\d+)?$/, {
    error: 'must be an origin such as "https://app.example", with no path and no wildcard',
  })

/** Whether a tenant lets a site call from a browser. Without `tenantId`, whether any does. */
export async function allowsOrigin(
  { db }: Store,
  origin: string,
  tenantId?: string,
): Promise<boolean> {
  const where = and(arrayContains(tenants.allowedOrigins, [origin]), filter(tenants.id, tenantId))
  return (await db.$count(tenants, where)) > 0
}
