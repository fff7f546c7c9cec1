import { randomBytes } from 'node:crypto'
import {
  type Asset,
  assetId,
  assetOfId,
  type Effects,
  type Json,
  oneLine,
  Unsimulated,
} from '@keyward/chains'
import type { Earlier, Network, Simulator } from '@keyward/sending'
import type { Pricing } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { toHex } from 'viem/utils'
import { nowhere } from '../../parse/account.ts'
import { balancesIn, readerOf } from './balances.ts'
import { effectsIn, type Site, sumOf } from './effects.ts'
import { marketOf, smaller } from './fees.ts'
import type { Unsigned } from './gas.ts'
import { quoteAt, withPrice } from './quote.ts'
import { asUnsimulated, type Rehearsed, runCalls } from './simulate.ts'

/*
 * A contract can tell a simulation by its gas, its fees and its block, so those are as real as they
 * can be. Balances are read between the calls, since a token need not log what it moves.
 */

/** For a call that has not been estimated. It is simulated again with its own before it is signed. */
const provisionalGas = 3_000_000n
/** Room in a balance for a rollup's own fee, which a node that validates also asks for. */
const l1Margin = 10n ** 15n
/** Past these it would be too much to store with a request, and to read back at each of its steps. */
const [mostFlows, mostTokens] = [1000, 100]

export const simulator: Simulator = {
  async simulate(network, address, rehearsal) {
    const { sendable, done = 0, earlier, gas, pricing } = rehearsal
    const { chain, actions } = sendable.intent
    if (actions.some(({ kind }) => kind === 'bridge' || kind === 'delegation'))
      return new Unsimulated('unsent', 'a send that bridges or delegates cannot be simulated')
    const [header, market] = await Promise.all([headerOf(network, chain), marketOf(network, chain)])
    const calls = sendable.calls.slice(done).map((call, index): Priced => {
      const estimated = (index === 0 && gas) || provisionalGas
      const own = call.gas === undefined ? estimated : BigInt(call.gas as string)
      return { call, pricing: (index === 0 && pricing) || quoteAt(call, market, own, 0n) }
    })
    const site = { catalog: network.catalog, chain, address }
    const called = actions.flatMap(({ target }) => target ?? [])
    const stage = { ...(await stageOf(network, site, header, { earlier, calls })), called }
    const { catalog } = network
    const known = [...catalog.tokens.map(({ asset }) => asset), ...rehearsal.tokens]
    const first = await run(stage, tokensAmong(site, known))
    if (first instanceof Unsimulated) return first
    // The tokens that only the logs have named are compared in a second run.
    const seen = first.flatMap(({ sent, received }) => [...sent, ...received])
    const all = tokensAmong(site, [...seen.map(({ asset }) => assetOfId(asset)), ...known])
    const isKnown = new Set(known.map(assetId))
    return all.every((token) => isKnown.has(assetId(token))) ? first : run(stage, all)
  },

  async examine(network, chain) {
    const site = { catalog: network.catalog, chain, address: toHex(randomBytes(20)) }
    const [header, market] = await Promise.all([headerOf(network, chain), marketOf(network, chain)])
    const call = { from: site.address, to: nowhere, data: '0x', value: '0x1' }
    const calls = [{ call, pricing: quoteAt(call, market, 1_000_000n, 0n) }]
    const stage = await stageOf(network, site, header, { earlier: [], calls })
    const outcome = await run(stage, []).catch(asUnsimulated)
    if (outcome instanceof Unsimulated) return outcome.message
    return outcome[0]?.sent[0] ? undefined : 'its simulations do not show moves of the coin'
  },
}

type Header = Record<'number' | 'miner', string> & { baseFeePerGas?: string | null }

interface Priced {
  readonly call: Unsigned
  readonly pricing: Pricing
}

/** A simulation, but for the tokens that it compares. */
interface Stage {
  readonly network: Network
  readonly site: Site
  readonly header: Header
  readonly earlier: readonly Priced[]
  /** The base fee alone, which is what the calls around its own pay. */
  readonly atCost: Omit<Pricing, 'gas'>
  readonly calls: readonly Priced[]
  /** The contracts that the wallet calls itself, also through its own code. */
  readonly called?: readonly string[]
  readonly stateOverrides: Record<string, { balance: string }>
}

async function headerOf({ nodes }: Network, chain: string): Promise<Header> {
  const header = await nodes.read<Header | null>(chain, 'eth_getBlockByNumber', 'latest', false)
  if (header) return header
  throw new KeywardError('unavailable', `A node of ${chain} has no latest block`)
}

function tokensAmong({ chain }: Site, assets: readonly Asset[]): Asset[] {
  const tokens = assets.filter((asset) => asset.chain === chain && asset.standard === 'erc20')
  return [...new Map(tokens.map((asset) => [asset.reference, asset])).values()].slice(0, mostTokens)
}

