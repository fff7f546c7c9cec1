import { type Asset, oneLine } from '@keyward/chains'
import { driverOn, isOutage, priceOf, type World } from '@keyward/sending'
import type { Finding } from './doctor.ts'

/* The doctor's checks of what policies on effects and dollars need. Without such a policy, a chain
 * does well without either, so each is only a warning. */

/** A node that is down has a finding of its own. */
function unlessDown<Found>(check: Promise<Found[]>): Promise<Found[]> {
  return check.catch((error: unknown) => (isOutage(error) ? [] : Promise.reject(error)))
}

/** Tries a simulation on each chain, and reads each of its price feeds. */
export async function checkEffects(world: World): Promise<Finding[]> {
  const { nodes, catalog } = world
  const checks = nodes.chains.flatMap((chain) => {
    const tokens = catalog.tokens.map(({ asset }) => asset).filter((asset) => asset.chain === chain)
    const assets = [catalog.coin(chain), ...tokens.filter(({ standard }) => standard !== 'slip44')]
    // A wrapped coin has the coin's feed, unless it was given its own.
    const distinct = assets.filter(
      (asset, index) =>
        index ===
        assets.findIndex((each) => catalog.priceSourceOf(each) === catalog.priceSourceOf(asset)),
    )
    return [checkSimulation(world, chain), ...distinct.map((asset) => checkFeed(world, asset))]
  })
  return (await Promise.all(checks.map(unlessDown))).flat()
}

async function checkSimulation(world: World, chain: string): Promise<Finding[]> {
  const { simulator } = driverOn(world, chain)
  if (!simulator) return []
  const subject = `simulation ${chain}`
  const problem = await simulator.examine(world, chain)
  if (!problem) return []
  const fix = 'Add a node that can. Until then, policies that read effects deny its sends'
  return [{ subject, found: oneLine(problem, 400), fix, isWarning: true }]
}

async function checkFeed(world: World, asset: Asset): Promise<Finding[]> {
  const { catalog } = world
  const { chain } = asset
  const source = catalog.priceSourceOf(asset)
  const { feeds } = driverOn(world, chain)
  if (!source || !('feed' in source) || !feeds) return []
  const symbol = catalog.token(asset)?.symbol ?? catalog.coinSymbol(chain)
  const subject = `price ${symbol} ${chain}`
  const [price, round, description] = await Promise.all([
    priceOf(world, asset),
    feeds.read(world, chain, source.feed),
    feeds.describe(world, chain, source.feed),
  ])
  const warn = (found: string, fix: string): Finding[] => [{ subject, found, fix, isWarning: true }]
  if (price instanceof Error)
    return warn(
      price.message,
      'Correct its "prices" in KEYWARD_CHAINS. Until then, amounts in USD deny it',
    )
  const age = round instanceof Error ? '' : `, ${round.ageSeconds} s old`
  const name = description instanceof Error ? 'no description' : `"${oneLine(description, 60)}"`
  const found = `${price} USD${age}, from a feed with ${name}`
  // A wrapped or bridged token, such as WBTC or USDC.e, goes by its original's feed.
  const [, base] = /^"(\w+) ?\/ ?USD"$/i.exec(name) ?? []
  if (base && symbol.toUpperCase().includes(base.toUpperCase())) return [{ subject, found }]
  return warn(found, `Check that ${source.feed} is the feed for ${symbol} / USD`)
}
