import type { Sendable } from '@keyward/chains'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { type Quote, quote, wouldRevert } from '../node/quote.ts'
import { judge } from '../request/judge.ts'
import { withFee } from '../request/request.ts'
import type { About, Price } from '../sender.ts'

/** The gas set aside for a call that cannot be estimated until another has been mined. */
const provisionalGas = 300_000n

/** Estimates the transactions of an EVM send, and gives the most that they may cost. */
export async function price(
  core: Core,
  access: Access,
  { intent, calls: all, legs, crossing }: Sendable,
  { door, isWaiting: hasDependency }: About,
): Promise<Price> {
  const { chain } = intent
  // A bridge's own fees are in its plan.
  const calls = crossing ? all.slice(-1) : all
  const isWaiting = hasDependency || crossing !== undefined
  const verdictAt = async (fee: bigint): Promise<string> =>
    (await judge(core, access, withFee(core, intent, fee), door)).verdict
  // What policy refuses whatever it costs is refused as such, and costs no call to a node.
  // A rule can deny free transactions alone, so one wei is tried too.
  const verdict = await verdictAt(0n)
  if (verdict === 'deny' && (await verdictAt(1n)) === 'deny') return { fee: 0n }
  let quotes: Quote[]
  try {
    quotes = await Promise.all(
      calls.map((call, index) =>
        quote(core, chain, call).catch((error: unknown) => {
          const mayChange = isWaiting || index > 0
          if (!mayChange || !wouldRevert(error)) throw error
          return quote(core, chain, call, provisionalGas)
        }),
      ),
    )
  } catch (error) {
    if (!wouldRevert(error)) throw error
    return {
      fee: 0n,
      failure: { code: error.code, message: error.message, details: error.details },
    }
  }
  if (legs?.at(-1)?.isSponsored) return { fee: 0n }
  const fee = quotes.reduce((sum, each) => sum + each.fee, 0n)
  // An approval fixes the ceiling, so it needs room for the fees to rise and for a bump.
  const ceiling = verdict === 'review' && (await verdictAt(2n * fee)) === 'review' ? 2n * fee : fee
  const [first] = quotes
  if (!first || isWaiting) return { fee: ceiling }
  return {
    fee: ceiling,
    estimate: { gas: `${first.gas}`, l1Fee: `${first.l1Fee}`, at: Date.now() },
  }
}
