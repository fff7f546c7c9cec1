import type { Action, Crossing, Leg, ParseContext, Sendable } from '@keyward/chains'
import { encodeFunctionData, parseAbi } from 'viem/utils'
import { legsOf } from './account.ts'
import { erc20 } from './effect.ts'
import { type Hex, toQuantity } from './hex.ts'

const abi = parseAbi(['function approve(address, uint256)'])

/** The transactions that start a bridge: an exact approval, and the router's call. */
export function callsOfCrossing(
  crossing: Omit<Crossing, 'gasFee'>,
  from: string,
): Sendable['calls'] {
  const { token, router, amount, data, value, resetsApproval } = crossing
  const approval = (units: bigint): Sendable['calls'][number] => ({
    ...{ from, to: token, value: '0x0' },
    data: encodeFunctionData({ abi, args: [router as Hex, units] }),
  })
  return [
    ...(resetsApproval ? [approval(0n)] : []),
    approval(BigInt(amount)),
    { from, to: router, data, value: toQuantity(BigInt(value)) },
  ]
}

/** What a bridge does. Its spend is its cost: the rest comes back to the wallet on the other side. */
export function interpretCrossing(
  crossing: Crossing,
  toChain: string,
  signer: ParseContext,
): { action: Action; description: string; legs: Leg[] } {
  const { catalog, address } = signer
  const { chain, router, account } = crossing
  const asset = erc20(chain, crossing.token)
  const moved = { asset, amount: BigInt(crossing.shortfall) }
  const cost = { asset, amount: BigInt(crossing.amount) - moved.amount }
  const fee = BigInt(crossing.gasFee) + BigInt(crossing.value)
  return {
    action: {
      ...{ kind: 'bridge', chain, target: router, opaque: false },
      // The router is approved and takes the tokens itself. Nothing is transferred to it.
      spends: [{ ...cost, sort: 'allowance', to: router }],
      maxFee: { asset: catalog.coin(chain), amount: fee },
      moves: { ...moved, into: erc20(toChain, crossing.toToken) },
    },
    description: `First bridge ${catalog.describe(moved)} from ${catalog.chainName(chain)}, for at most ${catalog.describe(cost)}`,
    legs: legsOf(callsOfCrossing(crossing, address), chain, account, signer),
  }
}
