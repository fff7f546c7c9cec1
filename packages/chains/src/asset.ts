/** A CAIP-19 asset in canonical form: `eip155:8453/erc20:0x8335…`, with `/7` for one NFT. */
export interface Asset {
  /** CAIP-2. `eip155:*` stands for this contract on every chain of the family. */
  readonly chain: string
  /** The CAIP-19 namespace: `slip44`, `erc20`, `erc721`, `erc1155`. */
  readonly standard: string
  readonly reference: string
  readonly tokenId?: string
}

/** So much of an asset, in base units. */
export interface Holding {
  readonly asset: Asset
  readonly amount: bigint
}

/** The amount of a spend that has no bound. No budget or `maxAmount` has room for it. */
export const unlimited = 2n ** 256n - 1n

/** No supply comes near this, so an allowance of as much has no limit in practice. */
export const practicallyUnlimited = 2n ** 128n

/** Writes an asset as a CAIP-19 id. */
export function assetId({ chain, standard, reference, tokenId }: Asset): string {
  return `${chain}/${standard}:${reference}${tokenId === undefined ? '' : `/${tokenId}`}`
}

/** Reads back an id that `assetId` wrote. One from outside goes through `readAsset`. */
export function assetOfId(id: string): Asset {
  const [chain = '', type = '', tokenId] = id.split('/')
  const colon = type.indexOf(':')
  const asset = { chain, standard: type.slice(0, colon), reference: type.slice(colon + 1) }
  return tokenId === undefined ? asset : { ...asset, tokenId }
}

/** The family part of a CAIP-2 id: `eip155` for `eip155:1`. */
export function namespaceOf(chain: string): string {
  return chain.slice(0, chain.indexOf(':'))
}

/** The stand-in for a chain when a signature holds on every chain of its family. */
export function everyChain(chain: string): string {
  return `${namespaceOf(chain)}:*`
}

/** Whether a signature for `scope`, which is one chain or all of a family, holds on `chain`. */
export function reachesChain(scope: string, chain: string): boolean {
  return scope === chain || (scope.endsWith(':*') && scope === everyChain(chain))
}
