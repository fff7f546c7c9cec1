import {
  type Asset,
  assetId,
  formatUsd,
  type Holding,
  practicallyUnlimited,
  worthOf,
} from '@keyward/chains'
import { toSeconds } from '@keyward/policy'
import { driverOn, type World } from '../queue/driver.ts'
import { isOutage } from '../queue/tick.ts'

/** Dollars for one whole token as of now, or why there is no price to go by. It throws an outage. */
export async function priceOf(
  world: World,
  asset: Asset,
  { mayBeStale } = { mayBeStale: false },
): Promise<string | Error> {
  const { catalog, nodes } = world
  const { chain } = asset
  const subject = `${catalog.nameOf(asset)} on ${catalog.chainName(chain)}`
  const source = catalog.priceSourceOf(asset)
  if (!source) return new Error(`${subject} has no price`)
  if ('usd' in source) return source.usd
  const { feeds } = driverOn(world, chain)
  if (!feeds || !nodes.serves(chain)) return new Error(`${subject} has no price without a node`)
  const round = await feeds.read(world, chain, source.feed)
  const unfit = (why: string): Error => new Error(`the price of ${subject} is unknown, as ${why}`)
  if (round instanceof Error) return unfit(round.message)
  const { answer, ageSeconds } = round
  if (Number(answer) <= 0) return unfit(`its feed answers ${answer}`)
  if (mayBeStale || ageSeconds <= toSeconds(source.maxAge)) return answer
  return unfit(`its feed is stale: ${ageSeconds} seconds old, where ${source.maxAge} is allowed`)
}

/** A figure that is only shown may be this old. */
const shownMilliseconds = 10_000

/** The price to show an asset at, if there is one. No decision rests on it. */
async function shownPriceOf(world: World, asset: Asset): Promise<string | undefined> {
  const { nodes, clock, catalog } = world
  if (!catalog.priceSourceOf(asset)) return undefined
  const price = await nodes
    .shared(`price ${assetId(asset)}`, clock.now() - shownMilliseconds, () => priceOf(world, asset))
    .catch((error: unknown) => (isOutage(error) ? error : Promise.reject(error)))
  return price instanceof Error ? undefined : price
}

/** What an amount is worth in dollars, as a decimal number: at a given price, or else at today's. */
export async function usdOf(
  world: World,
  { asset, amount }: Holding,
  given?: string,
): Promise<string | null> {
  const decimals = world.catalog.decimalsOf(asset)
  if (decimals === undefined || amount >= practicallyUnlimited) return null
  if (amount === 0n) return world.catalog.priceSourceOf(asset) ? '0' : null
  const price = given ?? (await shownPriceOf(world, asset))
  return price === undefined ? null : formatUsd(worthOf(amount, { price, decimals }, 'down'))
}
