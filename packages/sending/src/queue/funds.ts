import { type Asset, assetId, type Catalog, type Sendable } from '@keyward/chains'
import type { Failure, Send } from '@keyward/signer'
import { driverOf } from './driver.ts'
import { end } from './end.ts'
import type { Blocker } from './obstacle.ts'
import { block, inCoin, type QueueContext, type Tick } from './tick.ts'

/* Whether a wallet can pay for a send. */

/** What a wallet has of one asset, and what a send takes of it. */
interface Need {
  readonly asset: Asset
  readonly balance: bigint
  readonly amount: bigint
  readonly fee: bigint
}

/** The error for a send that cannot be paid for, with the amount that is missing. */
function shortageOf(catalog: Catalog, need: Need): Failure | undefined {
  const { asset, balance, amount, fee } = need
  const missing = amount + fee - balance
  if (missing <= 0n) return undefined
  const say = (some: bigint): string => catalog.describe({ asset, amount: some })
  const has = `The wallet has ${say(balance)} on ${catalog.chainName(asset.chain)}`
  const needs = `needs ${say(amount + fee)}${fee > 0n ? ' with the network fee' : ''}`
  return {
    code: amount > balance ? 'insufficient_funds' : 'insufficient_gas',
    message: `${has} and ${needs}; ${say(missing)} is missing`,
    details: { asset: assetId(asset), missing: `${missing}` },
  }
}

/** The coin that a send's calls carry. */
export function coinOf({ intent }: Sendable): bigint {
  return intent.actions.reduce((sum, { value = 0n }) => sum + value, 0n)
}

/** Checks that a wallet holds the coin for a new send, and with `hasTokens` its tokens too. */
export async function findShortage(
  { catalog }: { catalog: Catalog },
  sendable: Sendable,
  { fee, hasTokens }: { fee: bigint; hasTokens: boolean },
  balanceOf: (asset: Asset) => Promise<bigint | undefined>,
): Promise<Failure | undefined> {
  const { chain, actions } = sendable.intent
  const tokens = new Map<string, Omit<Need, 'balance'>>()
  for (const { asset, amount, sort } of hasTokens ? actions.flatMap(({ spends }) => spends) : []) {
    if (sort !== 'transfer' || asset.standard === 'slip44' || !catalog.token(asset)) continue
    const earlier = tokens.get(assetId(asset))?.amount ?? 0n
    tokens.set(assetId(asset), { asset, amount: earlier + amount, fee: 0n })
  }
  const coin = { asset: catalog.coin(chain), amount: coinOf(sendable), fee }
  for (const need of [...tokens.values(), coin]) {
    const shortage = shortageOf(catalog, { ...need, balance: (await balanceOf(need.asset)) ?? 0n })
    if (shortage) return shortage
  }
  return undefined
}

/** The obstacle of a transaction that costs more than the wallet has free. */
export function lowFunds(context: QueueContext, cost: bigint, funds: bigint): Blocker {
  const free = funds > 0n ? funds : 0n
  const [needs, has, missing] = [cost, free, cost - funds].map((some) => inCoin(context, some))
  const cause = `It needs ${needs} with its fee, and the wallet has ${has} free; add ${missing}`
  return { code: 'low_funds', cause }
}

/**
 * Has a request wait for the coin, with its asker's later ones. One that must not wait fails, unless
 * the transactions in flight, which leave only `funds` free, may yet leave enough.
 */
export async function lackFunds(
  tick: Tick,
  request: Send,
  { amount, fee, funds }: Pick<Need, 'amount' | 'fee'> & { funds: bigint },
): Promise<void> {
  const { catalog } = tick.sender
  const { sender, wallet } = tick
  const mustFail = request.sending.requireFunds && request.status === 'queued'
  const asset = catalog.coin(tick.queue.chain)
  // The tick's block is shared with other queues, and can be older than a deposit and this request.
  const balance =
    mustFail && (await driverOf(sender, wallet).balance(sender, asset, wallet.address))
  const error = mustFail && shortageOf(catalog, { asset, amount, fee, balance: balance || 0n })
  if (error) await end(tick, request, { status: 'failed', error })
  else block(tick, 'asker', request, lowFunds(tick, amount + fee, funds))
}
