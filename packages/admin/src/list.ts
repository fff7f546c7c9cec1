import { InputError, limits, quote, readAddresses } from '@keyward/chains'
import { compilePolicy, listNamePattern, textSchema } from '@keyward/policy'
import {
  idSchema,
  inChunks,
  KeywardError,
  newId,
  notFound,
  type Page,
  type PageQuery,
  pageSchema,
  type Queries,
  readPage,
  type Store,
} from '@keyward/store'
import { and, eq, gt, ilike, isNull, or, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import type { Caller } from './caller.ts'
import { defineCommand, runCommand } from './command.ts'
import { type List, type ListEntry, listEntries, lists } from './list.sql.ts'
import { policies, policyVersions } from './policy.sql.ts'
import { tenants } from './tenant.sql.ts'

const mostLists = 200

export const newListSchema = z.strictObject({
  name: z
    .string()
    .trim()
    .toLowerCase()
    .regex(listNamePattern, {
      error: 'must be up to 64 letters, digits, dots, hyphens and underscores',
    })
    .meta({ description: 'Policies write it as "list:<name>". It cannot be changed' }),
  description: textSchema(2000).optional(),
})

const address = textSchema(300)
const entrySchema = z.preprocess(
  (value) => (typeof value === 'string' ? { address: value } : value),
  z.strictObject({ address, label: textSchema(200).nullish() }),
)

export const listChangeSchema = z.strictObject({
  add: z
    .array(entrySchema)
    .max(limits.listEntries)
    .optional()
    .meta({ description: 'One that is there already keeps its label, unless it is given another' }),
  remove: z.array(address).max(limits.listEntries).optional(),
})

const isOwn = ({ tenantId }: Caller, id: string) =>
  and(eq(lists.tenantId, tenantId), eq(lists.id, id))

export async function getList({ db }: Store, caller: Caller, id: string): Promise<List> {
  const [list] = await db.select().from(lists).where(isOwn(caller, id))
  if (!list) throw notFound('list')
  return list
}

export function listLists({ db }: Store, caller: Caller, query: PageQuery): Promise<Page<List>> {
  return readPage(db, lists, eq(lists.tenantId, caller.tenantId), query)
}

async function lockList(tx: Queries, caller: Caller, id: string, isWhole: boolean): Promise<List> {
  const lock = isWhole ? 'update' : 'no key update'
  const [list] = await tx.select().from(lists).where(isOwn(caller, id)).for(lock)
  if (!list) throw notFound('list')
  return list
}

export const createListCommand = defineCommand({
  name: 'list.create',
  schema: newListSchema.extend({ id: idSchema }),
  // A policy cannot name a list before it exists.
  loosens: () => false,
  async apply(tx, input, { caller: { tenantId }, clock }) {
    await tx.select().from(tenants).where(eq(tenants.id, tenantId)).for('no key update')
    if ((await tx.$count(lists, eq(lists.tenantId, tenantId))) >= mostLists)
      throw new KeywardError('conflict', `A tenant can have ${mostLists} lists; delete one first`)
    const row = { ...input, tenantId, updatedAt: clock.date() }
    if ((await tx.insert(lists).values(row).onConflictDoNothing()).count === 0)
      throw new KeywardError(
        'conflict',
        `name: there is a list called ${quote(input.name)} already`,
      )
    return { type: 'list.created', data: { name: input.name } }
  },
})

export async function createList(
  admin: Admin,
  caller: Caller,
  input: z.output<typeof newListSchema>,
): Promise<List> {
  const { id } = await runCommand(admin, caller, createListCommand, { ...input, id: newId('lst') })
  return getList(admin, caller, id)
}

export const changeListCommand = defineCommand({
  name: 'list.change',
  schema: listChangeSchema.extend({ id: idSchema }),
  // Whether an entry allows or forbids is up to the policies that name the list.
  loosens: () => true,
  async apply(tx, { id, add = [], remove = [] }, { caller, catalog, clock }) {
    const wanted = new Map<string, string | null | undefined>()
    for (const [index, { address: text, label }] of add.entries())
      for (const each of readAddresses(text, `add[${index}].address`, catalog))
        wanted.set(each, label === undefined ? wanted.get(each) : label || '')
    const unwanted = remove.flatMap((text, index) => {
      const readings = readAddresses(text, `remove[${index}]`, catalog)
      if (!readings.some((each) => wanted.has(each))) return readings
      throw new InputError(`remove[${index}]`, 'is also among those to add')
    })
    const { name, size: before } = await lockList(tx, caller, id, false)

    const gone = await tx
      .delete(listEntries)
      .where(and(eq(listEntries.listId, id), sql`address = any (${sql.param(unwanted)}::text[])`))
      .returning({ address: listEntries.address })
    const written: { address: string; isNew: boolean }[] = []
    for (const some of inChunks([...wanted])) {
      const rows = some.map(([each, label = null]) => ({ listId: id, address: each, label }))
      const changed = await tx
        .insert(listEntries)
        .values(rows)
        .onConflictDoUpdate({
          target: [listEntries.listId, listEntries.address],
          set: { label: sql`excluded.label` },
          setWhere: sql`excluded.label <> coalesce(${listEntries.label}, '')`,
        })
        .returning({ address: listEntries.address, isNew: sql<boolean>`xmax = 0` })
      written.push(...changed)
    }
    if (written.length + gone.length === 0) return undefined
    const added = written.flatMap(({ address: each, isNew }) => (isNew ? each : []))
    const size = before + added.length - gone.length
    if (size > limits.namedListEntries) {
      const problem = `would give the list ${size} entries, and the limit is ${limits.namedListEntries}`
      throw new InputError('add', problem, 'too_large')
    }
    await tx.update(lists).set({ size, updatedAt: clock.date() }).where(eq(lists.id, id))
    // A label is anyone's name, and the audit log can never forget, so it has only the addresses.
    const removed = gone.map((entry) => entry.address)
    const relabelled = written.length - added.length
    return { type: 'list.updated', data: { name, size, added, removed, relabelled } }
  },
})

/** Adds and removes entries, all or none. Policies go by the list from their next request on. */
export async function changeList(
  admin: Admin,
  caller: Caller,
  id: string,
  change: z.output<typeof listChangeSchema>,
): Promise<List> {
  await runCommand(admin, caller, changeListCommand, { ...change, id })
  return getList(admin, caller, id)
}

export const deleteListCommand = defineCommand({
  name: 'list.delete',
  schema: z.strictObject({ id: idSchema }),
  loosens: () => true,
  async apply(tx, { id }, { caller, catalog }) {
    const { name } = await lockList(tx, caller, id, true)
    const mentioning = await tx
      .select({ id: policies.id, document: policyVersions.document })
      .from(policies)
      .innerJoin(
        policyVersions,
        and(eq(policyVersions.policyId, policies.id), eq(policyVersions.version, policies.version)),
      )
      .where(
        and(
          eq(policies.tenantId, caller.tenantId),
          isNull(policies.userId),
          isNull(policies.deletedAt),
          sql`strpos(lower(document::text), ${name}) > 0`,
        ),
      )
    const user = mentioning.find(({ document }) => {
      try {
        return compilePolicy(document, catalog).lists.includes(name)
      } catch {
        // One that no longer compiles may be corrected.
        return true
      }
    })
    if (user) throw new KeywardError('conflict', `${user.id} names this list; change it first`)
    await tx.delete(lists).where(eq(lists.id, id))
    return { type: 'list.deleted', data: { name } }
  },
})

/** Deletes a list that no policy names. */
export async function deleteList(admin: Admin, caller: Caller, id: string): Promise<void> {
  await runCommand(admin, caller, deleteListCommand, { id })
}

export const entryQuerySchema = pageSchema.extend({
  limit: z.coerce.number().int().min(1).max(limits.listEntries).default(50),
  cursor: address.optional().meta({ description: 'The nextCursor of the page before' }),
  search: textSchema(300)
    .optional()
    .meta({ description: 'An address, or part of one or of a label' }),
})

/** Lists a list's entries, in the order of their addresses. */
export async function listListEntries(
  admin: Admin,
  caller: Caller,
  id: string,
  { limit, cursor, search }: z.output<typeof entryQuerySchema>,
): Promise<Page<ListEntry>> {
  await getList(admin, caller, id)
  const { address, label, listId } = listEntries
  const pattern = search && `%${canonical(admin, search).replace(/[\\%_]/g, '\\$&')}%`
  const rows = await admin.db
    .select({ address, label: sql<string | null>`nullif(${label}, '')` })
    .from(listEntries)
    .where(
      and(
        eq(listId, id),
        cursor ? gt(address, cursor) : undefined,
        pattern ? or(ilike(address, pattern), ilike(label, pattern)) : undefined,
      ),
    )
    .orderBy(address)
    .limit(limit + 1)
  const data = rows.slice(0, limit)
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.address ?? null) : null }
}

function canonical({ catalog }: Admin, text: string): string {
  try {
    return readAddresses(text, 'search', catalog)[0] ?? text
  } catch {
    return text
  }
}
