import { type Caller, getWallet } from '@keyward/admin'
import { apiKeys, wallets } from '@keyward/admin/tables'
import { assetId, InputError, parseOrNothing } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { firstIdAt } from '@keyward/store'
import { and, eq, gt, inArray, sql } from 'drizzle-orm'
import { formatUnits } from 'viem/utils'
import { z } from 'zod'
import { balances, transfers, watchers } from '../books/books.sql.ts'
import {
  isAsked,
  isWithin,
  periodSchema,
  type ShownTransfer,
  showTransfers,
} from '../books/list.ts'
import { changeOf } from '../books/post.ts'
import { isCurrent, readLags } from '../watcher/lag.ts'
import { type Cell, lineOf, Numeric } from './csv.ts'

export const exportQuerySchema = periodSchema.extend({
  limit: z.coerce.number().int().min(1).max(2000).optional().meta({
    description: 'Gives the file in parts of so many rows. Without it, all of it is streamed',
  }),
  cursor: z
    .string()
    .max(2000)
    .optional()
    .meta({ description: 'The Next-Cursor of the part before' }),
})
type Query = z.output<typeof exportQuerySchema>

/** Adds to some transfers what the ledger does not know of them, such as their checkouts. */
export type Link = (transfers: ShownTransfer[]) => Promise<ShownTransfer[]>

const columns = [
  ...['time', 'wallet_id', 'wallet_label', 'wallet_address', 'chain', 'symbol', 'kind'],
  ...['direction', 'amount', 'balance', 'counterparty', 'hash', 'requested_by', 'requested_by_id'],
  ...[
    'reference',
    'note',
    'request_id',
    'payment_id',
    'checkout_id',
    'transfer_id',
    'asset',
    'usd',
  ],
] as const
type Row = Partial<Record<(typeof columns)[number], Cell>>

/** Where an export stands. Without a `balance`, the holding's closing row has been written. */
const placeSchema = z.object({
  walletId: z.string(),
  asset: z.string(),
  after: z.string().default(''),
  balance: z
    .string()
    .regex(/^-?\d{1,90}$/)
    .optional(),
})
type Place = z.output<typeof placeSchema>

/** One wallet's books of one asset. */
interface Holding {
  readonly walletId: string
  readonly asset: string
  readonly label: string | null
  readonly address: string
  readonly opening: string
  readonly hasTransfers: boolean
}

interface Job {
  readonly sender: Sender
  readonly caller: Caller
  readonly query: Query
  readonly link: Link
  /** By chain, for those whose books end before the period does. */
  readonly warnings: ReadonlyMap<string, string>
}

const [holdingsAtOnce, transfersAtOnce] = [200, 1000]

/**
 * The books as CSV: for each wallet and asset its opening balance, its confirmed transfers and its
 * closing balance. Each line comes with the cursor from which the export goes on after it.
 */
export async function exportTransfers(
  sender: Sender,
  caller: Caller,
  query: Query,
  link: Link,
): Promise<AsyncGenerator<{ line: string; cursor(): string }>> {
  const { walletId, since, until, cursor } = query
  // Whatever is wrong with the query is found before the first line has gone out.
  if (walletId) await getWallet(sender, caller, walletId)
  isAsked(sender.catalog, caller, balances, query)
  if (since && until && until <= since) throw new InputError('until', 'must be later than since')
  const from = cursor === undefined ? undefined : readPlace(cursor)
  const job = { sender, caller, query, link, warnings: await warningsFor(sender, until) }

  return (async function* () {
    // The mark tells Excel that the file is UTF-8.
    let header = from ? '' : `\ufeff${lineOf(columns)}`
    for await (const { row, place } of rowsOf(job, from)) {
      const line = header + lineOf(columns.map((name) => row[name]))
      header = ''
      yield { line, cursor: () => Buffer.from(JSON.stringify(place)).toString('base64url') }
    }
    if (header) yield { line: header, cursor: () => '' }
  })()
}

function readPlace(cursor: string): Place {
  const { data } = placeSchema.safeParse(
    parseOrNothing(Buffer.from(cursor, 'base64url').toString()),
  )
  if (data && !JSON.stringify(data).includes('\\u0000')) return data
  throw new InputError('cursor', 'is not the Next-Cursor of an export')
}

async function warningsFor(sender: Sender, until: Date | undefined): Promise<Map<string, string>> {
  const lags = await readLags(sender)
  const rows = await sender.db.select({ chain: watchers.id, block: watchers.block }).from(watchers)
  const warnings = new Map<string, string>()
  for (const { chain, block } of rows) {
    const lag = lags.find((each) => each.chain === chain)
    if (!block || (lag && isCurrent(sender, lag)) || (until && until.getTime() <= block.time))
      continue
    const time = new Date(block.time).toISOString()
    warnings.set(
      chain,
      `Incomplete: ${sender.catalog.chainName(chain)} has been read only up to ${time}`,
    )
  }
  return warnings
}

async function* rowsOf(
  job: Job,
  from: Place | undefined,
): AsyncGenerator<{ row: Row; place: Place }> {
  const isUnfinished = from?.balance !== undefined
  let holdings = await holdingsFrom(job, from, isUnfinished)
  for (let last = holdings.at(-1); last; last = holdings.at(-1)) {
    for (const holding of holdings) {
      const isResumed = from?.walletId === holding.walletId && from.asset === holding.asset
      if (isResumed || holding.hasTransfers || holding.opening !== '0')
        yield* rowsOfHolding(job, holding, isResumed ? from : undefined)
    }
    holdings = holdings.length < holdingsAtOnce ? [] : await holdingsFrom(job, last, false)
  }
}

