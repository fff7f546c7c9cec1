import { type Asset, type Catalog, type ParseContext, type Spend, unlimited } from '@keyward/chains'
import { brief } from './address.ts'
import { permit2 } from './known.ts'

/** What a call or a signed message does to the wallet's tokens. */
export interface Effect {
  /** How the summary words it. */
  readonly verb: 'send' | 'approve' | 'authorise' | 'revoke' | 'wrap' | 'unwrap'
  readonly spends: readonly Spend[]
  readonly readies?: Asset
  /** It also calls the other party, which may do anything. */
  readonly callsOn?: boolean
}

/** An ERC-20 token. */
export function erc20(chain: string, address: string): Asset {
  return { chain, standard: 'erc20', reference: address }
}

/** An allowance whose type has `bits` bits. Permit2 never draws down the largest one. */
export function allowance(amount: bigint, bits: number): bigint {
  return amount === (1n << BigInt(bits)) - 1n ? unlimited : amount
}

/** Whether a call to this account can move any token: Permit2, or the wallet's own code. */
export function commandsWallet(target: string | undefined, signer: ParseContext): boolean {
  return target === permit2 || target === signer.address.toLowerCase()
}

/** Words an effect for a summary, without the chain. */
export function describeEffect(effect: Effect, target: string, catalog: Catalog): string {
  const { verb, spends, readies } = effect
  if (readies) return `Let Permit2 handle ${catalog.token(readies)?.symbol ?? brief(target)}`
  const [first] = spends
  if (!first) return verb === 'revoke' ? `Reduce an approval of ${brief(target)}` : 'Move nothing'

  if (first.into) return `${verb === 'wrap' ? 'Wrap' : 'Unwrap'} ${catalog.describe(first)}`
  const others = spends.length - 1
  const { tokenId } = first.otherwise?.asset ?? {}
  // The same bytes move an NFT of an ERC-721, and only a known token is certainly not one.
  const mayBeNft =
    tokenId !== undefined && first.amount !== unlimited && !catalog.token(first.asset)
  const either = mayBeNft ? `, or its NFT ${tokenId},` : ''
  const more = others ? ` and ${others} more` : ''
  const what =
    catalog.describe(first) + (verb === 'approve' ? either.replace(/,$/, '') : either) + more
  const whom = first.to ? brief(first.to) : 'a new contract'
  if (verb === 'approve') return `Let ${whom} spend ${what}`
  return verb === 'send' ? `Send ${what} to ${whom}` : `Authorise a transfer of ${what} to ${whom}`
}
