import { bridgesByItself } from '@keyward/admin'
import { assetId, type Crossing, type Holding, type Sendable, type Token } from '@keyward/chains'
import { isAwaited, type Network, type Sender } from '@keyward/sending'
import type { Access, RequestSource, Transit } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { callsOfCrossing } from '../../parse/bridge.ts'
import { accountOn } from '../account/account.ts'
import { marketOf } from '../node/fees.ts'
import { readBalance } from '../node/funds.ts'
import { quote } from '../node/quote.ts'
import { checkRoute } from './check.ts'
import { lifi } from './lifi.ts'

export interface Plan {
  readonly crossing: Crossing
  readonly funding: Transit
}

type Wallet = Access['wallet']

/** About what a token transfer takes. It cannot be estimated while the tokens are not there. */
const transferGas = 80_000n

/** Finds the bridge that a token transfer needs, if it needs one and may have one. */
export async function planBridge(
  sender: Sender,
  { wallet }: Access,
  { intent }: Sendable,
  { bridge }: RequestSource,
  isSponsored: boolean,
): Promise<Plan | undefined> {
  const { catalog, nodes } = sender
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
  if (!bridge && (twins.length === 0 || !(await bridgesByItself(sender, wallet.id))))
    return undefined

  const balanceOf = async ({ asset }: Token): Promise<bigint> =>
    (await readBalance(sender, asset, wallet.address)) ?? 0n
  const isSpokenFor = await isAwaited(sender, wallet, assetId(token.asset))
  const shortfall = {
    asset: token.asset,
    amount: needed.amount - (isSpokenFor ? 0n : await balanceOf(token)),
  }
  if (shortfall.amount <= 0n) return undefined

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
    await needCoin(sender, wallet, chain, transferGas * (await marketOf(sender, chain)).max)

  const tries = await Promise.allSettled(
    sources
      .slice(0, 3)
      .map((source) => planFrom(sender, wallet, source, shortfall, bridge?.maxCost)),
  )
  const [cheapest] = tries
    .flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
    .sort((a, b) => (BigInt(a.crossing.amount) < BigInt(b.crossing.amount) ? -1 : 1))
  if (cheapest) return cheapest
  throw (tries[0] as PromiseRejectedResult).reason
}

async function needCoin(
  network: Network,
  wallet: Wallet,
  chain: string,
  amount: bigint,
): Promise<void> {
  const { catalog } = network
  const asset = catalog.coin(chain)
  if (((await readBalance(network, asset, wallet.address)) ?? 0n) >= amount) return
  const need = `about ${catalog.describe({ asset, amount })} on ${catalog.chainName(chain)}`
  throw new KeywardError('insufficient_gas', `The wallet needs ${need} for network fees`)
}

const written = ({ asset, amount }: Holding): Transit['from'] => ({
  asset: assetId(asset),
  amount: `${amount}`,
})

async function planFrom(
  sender: Sender,
  wallet: Wallet,
  source: Holding,
  shortfall: Holding,
  maxCost: bigint | undefined,
): Promise<Plan> {
  const { catalog } = sender
  const { asset } = source
  const { chain } = asset
  const [here, there] = [chain, shortfall.asset.chain].map((id) => catalog.chainName(id))
  const query = {
    account: wallet.address,
    from: { chain, token: asset.reference },
    to: { chain: shortfall.asset.chain, token: shortfall.asset.reference },
    amount: shortfall.amount,
  }
  const refuse = (problem: string): KeywardError =>
    new KeywardError('no_route', `The route from ${here} to ${there} ${problem}`)
  const route = await lifi(sender.lifi).find(query)
  if (!route) throw new KeywardError('no_route', `There is no route from ${here} to ${there}`)
  const leaving = { asset, amount: route.amount }
  const cost = { asset, amount: route.amount - shortfall.amount }
  if (route.amount > source.amount) {
    const message = `With its cost the bridge takes ${catalog.describe(leaving)}, and the wallet has ${catalog.describe(source)} on ${here}`
    throw new KeywardError('insufficient_funds', message)
  }
  if (maxCost !== undefined && cost.amount > maxCost)
    throw refuse(`costs ${catalog.describe(cost)}, which is above maxCost`)
  await needCoin(sender, wallet, chain, route.value)
  const checked = await checkRoute(sender, query, route)
  if (typeof checked === 'string') throw refuse(checked)

  const calls = callsOfCrossing(checked.crossing, wallet.address)
  const account = await accountOn(sender, chain, wallet.address, calls)
  const quotes = await Promise.all(
    calls.map((call, index) => quote(sender, chain, call, ((checked.gas[index] ?? 0n) * 3n) / 2n)),
  )
  const gas = account?.isSponsored ? 0n : quotes.reduce((sum, { fee }) => sum + fee, 0n)
  await needCoin(sender, wallet, chain, gas + route.value)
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
