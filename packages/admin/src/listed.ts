import { InputError, quote } from '@keyward/chains'
import type { Queries, Store } from '@keyward/store'
import { and, eq, inArray, type SQL, sql } from 'drizzle-orm'
import { listEntries, lists } from './list.sql.ts'

/* What the lists say of some addresses. */

export interface Listing {
  readonly address: string
  readonly list: string
  readonly label: string | null
}

function read({ db }: Store, tenantId: string, where: SQL | undefined): Promise<Listing[]> {
  const label = sql<string | null>`nullif(${listEntries.label}, '')`
  return db
    .select({ address: listEntries.address, list: lists.name, label })
    .from(lists)
    .innerJoin(listEntries, eq(listEntries.listId, lists.id))
    .where(and(eq(lists.tenantId, tenantId), where))
    .orderBy(lists.name)
}

/** Every entry that a tenant's lists have for some addresses. */
export function findListings(
  store: Store,
  tenantId: string,
  addresses: readonly string[],
): Promise<Listing[]> {
  return read(store, tenantId, sql`address = any (${sql.param([...addresses])}::text[])`)
}

/** For each of some addresses, the names of a tenant's lists that it is on. */
export async function listNamesOf(
  store: Store,
  tenantId: string,
  addresses: readonly string[],
): Promise<Record<string, string[]>> {
  if (addresses.length === 0) return {}
  const names = new Map(addresses.map((address): [string, string[]] => [address, []]))
  for (const { address, list } of await findListings(store, tenantId, addresses))
    names.get(address)?.push(list)
  return Object.fromEntries(names)
}

/** Every entry whose last three characters are those of one of some addresses. */
export function findListingsEndingLike(
  store: Store,
  tenantId: string,
  addresses: readonly string[],
): Promise<Listing[]> {
  const endings = addresses.map((address) => address.slice(-3))
  return read(store, tenantId, sql`right(address, 3) = any (${sql.param(endings)}::text[])`)
}

/** Refuses names that are not lists of a tenant. In a transaction it keeps them from being deleted. */
export async function checkListNames(
  tx: Queries,
  tenantId: string,
  names: readonly string[],
): Promise<void> {
  if (names.length === 0) return
  const found = await tx
    .select({ name: lists.name })
    .from(lists)
    .where(and(eq(lists.tenantId, tenantId), inArray(lists.name, [...names])))
    .for('key share')
  const missing = names.find((name) => !found.some((list) => list.name === name))
  if (missing)
    throw new InputError(
      `list:${missing}`,
      `there is no list called ${quote(missing)}; create it first`,
    )
}
