import { getWallet, type Wallet } from '@keyward/admin'
import {
  assetId,
  assetsNamed,
  checkChainOf,
  InputError,
  practicallyUnlimited,
  quote,
  type Token,
  unlimited,
} from '@keyward/chains'
import {
  type Allowance,
  type Allowances,
  driverOf,
  isOutage,
  type Sender,
  serviceOf,
  submit,
  usdOf,
} from '@keyward/sending'
import { type Access, type RequestRow, remarksSchema } from '@keyward/signer'
import { groupBy, inChunks } from '@keyward/store'
import { and, eq, inArray, sql } from 'drizzle-orm'
import { z } from 'zod'
import { accounts, allowances, watchers } from '../books/books.sql.ts'
import { keepAllowances } from './seen.ts'

const via = z.string().meta({ description: 'The contract that keeps it, such as Permit2' })

const allowanceSchema = z
  .object({
    chain: z.string(),
    asset: z.string().meta({ description: 'CAIP-19' }),
    spender: z.string(),
    via: via.optional(),
    amount: z.string().meta({ description: 'What is left of it, in base units' }),
    usd: z.string().nullable().meta({ description: 'In dollars. Null without a price or a limit' }),
    summary: z.string().meta({ examples: ['unlimited USDC on Base'] }),
    expiresAt: z.string().optional().meta({ format: 'date-time' }),
  })
  .meta({ id: 'Allowance' })
type Shown = z.output<typeof allowanceSchema>

export const allowancesSchema = z
  .object({
    data: z.array(allowanceSchema),
    gaps: z
      .array(z.object({ chain: z.string(), cause: z.string() }))
      .meta({ description: 'The chains on which the list may lack some, and why' }),
  })
  .meta({ id: 'Allowances' })
type List = z.output<typeof allowancesSchema>

export const revocationSchema = remarksSchema.extend({
  asset: z.string().trim().meta({ description: 'CAIP-19, or a symbol if that leaves no doubt' }),
  spender: z.string().trim(),
  via: via.trim().optional(),
})

const readsAtOnce = 16

/** One wallet on one chain, with that chain's known tokens. */
interface Place {
  readonly sender: Sender
  readonly service: Allowances
  readonly wallet: Wallet
  readonly chain: string
  readonly tokens: ReadonlyMap<string, Token>
}

/** What a wallet has approved of the known tokens, as the chains have it now. */
export async function listAllowances(sender: Sender, wallet: Wallet): Promise<List> {
  const service = driverOf(sender, wallet).allowances
  if (!service) return { data: [], gaps: [] }
  const { catalog, nodes } = sender
  const known = catalog.tokens.filter(
    ({ asset: { chain, standard } }) =>
      standard !== 'slip44' &&
      nodes.serves(chain) &&
      catalog.familyOfChain(chain).type === wallet.type,
  )
  const lists = await Promise.all(
    [...groupBy(known, ({ asset }) => asset.chain)].map(([chain, own]) => {
      const tokens = new Map(own.map((token) => [assetId(token.asset), token]))
      return listOn({ sender, service, wallet, chain, tokens })
    }),
  )
  return { data: lists.flatMap(({ data }) => data), gaps: lists.flatMap(({ gaps }) => gaps) }
}

async function listOn(place: Place): Promise<List> {
  const { sender, wallet, chain, tokens } = place
  const cause = await search(place)
  const isOwn = and(
    eq(allowances.walletId, wallet.id),
    inArray(allowances.asset, [...tokens.keys()]),
  )
  const seen = await sender.db
    .select()
    .from(allowances)
    .where(isOwn)
    .orderBy(allowances.asset, allowances.spender, allowances.via)
  const data: Shown[] = []
  try {
    for (const some of inChunks(seen, readsAtOnce))
      data.push(...(await Promise.all(some.map((row) => readLive(place, row)))).flat())
  } catch (error) {
    if (!isOutage(error)) throw error
    return { data, gaps: [{ chain, cause: error.message }] }
  }
  return { data, gaps: cause ? [{ chain, cause }] : [] }
}

async function readLive(
  { sender, service, wallet, chain, tokens }: Place,
  { asset: id, spender, via }: typeof allowances.$inferSelect,
): Promise<Shown[]> {
  const { asset } = tokens.get(id) as Token
  const allowance = { address: wallet.account, asset: id, spender, via: via || null }
  const { amount, expiresAt } = await service.read(sender, asset, allowance)
  if (amount === 0n || (expiresAt ?? Number.POSITIVE_INFINITY) < sender.clock.now()) return []
  const { catalog } = sender
  const what = catalog.describe({
    asset,
    amount: amount < practicallyUnlimited ? amount : unlimited,
  })
  const summary = `${what} on ${catalog.chainName(chain)}`
  const ends = expiresAt === undefined ? undefined : new Date(expiresAt).toISOString()
  return [
    {
      chain,
      asset: id,
      spender,
      via: via || undefined,
      amount: `${amount}`,
      usd: await usdOf(sender, { asset, amount }),
      summary,
      expiresAt: ends,
    },
  ]
}

