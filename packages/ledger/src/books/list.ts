import { type Caller, inScope } from '@keyward/admin'
import { assetId, assetsNamed, type Catalog, InputError, quote } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { requests } from '@keyward/signer/tables'
import {
  filter,
  firstIdAt,
  idSchema,
  instantSchema,
  notFound,
  type Page,
  pageSchema,
  readPage,
  type Store,
} from '@keyward/store'
import { and, type Column, eq, gte, inArray, lt, or, type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Transfer, transfers } from './books.sql.ts'
import { linksTo } from './link.ts'

const text = (description: string) => z.string().nullable().meta({ description })

export const transferSchema = z
  .object({
    id: z.string(),
    walletId: z.string(),
    chain: z.string(),
    direction: z.enum(['in', 'out']),
    kind: z.enum(['transfer', 'fee', 'adjustment']).meta({
      description: 'An adjustment is a change of the balance that no visible transfer explains',
    }),
    isOpening: z.boolean().meta({ description: "The adjustment that a wallet's books start from" }),
    asset: z.string().meta({ description: 'CAIP-19' }),
    amount: z.string().meta({ description: 'Base units, above zero' }),
    usd: text('What it was worth in dollars at the time, as a decimal number, where that is known'),
    counterparty: text('Who paid or was paid. Null for a fee and an adjustment'),
    txHash: text('Null for an adjustment'),
    blockTime: z.string().meta({ format: 'date-time' }),
    status: z.enum(['confirmed', 'reorged']).meta({ description: 'Only confirmed ones count' }),
    requestId: text("The wallet's request that caused it"),
    requestedBy: text('The credential that made that request'),
    paymentId: text('The payment that it made'),
    checkoutId: text("The tenant's checkout that it paid"),
    note: text("Its request's"),
    reference: text("Its request's or its checkout's"),
  })
  .meta({ id: 'Transfer' })
export type ShownTransfer = z.output<typeof transferSchema>

/** The filters that a list and an export share. */
export const periodSchema = z.strictObject({
  walletId: idSchema.optional(),
  asset: textSchema(300).optional().meta({ description: 'CAIP-19, or a symbol such as USDC' }),
  since: instantSchema.optional().meta({ description: 'By block time, from this on' }),
  until: instantSchema.optional().meta({ description: 'By block time, before this' }),
})
export type Period = z.output<typeof periodSchema>

export const transferQuerySchema = pageSchema.extend({
  ...periodSchema.shape,
  direction: z.enum(['in', 'out']).optional(),
  requestId: idSchema.optional(),
  txHash: textSchema(200).optional(),
})

type Books = Store & { readonly catalog: Catalog }
type Holdings = Record<'tenantId' | 'walletId' | 'asset', Column>

/** The condition for the rows of the wallets and assets that a caller asks for, and may see. */
export function isAsked(
  catalog: Catalog,
  caller: Caller,
  table: Holdings,
  { walletId, asset }: Period,
): SQL | undefined {
  const assets = asset === undefined ? undefined : assetsNamed(asset, 'asset', catalog)
  if (assets?.length === 0)
    throw new InputError('asset', `${quote(asset)} is not a known token; give its CAIP-19 id`)
  return and(
    eq(table.tenantId, caller.tenantId),
    inScope(table.walletId, caller),
    filter(table.walletId, walletId),
    assets && inArray(table.asset, assets.map(assetId)),
  )
}

/** The condition for the transfers of a period. */
export function isWithin({ since, until }: Period): SQL | undefined {
  return and(
    since && gte(transfers.id, firstIdAt('trf', since.getTime())),
    until && lt(transfers.id, firstIdAt('trf', until.getTime())),
  )
}

/** Lists the transfers of the wallets that a caller may see, the latest block first. */
export async function listTransfers(
  books: Books,
  caller: Caller,
  query: z.output<typeof transferQuerySchema>,
): Promise<Page<ShownTransfer>> {
  const { txHash, requestId } = query
  const where = and(
    isAsked(books.catalog, caller, transfers, query),
    isWithin(query),
    filter(transfers.direction, query.direction),
    txHash === undefined ? undefined : inArray(transfers.txHash, [txHash, txHash.toLowerCase()]),
    requestId ? isCausedBy(requestId) : undefined,
  )
  const page = await readPage(books.db, transfers, where, query)
  return { ...page, data: await showTransfers(books, caller, page.data) }
}

function isCausedBy(requestId: string): SQL | undefined {
  const isRecovered = sql`request_id is null
    and tx_hash = any (array(select hash from transactions where request_id = ${requestId}))
    and wallet_id = (select wallet_id from ${requests} where id = ${requestId})`
  return or(eq(transfers.requestId, requestId), isRecovered)
}

/** Reads a transfer of a wallet that the caller may see. */
export async function getTransfer(
  books: Books,
  caller: Caller,
  id: string,
): Promise<ShownTransfer> {
  const where = and(eq(transfers.id, id), isAsked(books.catalog, caller, transfers, {}))
  const rows = await books.db.select().from(transfers).where(where)
  const [shown] = await showTransfers(books, caller, rows)
  if (!shown) throw notFound('transfer')
  return shown
}

/**
 * Transfers as a caller sees them. After a restore, a send can be given its transaction when the
 * transfer is in the books already, so those without a request are looked up again.
 */
export async function showTransfers(
  store: Store,
  caller: Caller,
  rows: readonly Transfer[],
): Promise<ShownTransfer[]> {
  const unlinked = rows.flatMap(({ requestId, walletId, txHash }) =>
    !requestId && txHash ? { walletId, cause: txHash } : [],
  )
  const linkOf = await linksTo(store, unlinked)
  return rows.map(({ tenantId, blockNumber, createdAt, blockTime, ...stored }) => {
    const row = { ...stored, ...linkOf(stored.walletId, stored.txHash) }
    // A bot is lent the wallet, and not what its owner has written about it.
    const isHidden = caller.role === 'grant' && row.requestedBy !== caller.id
    const hidden = isHidden && { requestedBy: null, note: null, reference: null }
    return { ...row, ...hidden, blockTime: blockTime.toISOString(), checkoutId: null }
  })
}
