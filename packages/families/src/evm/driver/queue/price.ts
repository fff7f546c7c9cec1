import type { Sendable } from '@keyward/chains'
import type { Network, Planned } from '@keyward/sending'
import { wouldRevert } from '../node/gas.ts'
import { type Quote, quote } from '../node/quote.ts'

/** The gas set aside for a call that cannot be estimated until another has been mined. */
const provisionalGas = 300_000n

/** Estimates the transactions of an EVM send, and gives the most that they may cost. */
export async function price(
  network: Network,
  { intent, calls: all, legs, crossing }: Sendable,
  hasDependency: boolean,
): Promise<{ fee: bigint } & Pick<Planned, 'estimate' | 'failure' | 'likelyFee'>> {
  const { chain } = intent
  // A bridge's own fees are in its plan.
  const calls = crossing ? all.slice(-1) : all
  const isWaiting = hasDependency || crossing !== undefined
  let quotes: Quote[]
  try {
    quotes = await Promise.all(
      calls.map((call, index) =>
        quote(network, chain, call).catch((error: unknown) => {
          const mayChange = isWaiting || index > 0
          if (!mayChange || !wouldRevert(error)) throw error
          return quote(network, chain, call, provisionalGas)
        }),
      ),
    )
  } catch (error) {
    if (!wouldRevert(error)) throw error
    const [call = {}] = calls
    const likely = await quote(network, chain, call, call.data === '0x' ? 21_000n : provisionalGas)
    return {
      fee: 0n,
      likelyFee: legs?.at(-1)?.isSponsored ? 0n : likely.fee,
      failure: { code: error.code, message: error.message, details: error.details },
    }
  }
  if (legs?.at(-1)?.isSponsored) return { fee: 0n }
  const fee = quotes.reduce((sum, each) => sum + each.fee, 0n)
  const [first] = quotes
  if (!first || isWaiting) return { fee }
  return {
    fee,
    estimate: { gas: `${first.gas}`, l1Fee: `${first.l1Fee}`, at: network.clock.now() },
  }
}
