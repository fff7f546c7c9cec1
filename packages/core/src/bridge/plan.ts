import {
  assetId,
  type Crossing,
  callsOfCrossing,
  type Holding,
  type Sendable,
  type Token,
} from '@keyward/chains'
import { and, eq } from 'drizzle-orm'
import type { Access } from '../access/access.ts'
import { accountOn } from '../account/account.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { marketOf } from '../node/fees.ts'
import { readBalance } from '../node/funds.ts'
import { quote } from '../node/quote.ts'
import type { Door } from '../request/draft.ts'
import { WrongAssumption } from '../request/save.ts'
import { wallets } from '../wallet/wallet.sql.ts'
import { checkRoute } from './check.ts'
import type { Transit } from './funding.ts'

export interface Plan {
  readonly crossing: Crossing
  readonly funding: Transit
}

type Wallet = Access['wallet']

/** About what a token transfer takes. It cannot be estimated while the tokens are not there. */
const transferGas = 80_000n

/** The errors of a payment that cannot be funded, by the names that wallets know them under. */
export const reasonsByCode = {
  insufficient_funds: 'insufficientFunds',
  insufficient_gas: 'insufficientGasFunds',
  no_route: 'noRoutesAvailable',
} as const

/** Finds the bridge that a token transfer needs, if it needs one and may have one. */
export async function planBridge(
  core: Core,
  { wallet, assumed }: Access,
  { intent }: Sendable,
  { bridge }: Door,
  isSponsored: boolean,
): Promise<Plan | undefined> {
  const { catalog, nodes } = core
  const [{ call, spends, chain }] = intent.actions
  const [needed] = spends
  const token = call?.name === 'transfer' && needed && catalog.token(needed.asset)
  if (!token) return undefined
  const twins = catalog
    .tokensNamed(token.symbol)
    .filter(({ asset, decimals }) => asset.chain !== chain && decimals === token.decimals)
    .filter(({ asset }) => asset.standard === 'erc20' && nodes.serves(asset.chain))
    .filter(({ asset }) => catalog.isTestnet(asset.chain) === catalog.isTestnet(chain))
    .filter(({ asset }) => nodes.settingsOf(asset.chain).routers.length > 0)
  if (!bridge && (twins.length === 0 || !(await hasOptedIn(core, wallet)))) return undefined

  const balanceOf = async ({ asset }: Token): Promise<bigint> =>
    (await readBalance(core, asset, wallet.address)) ?? 0n
  const isSpokenFor = await isAwaited(core, wallet, assetId(token.asset))
  const shortfall = {
    asset: token.asset,
    amount: needed.amount - (isSpokenFor ? 0n : await balanceOf(token)),
  }
  if (shortfall.amount <= 0n) return undefined
  // No quote is asked for on the word of a remembered standing.
  if (assumed) throw new WrongAssumption()
  const held = await Promise.all(
    twins.map(async (twin) => ({ asset: twin.asset, amount: await balanceOf(twin) })),
  )
  const sources = held
    .filter(({ amount }) => amount >= shortfall.amount)
    .sort((a, b) => (a.amount > b.amount ? -1 : 1))
  const lack = `The wallet lacks ${catalog.describe(shortfall)} on ${catalog.chainName(chain)}`
  if (sources.length === 0)
    throw new KeywardError('insufficient_funds', `${lack}, and no other chain has that much`)
  if (!isSponsored)
    await needCoin(core, wallet, chain, transferGas * (await marketOf(core, chain)).max)

  const tries = await Promise.allSettled(
    sources.slice(0, 3).map((source) => planFrom(core, wallet, source, shortfall, bridge?.maxCost)),
  )
  const [cheapest] = tries
    .flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
    .sort((a, b) => (BigInt(a.crossing.amount) < BigInt(b.crossing.amount) ? -1 : 1))
  if (cheapest) return cheapest
  throw (tries[0] as PromiseRejectedResult).reason
}

