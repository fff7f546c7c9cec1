import type { Feeds, Network, Round } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Hex } from 'viem'
import { decodeFunctionResult, encodeFunctionData, formatUnits, parseAbi } from 'viem/utils'
import { knownChains } from '../../parse/known.ts'
import { verdictOf } from './verdict.ts'

const abi = parseAbi([
  'function decimals() view returns (uint8)',
  'function description() view returns (string)',
  'function latestRoundData() view returns (uint80, int256 answer, uint256 startedAt, uint256 updatedAt, uint80)',
])
type Answers = {
  decimals: number
  description: string
  latestRoundData: readonly [bigint, bigint, bigint, bigint, bigint]
}

/** While a sequencer is down its feeds stand still, and afterwards they need time to catch up. */
const graceSeconds = 3600

/** Reads Chainlink's feeds. */
export const feeds: Feeds = {
  read: (network, chain, feed) =>
    // Requests that are judged at the same moment share one reading.
    network.nodes.shared(`feed ${chain} ${feed}`, network.clock.now(), () =>
      read(network, chain, feed),
    ),
  describe: async (network, chain, feed) =>
    (await ask(network, chain, feed, 'description')) ?? new Error(noFeed(feed)),
}

const noFeed = (feed: string): string => `${feed} does not answer as a price feed`

async function read(network: Network, chain: string, feed: string): Promise<Round | Error> {
  const { nodes, clock, catalog } = network
  const sequencer = catalog.sequencerFeedOf(chain)
  const [round, decimals, uptime, head] = await Promise.all([
    ask(network, chain, feed, 'latestRoundData'),
    ask(network, chain, feed, 'decimals'),
    sequencer ? ask(network, chain, sequencer, 'latestRoundData') : undefined,
    nodes.read<{ timestamp: string } | null>(chain, 'eth_getBlockByNumber', 'latest', false),
  ])
  if (!round || decimals === undefined) return new Error(noFeed(feed))
  // A local chain that has a rollup's id has no sequencer, and no feed at its address.
  if (sequencer && !uptime && sequencer !== knownChains[chain]?.sequencerFeed)
    return new Error(noFeed(sequencer))
  // A node that has stopped has an old block, and a clock can be wrong. Neither may hide an age.
  const now = Math.max(Math.floor(clock.now() / 1000), Number(head?.timestamp ?? 0))
  const [, isDown = 0n, upSince = 0n] = uptime ?? []
  if (isDown !== 0n) return new Error("the chain's sequencer is down")
  if (now - Number(upSince) < graceSeconds)
    return new Error("the chain's sequencer has been back for less than an hour")
  const [, answer, , updatedAt] = round
  return { answer: formatUnits(answer, decimals), ageSeconds: Math.max(now - Number(updatedAt), 0) }
}

/** Gives nothing if the contract is not there, or reverts. */
async function ask<Name extends keyof Answers>(
  { nodes }: Network,
  chain: string,
  to: string,
  name: Name,
): Promise<Answers[Name] | undefined> {
  const functionName: keyof Answers = name
  const call = { to, data: encodeFunctionData({ abi, functionName }) }
  const { reply, words } = await nodes.consult(chain, 'eth_call', [call, 'latest'])
  if ('error' in reply) {
    if (verdictOf(reply.error)) return undefined
    throw new KeywardError(
      'unavailable',
      `No node of ${chain} reads the price feed ${to}: ${words}`,
    )
  }
  try {
    return decodeFunctionResult({ abi, functionName, data: reply.result as Hex }) as Answers[Name]
  } catch {
    return undefined
  }
}