function holdingsFrom(
  { sender, caller, query }: Job,
  from: Pick<Place, 'walletId' | 'asset'> | undefined,
  isIncluded: boolean,
): Promise<Holding[]> {
  const { walletId, asset } = balances
  const isOwn = sql`transfers.wallet_id = ledger_balances.wallet_id
    and transfers.asset = ledger_balances.asset and status = 'confirmed'`
  const opening = sql<string>`(
    select coalesce(sum(case direction when 'in' then amount else -amount end), 0)::text
    from transfers
    where ${isOwn} and transfers.id < ${firstIdAt('trf', query.since?.getTime() ?? 0)})`
  const hasTransfers = sql<boolean>`exists (
    select from transfers where ${and(isOwn, isWithin(query))})`
  const comparison = sql.raw(isIncluded ? '>=' : '>')
  const isLater =
    from && sql`(${walletId}, ${asset}) ${comparison} (${from.walletId}, ${from.asset})`
  return sender.db
    .select({
      walletId,
      asset,
      label: wallets.label,
      address: wallets.address,
      opening,
      hasTransfers,
    })
    .from(balances)
    .innerJoin(wallets, eq(wallets.id, walletId))
    .where(and(isAsked(sender.catalog, caller, balances, query), isLater))
    .orderBy(walletId, asset)
    .limit(holdingsAtOnce)
}

/** The closing balance is summed from the rows that were written, so the file always adds up. */
async function* rowsOfHolding(
  job: Job,
  holding: Holding,
  from: Place | undefined,
): AsyncGenerator<{ row: Row; place: Place }> {
  const { sender, query, warnings } = job
  const { walletId, asset, label, address } = holding
  const chain = asset.slice(0, asset.indexOf('/'))
  const { symbol, decimals } = unitOf(sender, chain, asset)
  const number = (amount: bigint): Numeric => new Numeric(formatUnits(amount, decimals))
  const common = {
    ...{ wallet_id: walletId, wallet_label: label, wallet_address: address },
    ...{ chain: sender.catalog.chainName(chain), symbol, asset },
  }
  let [after, balance] = [from?.after ?? '', BigInt(from?.balance ?? holding.opening)]
  const next = (row: Row): { row: Row; place: Place } => ({
    row: { ...common, ...row, balance: number(balance) },
    place: { walletId, asset, after, balance: `${balance}` },
  })
  if (!from) yield next({ kind: 'opening_balance', time: query.since?.toISOString() })
  for (let hasMore = holding.hasTransfers; hasMore; ) {
    const page = await transfersAfter(job, holding, after)
    hasMore = page.length === transfersAtOnce
    for (const { transfer, asker } of page) {
      after = transfer.id
      balance += changeOf(transfer)
      yield next({ ...rowOf(transfer), amount: number(changeOf(transfer)), requested_by: asker })
    }
  }
  const end = Math.min(Number(query.until ?? Infinity), sender.clock.now())
  const time = new Date(Math.max(end, Number(query.since ?? 0))).toISOString()
  const { row } = next({ kind: 'closing_balance', time, note: warnings.get(chain) })
  yield { row, place: { walletId, asset, after: '' } }
}

/** A token that is no longer configured has lost its decimals, and is written in base units. */
function unitOf(
  { catalog }: Sender,
  chain: string,
  id: string,
): { symbol: string; decimals: number } {
  const token = catalog.tokens.find(({ asset }) => asset.chain === chain && assetId(asset) === id)
  if (token) return token
  if (id !== assetId(catalog.coin(chain))) return { symbol: 'base units', decimals: 0 }
  return { symbol: 'coin', decimals: catalog.familyOfChain(chain).defaults.coinDecimals }
}

function rowOf(transfer: ShownTransfer): Row {
  const { blockTime, kind, isOpening, direction, counterparty, txHash, reference, note } = transfer
  return {
    ...{ time: blockTime, kind, direction, counterparty, hash: txHash, reference },
    note: isOpening ? 'What the wallet held when its books were opened' : note,
    ...{ requested_by_id: transfer.requestedBy, request_id: transfer.requestId },
    ...{ payment_id: transfer.paymentId, checkout_id: transfer.checkoutId },
    transfer_id: transfer.id,
    usd: transfer.usd && new Numeric((direction === 'in' ? '' : '-') + transfer.usd),
  }
}

async function transfersAfter(
  { sender, caller, query, link }: Job,
  { walletId, asset }: Holding,
  after: string,
): Promise<{ transfer: ShownTransfer; asker: string | null }[]> {
  const { db } = sender
  const isOwn = and(eq(transfers.walletId, walletId), eq(transfers.asset, asset))
  const rows = await db
    .select()
    .from(transfers)
    .where(and(isOwn, eq(transfers.status, 'confirmed'), isWithin(query), gt(transfers.id, after)))
    .orderBy(transfers.id)
    .limit(transfersAtOnce)
  const shown = await link(await showTransfers(sender, caller, rows))
  const ids = [...new Set(shown.flatMap(({ requestedBy }) => requestedBy ?? []))]
  const askers = await db
    .select({ id: apiKeys.id, name: apiKeys.name })
    .from(apiKeys)
    .where(inArray(apiKeys.id, ids))
  const names = new Map(askers.map(({ id, name }) => [id, name]))
  return shown.map((transfer) => {
    const id = transfer.requestedBy
    return { transfer, asker: id && (names.get(id) ?? id) }
  })
}