/** Whether another payment waits for a bridge, and so counts on all that the wallet has of a token. */
async function isAwaited({ db }: Core, { id }: Wallet, asset: string): Promise<boolean> {
  const found = await db.$client`
    select from requests
    where wallet_id = ${id} and status in ('queued', 'submitted') and sending is not null
      and sending #>> '{funding,shortfall,asset}' = ${asset}`
  return found.length > 0
}

async function hasOptedIn({ db }: Core, { id }: Wallet): Promise<boolean> {
  return (await db.$count(wallets, and(eq(wallets.id, id), eq(wallets.autoBridge, true)))) > 0
}

async function needCoin(core: Core, wallet: Wallet, chain: string, amount: bigint): Promise<void> {
  const { catalog } = core
  const asset = catalog.coin(chain)
  if (((await readBalance(core, asset, wallet.address)) ?? 0n) >= amount) return
  const need = `about ${catalog.describe({ asset, amount })} on ${catalog.chainName(chain)}`
  throw new KeywardError('insufficient_gas', `The wallet needs ${need} for network fees`)
}

const written = ({ asset, amount }: Holding): Transit['from'] => ({
  asset: assetId(asset),
  amount: `${amount}`,
})

async function planFrom(
  core: Core,
  wallet: Wallet,
  source: Holding,
  shortfall: Holding,
  maxCost: bigint | undefined,
): Promise<Plan> {
  const { catalog } = core
  const { asset } = source
  const { chain } = asset
  const [here, there] = [chain, shortfall.asset.chain].map((id) => catalog.chainName(id))
  const wish = {
    account: wallet.address,
    from: { chain, token: asset.reference },
    to: { chain: shortfall.asset.chain, token: shortfall.asset.reference },
    amount: shortfall.amount,
  }
  const refuse = (problem: string): KeywardError =>
    new KeywardError('no_route', `The route from ${here} to ${there} ${problem}`)
  const route = await core.routes.find(wish)
  if (!route) throw new KeywardError('no_route', `There is no route from ${here} to ${there}`)
  const leaving = { asset, amount: route.amount }
  const cost = { asset, amount: route.amount - shortfall.amount }
  if (route.amount > source.amount) {
    const message = `With its cost the bridge takes ${catalog.describe(leaving)}, and the wallet has ${catalog.describe(source)} on ${here}`
    throw new KeywardError('insufficient_funds', message)
  }
  if (maxCost !== undefined && cost.amount > maxCost)
    throw refuse(`costs ${catalog.describe(cost)}, which is above maxCost`)
  await needCoin(core, wallet, chain, route.value)
  const checked = await checkRoute(core, wish, route)
  if (typeof checked === 'string') throw refuse(checked)

  const calls = callsOfCrossing(checked.crossing, wallet.address)
  const account = await accountOn(core, chain, wallet.address, calls)
  const quotes = await Promise.all(
    calls.map((call, index) => quote(core, chain, call, ((checked.gas[index] ?? 0n) * 3n) / 2n)),
  )
  const gas = account?.isSponsored ? 0n : quotes.reduce((sum, { fee }) => sum + fee, 0n)
  await needCoin(core, wallet, chain, gas + route.value)
  // This ceiling is fixed from here on, so it has room for fees to rise and for a bump.
  const gasFee = `${2n * gas}`
  return {
    crossing: { ...checked.crossing, gasFee, ...(account && { account }) },
    funding: {
      ...{ status: 'planned', tool: route.tool, seconds: route.seconds, gasFee },
      ...{ from: written(leaving), shortfall: written(shortfall), cost: written(cost) },
      maxFee: written({ asset: catalog.coin(chain), amount: 2n * gas + route.value }),
      steps: [
        `Let the bridge take exactly ${catalog.describe(leaving)} on ${here}`,
        `Bridge it to ${there} through ${route.tool}`,
        `Wait until ${catalog.describe(shortfall)} has arrived`,
        `Pay on ${there}`,
      ],
      // A bundle can start the bridges of several wallets, so its hash does not name this one.
      ...(account?.isSponsored && { reference: checked.reference }),
    },
  }
}