async function stageOf(
  network: Network,
  site: Site,
  header: Header,
  { earlier: all, calls }: { earlier: readonly Earlier[]; calls: readonly Priced[] },
): Promise<Stage> {
  const { chain, address } = site
  const read = async (method: string, account: string): Promise<bigint> =>
    BigInt(await network.nodes.read<string>(chain, method, account, header.number))
  const signers = new Set(all.flatMap(({ call, signed }) => (signed ? `${call.from}` : [])))
  const [balance, counts] = await Promise.all([
    read('eth_getBalance', address),
    Promise.all(
      [...signers].map(
        async (from) => [from, await read('eth_getTransactionCount', from)] as const,
      ),
    ),
  ])
  const mined = new Map(counts)
  // A send that offers less than the base fee waits for that to fall.
  const offers = calls.map(({ pricing }) => pricing.max)
  const baseFee = offers.reduce(smaller, BigInt(header.baseFeePerGas ?? 0))
  const atCost = { max: baseFee, tip: 0n, isLegacy: !header.baseFeePerGas }
  const earlier = all
    .filter(({ call, signed }) => !signed || signed.nonce >= (mined.get(`${call.from}`) ?? 0n))
    .map(({ call, signed }) => ({
      call,
      pricing: { ...atCost, gas: signed?.gas ?? provisionalGas },
    }))

  // A send that lacks only coins waits for them, and is simulated as if they had come.
  const needs = new Map<string, bigint>()
  for (const { call, pricing } of [...earlier, ...calls]) {
    const from = `${call.from}`.toLowerCase()
    const cost = BigInt(`${call.value ?? 0}`) + pricing.gas * pricing.max
    needs.set(from, (needs.get(from) ?? l1Margin) + cost)
  }
  const short = [...needs].filter(
    ([from, need]) => from !== address.toLowerCase() || need > balance,
  )
  const stateOverrides = Object.fromEntries(
    short.map(([from, need]) => [from, { balance: toHex(need) }]),
  )
  return { network, site, header, earlier, calls, atCost, stateOverrides }
}

function plain({ from, to, data, value, accessList }: Unsigned): Record<string, Json> {
  const fields = Object.entries({ from, to, data, value, accessList })
  return Object.fromEntries(fields.filter(([, each]) => each !== undefined)) as Record<string, Json>
}

async function run(stage: Stage, tokens: readonly Asset[]): Promise<Effects[] | Unsimulated> {
  const { network, site, header, earlier, calls, atCost, stateOverrides } = stage
  const assets = [site.catalog.coin(site.chain), ...tokens]
  // The reader is put at a new address each time, which no contract can look out for.
  const [from, to] = [toHex(randomBytes(20)), toHex(randomBytes(20))]
  const code = readerOf(assets.map((asset) => ({ address: site.address, asset })))
  const probe = withPrice(
    { from, to },
    { ...atCost, gas: 300_000n + 60_000n * BigInt(assets.length) },
  )
  const shown = ({ call, pricing }: Priced): object => withPrice(plain(call), pricing)
  const baseFee = header.baseFeePerGas && { baseFeePerGas: toHex(atCost.max) }
  const block = {
    calls: [...earlier.map(shown), probe, ...calls.flatMap((each) => [shown(each), probe])],
    stateOverrides: { ...stateOverrides, [from]: { balance: toHex(10n ** 30n) }, [to]: { code } },
    blockOverrides: { feeRecipient: header.miner, ...baseFee },
  }
  const results = await runCalls(network, site.chain, header.number, block, { validation: true })
  if (results instanceof Unsimulated) return results

  const own = results.slice(earlier.length)
  const all: Effects[] = []
  for (const [index, { pricing }] of calls.entries()) {
    const [before, result, after] = own.slice(2 * index) as [Rehearsed, Rehearsed, Rehearsed]
    if (result.revert)
      return new Unsimulated(
        'reverts',
        `it reverts in its simulation: ${oneLine(result.revert, 200)}`,
      )
    const [first, last] = [before, after].map(({ output }) => balancesIn(output, assets.length))
    if (!first || !last)
      return new Unsimulated('failed', `no node of ${site.chain} reads balances in a simulation`)
    const price = smaller(pricing.max, atCost.max + pricing.tip)
    const changes = assets.flatMap((asset, at) => {
      const [was, is] = [first[at], last[at]]
      const fee = asset.standard === 'slip44' ? result.gas * price : 0n
      return was === undefined || is === undefined ? [] : { asset, change: is - was + fee }
    })
    const logged = effectsIn(site, result.logs, stage.called)
    all.push(changes.reduce(withBalance, logged))
  }
  if (all.flatMap((effects) => Object.values(effects).flat()).length <= mostFlows) return all
  return new Unsimulated('failed', `it makes more than ${mostFlows} transfers and approvals`)
}

/** Makes what the logs say of an asset agree with how the wallet's balance has changed. */
function withBalance(
  effects: Effects,
  { asset, change }: { asset: Asset; change: bigint },
): Effects {
  const id = assetId(asset)
  const [sent, received] = [sumOf(effects.sent, id), sumOf(effects.received, id)]
  const unlogged = change - (received - sent)
  // The coin leaves only by a call, which is logged. Its balance also shows fees that Keyward cannot
  // work out, such as a rollup's, so it only keeps a log from overstating what arrives.
  const isCoin = asset.standard === 'slip44'
  if (unlogged === 0n || (isCoin && unlogged > 0n)) return effects
  if (unlogged > 0n)
    return { ...effects, received: [...effects.received, { asset: id, amount: `${unlogged}` }] }
  let missing = -unlogged
  const arrived = effects.received.flatMap((each) => {
    const less = each.asset === id ? smaller(missing, BigInt(each.amount)) : 0n
    missing -= less
    return less === BigInt(each.amount) ? [] : { ...each, amount: `${BigInt(each.amount) - less}` }
  })
  const taken = missing > 0n && !isCoin ? [{ asset: id, amount: `${missing}` }] : []
  return { ...effects, received: arrived, sent: [...effects.sent, ...taken] }
}