/** Looks for the allowances that the watcher has not seen. Gives why it could not, if so. */
async function search(place: Place): Promise<string | undefined> {
  const { sender, service, wallet, chain, tokens } = place
  const { db } = sender
  const isAccount = and(eq(accounts.chain, chain), eq(accounts.walletId, wallet.id))
  const [books] = await db
    .select({ hasPast: accounts.hasPast, isSearched: accounts.isSearched, block: watchers.block })
    .from(accounts)
    .innerJoin(watchers, eq(watchers.id, accounts.chain))
    .where(isAccount)
  const isCovered = books?.block && (books.isSearched || !books.hasPast)
  const assets = [...tokens.values()].map(({ asset }) => asset)
  const keep = (found: readonly Allowance[]): Promise<void> =>
    keepAllowances(
      db,
      found.map((each) => ({ ...each, walletId: wallet.id })),
    )
  try {
    const from = isCovered ? (books.block?.number ?? 0) + 1 : 0
    await keep(await service.search(sender, { chain, address: wallet.account, assets }, from))
    if (!isCovered) await db.update(accounts).set({ isSearched: true }).where(isAccount)
    return undefined
  } catch (error) {
    if (!isOutage(error)) throw error
    await keep(await givenByRequests(place))
    const what = isCovered ? 'The latest blocks' : 'The blocks from before the wallet was watched'
    return `${what} could not be searched, so only what Keyward has signed or seen is listed. ${error.message}`
  }
}

/** Whoever the wallet's latest requests have named in an approval. The chain says if they have one. */
async function givenByRequests({ sender, wallet, chain, tokens }: Place): Promise<Allowance[]> {
  const rows = await sender.db.execute<{ asset: string; spender: string }>(sql`
    select distinct spend ->> 'asset' as asset, spend ->> 'to' as spender
    from (
      select intent from requests
      where wallet_id = ${wallet.id} and chain = ${chain} and intent ->> 'summary' like '%Let %'
      order by id desc limit 500
    ) as approvals, jsonb_array_elements(intent -> 'spends') as spend
    where spend ? 'to'`)
  return rows
    .filter(({ asset }) => tokens.has(asset))
    .map((row) => ({ ...row, address: wallet.account, via: null }))
}

/** Submits the send that ends an allowance. It answers to the wallet's policies like any other. */
export async function revokeAllowance(
  sender: Sender,
  access: Access,
  { asset: name, spender: given, via, ...remarks }: z.output<typeof revocationSchema>,
): Promise<RequestRow> {
  const { catalog, nodes } = sender
  const wallet = await getWallet(sender, access.caller, access.wallet.id)
  const { readAddress } = catalog.familyOfType(wallet.type)
  const spender = readAddress(given, 'spender')
  const keeper = via && readAddress(via, 'via')
  const named = assetsNamed(name, 'asset', catalog).filter(
    ({ chain }) =>
      name.includes(':') ||
      (nodes.serves(chain) && catalog.familyOfChain(chain).type === wallet.type),
  )
  // The live allowances say which is meant. Ending one that is not there would only reassure.
  const { data } = await listAllowances(sender, wallet)
  const live = data.filter(
    (each) =>
      each.spender === spender &&
      named.some((asset) => assetId(asset) === each.asset) &&
      (!keeper || each.via === keeper),
  )
  const meant = live.find((each) => !each.via) ?? live[0]
  const candidates = meant
    ? named.filter((asset) => live.some((each) => each.asset === assetId(asset)))
    : named
  const [asset, other] = candidates
  if (!asset)
    throw new InputError('asset', `${quote(name)} is not a known token; give its CAIP-19 id`)
  if (other)
    throw new InputError(
      'asset',
      `is on several chains; give one of ${candidates.map(assetId).join(', ')}`,
    )
  checkChainOf(wallet, asset.chain, catalog)
  const call = serviceOf(sender, asset.chain, 'allowances').revocation(asset, {
    ...{ address: wallet.account, asset: assetId(asset), spender },
    via: keeper || meant?.via || null,
  })
  return submit(sender, access, { ...call, ...remarks }, { source: 'api' })
}
