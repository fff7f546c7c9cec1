import { assetId } from '@keyward/chains'
import type { Block, Entry, Movement, Network, Watched } from '@keyward/sending'
import type { Hex } from 'viem'
import { callsInBatch } from '../../parse/account.ts'
import { erc20 } from '../../parse/effect.ts'
import type { Operation } from '../../parse/operation.ts'
import { isEvent, logsOf, wordOf } from '../account/outcome.ts'
import { codeOf } from '../node/code.ts'
import { addressIn, amountIn } from '../node/events.ts'
import { coinLogger, feeOf, movementsIn, type NodeReceipt } from '../node/mined.ts'
import { Unsteady } from './cursor.ts'
import { type EventLog, topics } from './events.ts'
import type { BriefTransaction, NodeTransaction } from './range.ts'

/** A transaction that touches a wallet. */
export interface Case {
  readonly hash: string
  readonly block: Block
  readonly index: number
  /** All of its logs that a scan reads, whomever they are about. */
  readonly logs: readonly EventLog[]
  /** Present if a wallet sent it, or is paid its value. */
  readonly direct?: { readonly body: BriefTransaction; readonly receipt: NodeReceipt }
}

interface Site {
  readonly network: Network
  readonly watched: Watched
  readonly wallets: ReadonlySet<string>
  readonly tokens: ReadonlySet<string>
}

/** A movement, with what tells it from the others in its transaction. */
interface Move extends Movement {
  readonly key: string
  /** The user operation that it is part of. */
  readonly operation?: EventLog | undefined
}

const nobody = `0x${'0'.repeat(40)}`

/** What a transaction has changed of the wallets' balances, as far as that is visible. */
export async function entriesOf(site: Site, found: Case): Promise<Entry[]> {
  const { network, watched, wallets } = site
  const { hash: txHash, block, index, direct } = found
  const assets = new Set(watched.assets.map(assetId))
  const coin = assetId(network.catalog.coin(watched.chain))
  const moves = [...(await unloggedMoves(site, found, coin)), ...loggedMoves(site, found)].filter(
    // Anyone can have a real token log a transfer of nothing, to plant an address in a history.
    ({ asset, amount, from, to }) => assets.has(asset) && amount > 0n && from !== to,
  )
  const causeFor = (address: string, { operation }: Move): string | undefined => {
    if (operation && addressIn(operation, 2) === address) return operation.topics[1]
    return direct?.body.from === address ? txHash : undefined
  }
  const isPulled = (move: Move): boolean => wallets.has(move.from) && !causeFor(move.from, move)
  const pull = moves.some(isPulled) ? await pullIn(site, txHash) : undefined

  const entries = moves.flatMap((move, place): Entry[] => {
    const { asset, amount, from, to, key } = move
    const order = index * 1024 + Math.min(place, 1022)
    const common = { kind: 'transfer', asset, amount, txHash, block, order, key } as const
    const sides = [
      { address: from, direction: 'out', counterparty: to, ...(isPulled(move) && pull) },
      { address: to, direction: 'in', counterparty: from },
    ] as const
    return sides
      .filter(({ address }) => wallets.has(address))
      .map((side) => ({ ...common, ...side, cause: causeFor(side.address, move) }))
  })
  const fee = direct && assets.has(coin) ? feeOf(direct.receipt, direct.body.gasPrice) : 0n
  if (!direct || fee === 0n || !wallets.has(direct.body.from)) return entries
  const paid = { address: direct.body.from, direction: 'out', kind: 'fee', amount: fee } as const
  const place = { txHash, block, order: index * 1024 + 1023, key: 'fee' }
  return [...entries, { ...paid, ...place, asset: coin, counterparty: null, cause: txHash }]
}

async function pullIn(
  { network, watched: { chain } }: Site,
  hash: string,
): Promise<Pick<Entry, 'input' | 'takers'>> {
  const method = 'eth_getTransactionByHash'
  const transaction = await network.nodes.read<NodeTransaction | null>(chain, method, hash)
  if (!transaction) throw new Unsteady(`A node of ${chain} lacks ${hash}`)
  const { input, from, to } = transaction
  return { input, takers: (to ? [from, to] : [from]).map((each) => each.toLowerCase()) }
}

function operationsIn({ logs }: Case): EventLog[] {
  return logs.filter((log) => isEvent(log, topics.operation))
}

function loggedMoves({ network, watched: { chain }, tokens }: Site, found: Case): Move[] {
  const { logs } = found
  const coin = network.catalog.coin(chain)
  const operations = new Map(
    operationsIn(found).flatMap((operation) =>
      logsOf(operation.topics[1] ?? '', logs).map((log) => [log, operation] as const),
    ),
  )
  const transfers = movementsIn(coin, logs)
  const wrapping = (log: EventLog): Movement[] => {
    const isDeposit = log.topics[0] === topics.deposit
    if (!(isDeposit || log.topics[0] === topics.withdrawal)) return []
    if (!tokens.has(log.address) || log.topics.length !== 2) return []
    const [asset, holder, amount] = [
      assetId(erc20(chain, log.address)),
      addressIn(log, 1),
      amountIn(log),
    ]
    const between = (other: string): Movement =>
      isDeposit
        ? { asset, amount, from: other, to: holder }
        : { asset, amount, from: holder, to: other }
    // Some wrappers log the mint or the burn as well.
    const { from, to } = between(nobody)
    const isLogged = transfers.some(
      (each) => each.asset === asset && each.from === from && each.to === to,
    )
    return isLogged ? [] : [between(log.address)]
  }
  return logs.flatMap((log) =>
    [...movementsIn(coin, [log]), ...wrapping(log)].map((movement) => ({
      ...movement,
      key: `log ${Number(log.logIndex)}`,
      operation: operations.get(log),
    })),
  )
}

/**
 * Before the Amsterdam fork the coin leaves no log. What shows is a transaction's own value, and
 * what a wallet's smart account was told to pay. The rest is left to reconciliation.
 */
async function unloggedMoves(site: Site, found: Case, asset: string): Promise<Move[]> {
  const { network, watched, wallets } = site
  if (found.logs.some(({ address }) => address === coinLogger)) return []
  const paidBy = (from: string, data: Hex, name: string): Move[] =>
    callsInBatch(data).map(({ target, value }, call) => ({
      ...{ asset, from, to: target.toLowerCase(), amount: value },
      key: `${name} call ${call}`,
    }))
  const moves: Move[] = []
  if (found.direct && Number(found.direct.receipt.status) === 1) {
    const { from, to, value: amount, ownInput } = found.direct.body
    const payee = to ?? found.direct.receipt.contractAddress?.toLowerCase() ?? nobody
    moves.push({ asset, from, to: payee, amount, key: 'value' })
    const batched = ownInput ? paidBy(from, ownInput, 'own') : []
    // Without the code, such calldata does nothing.
    if (batched.some((move) => move.amount > 0n) && (await codeOf(network, watched.chain, from)))
      moves.push(...batched)
  }
  for (const operation of operationsIn(found)) {
    const [hash = '', sender] = [operation.topics[1], addressIn(operation, 2)]
    const stored =
      wallets.has(sender) && wordOf(operation, 1) === 1n && (await watched.stored(hash))
    if (!stored) continue
    const { callData }: Operation = JSON.parse(stored)
    moves.push(...paidBy(sender, callData, hash).map((move) => ({ ...move, operation })))
  }
  return moves
}
