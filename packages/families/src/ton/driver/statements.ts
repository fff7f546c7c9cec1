import { type Asset, assetId } from '@keyward/chains'
import {
  type Block,
  type Entry,
  isOutage,
  type Network,
  type Statement,
  type Watched,
  type WatchedAccount,
} from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { coinFlowsIn, type Flow, jettonBalanceIn, jettonFlowIn } from '../parse/flows.ts'
import type { WalletTransaction } from '../parse/wallet.ts'
import { jettonsOn, readState, type State, transactionsOf } from './toncenter.ts'

/** How far a wallet's history has been read, and that of each contract that holds a jetton for it. */
export interface Position {
  readonly lt: string
  /** By master. */
  readonly jettons: Readonly<Record<string, { holder: string; lt?: string }>>
  /** By their logical time, the messages that have left for a holder and not reached it: their causes. */
  readonly orders: Readonly<Record<string, string>>
}

/** One wallet, while it is read. */
interface Reading {
  readonly network: Network
  readonly chain: string
  /** The masterchain block that a node must have reached. */
  readonly seqno: number
  readonly account: WatchedAccount<Position>
}

/** An account's state, with its transactions since it was last read, the oldest first. */
interface News {
  readonly state: State
  readonly transactions: readonly WalletTransaction[]
}

/** Reads each wallet's new transactions, and the balances that those end with. */
export async function statements(
  network: Network,
  { chain, assets }: Watched,
  { number: seqno }: Block,
  accounts: readonly WatchedAccount<Position>[],
): Promise<(Statement<Position> | Error)[]> {
  const all: (Statement<Position> | Error)[] = []
  for (const account of accounts)
    all.push(
      await statementOf({ network, chain, seqno, account }, assets).catch((error: unknown) =>
        isOutage(error) ? error : Promise.reject(error),
      ),
    )
  return all
}

async function statementOf(
  reading: Reading,
  assets: readonly Asset[],
): Promise<Statement<Position>> {
  const { network, chain, account } = reading
  // The holders are read first, so the wallet's order for each of their transfers is seen too.
  const held = []
  for (const asset of assets.filter(({ standard }) => standard === 'jetton')) {
    const known = account.position?.jettons[asset.reference]
    const holder =
      known?.holder ?? (await jettonsOn(network, chain).walletOf(asset.reference, account.address))
    if (holder) held.push({ asset, holder, ...(await newsOf(reading, holder, known?.lt)) })
  }
  const own = await newsOf(reading, account.address, account.position?.lt)
  const holders = held.map(({ holder }) => holder)
  const orders = new Map([
    ...Object.entries(account.position?.orders ?? {}),
    ...ordersIn(own, holders),
  ])

  const coin = assets.find(({ standard }) => standard === 'slip44')
  const entries = coin ? own.transactions.flatMap((each) => coinEntries(reading, coin, each)) : []
  const balances = new Map(coin ? [[assetId(coin), own.state.balance]] : [])
  for (const { asset, state, transactions } of held) {
    entries.push(...transactions.flatMap((each) => jettonEntries(reading, asset, each, orders)))
    const balance = await jettonBalanceOf(reading, asset, state)
    if (balance !== undefined) balances.set(assetId(asset), balance)
  }
  const jettons = held.map(({ asset, holder, state }) => [
    asset.reference,
    { holder, lt: `${state.last.lt}` },
  ])
  const position = {
    lt: `${own.state.last.lt}`,
    jettons: Object.fromEntries(jettons),
    orders: Object.fromEntries(orders),
  }
  const block = { number: numberOf(own.state.last.lt) + 1, hash: '', time: own.state.time * 1000 }
  return { block, balances, entries, position, holders }
}

async function newsOf(
  { network, chain, seqno, account }: Reading,
  address: string,
  afterLt: string | undefined,
): Promise<News> {
  const state = await readState(network, chain, address)
  if (state.block < seqno || state.last.lt < BigInt(afterLt ?? 0))
    throw new KeywardError('unavailable', `A node of ${chain} lags behind block ${seqno}`)
  const transactions: WalletTransaction[] = []
  for await (const each of transactionsOf(
    network,
    { chain, address },
    state.last,
    afterLt ?? '0',
  )) {
    // A transaction's time is in whole seconds.
    if (afterLt === undefined && each.time < Math.floor(account.since / 1000)) break
    transactions.push(each)
  }
  return { state, transactions: transactions.reverse() }
}

/** A holder with an unusual layout is asked only for its opening balance: the answer may be stale. */
async function jettonBalanceOf(
  { network, chain, account: { address, position } }: Reading,
  { reference: master }: Asset,
  { isDeployed, data }: State,
): Promise<bigint | undefined> {
  if (!isDeployed) return 0n
  const balance = jettonBalanceIn(data, address, master)
  if (balance !== undefined || position?.jettons[master]) return balance
  const jettons = jettonsOn(network, chain)
  return (await jettons.claimOf((await jettons.walletOf(master, address)) ?? ''))?.balance
}

function ordersIn({ transactions }: News, holders: readonly string[]): [string, string][] {
  return transactions.flatMap(({ parsed, cause }) =>
    coinFlowsIn(parsed).flows.flatMap(({ direction, counterparty, messageLt }) =>
      cause && direction === 'out' && holders.includes(counterparty ?? '')
        ? [[`${messageLt}`, cause] as [string, string]]
        : [],
    ),
  )
}

/** Logical time moves on by a million or more with each block. */
const ltPerBlock = 1_000_000n
const numberOf = (lt: bigint): number => Number(lt / ltPerBlock)

function placeOf(
  { account: { address } }: Reading,
  asset: Asset,
  { hash, lt, time }: WalletTransaction,
  index: number,
): Pick<Entry, 'address' | 'asset' | 'txHash' | 'block' | 'order' | 'key'> {
  return {
    ...{ address, asset: assetId(asset), txHash: hash, key: `${index}` },
    block: { number: numberOf(lt), hash: '', time: time * 1000 },
    order: Number(lt % ltPerBlock) * 8 + index,
  }
}

const transferOf = ({ messageLt, ...flow }: Flow) => ({ ...flow, kind: 'transfer' }) as const

function coinEntries(reading: Reading, coin: Asset, transaction: WalletTransaction): Entry[] {
  const { cause } = transaction
  const { flows, fee } = coinFlowsIn(transaction.parsed)
  // An account pays for receiving too, which nobody has signed for.
  const paid = { kind: 'fee', direction: 'out', amount: fee, counterparty: null } as const
  return [...flows.map(transferOf), { ...paid, isIncidental: !cause }]
    .map((each, index) => ({ ...each, ...placeOf(reading, coin, transaction, index), cause }))
    .filter(({ amount }) => amount > 0n)
}

function jettonEntries(
  reading: Reading,
  asset: Asset,
  transaction: WalletTransaction,
  orders: Map<string, string>,
): Entry[] {
  const { info } = transaction.parsed.inMessage ?? {}
  const order = info?.type === 'internal' && info.src.toRawString() === reading.account.address
  const cause = order ? orders.get(`${info.createdLt}`) : undefined
  if (order) orders.delete(`${info.createdLt}`)
  const flow = jettonFlowIn(transaction.parsed, reading.account.address)
  if (!flow?.amount) return []
  return [{ ...transferOf(flow), ...placeOf(reading, asset, transaction, 0), cause }]
}
