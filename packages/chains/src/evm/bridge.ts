import { encodeFunctionData, parseAbi } from 'viem/utils'
import type { Signer } from '../family.ts'
import type { Action, Leg, Sendable } from '../intent.ts'
import { type Account, legsOf } from './account.ts'
import { erc20 } from './effect.ts'
import type { Hex } from './hex.ts'
import { toQuantity } from './quantity.ts'

/** How a payment gets what it lacks from another chain. Amounts are base units, in decimal. */
export type Crossing = {
  /** Where the money is, and the token's contract there. */
  chain: string
  token: string
  /** What leaves that chain. */
  amount: string
  /** The token's contract on the payment's chain, and how much of it the payment lacks. */
  toToken: string
  shortfall: string
  /** The call that starts the bridge. `value` pays for its message. */
  router: string
  data: string
  value: string
  /** The token takes no new approval until the old one is set to zero. */
  resetsApproval: boolean
  /** The most that its transactions may pay for gas. */
  gasFee: string
  account?: Account
}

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
  signer: Signer,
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
