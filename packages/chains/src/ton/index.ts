import type { Asset } from '../asset.ts'
import type { Catalog } from '../catalog.ts'
import type { Call, Family, Signer } from '../family.ts'
import { InputError } from '../input/error.ts'
import { expected } from '../input/shape.ts'
import type { Signing } from '../intent.ts'
import { claimsAddress, foldAddresses, readAddress } from './address.ts'
import { tonChains } from './known.ts'
import { parseSend } from './send.ts'
import { parseSignData } from './sign-data.ts'
import { addressOf, sessionProperties } from './wallet.ts'

function readChain(chain: string, path: string): string {
  if (Object.hasOwn(tonChains, chain)) return chain
  throw expected('"ton:-239" or "ton:-3"', chain, path)
}

function readAsset(
  { chain, standard, reference, tokenId }: Asset,
  path: string,
  catalog: Catalog,
): Asset {
  if (standard === 'slip44' && /^\d+$/.test(reference) && !tokenId) return catalog.coin(chain)
  if (standard !== 'jetton' || tokenId)
    throw new InputError(
      path,
      "needs slip44:607, or jetton:<its master's address>, after the chain",
    )
  return { chain, standard, reference: readAddress(reference.replace(/%3a/i, ':'), path) }
}

/** The Open Network, with V4R2 wallets and TON Connect's methods. */
export const ton: Family = {
  type: 'ton',
  namespace: 'ton',
  curve: 'ed25519',
  chains: tonChains,
  parsers: new Map<string, (call: Call, signer: Signer) => Signing>([
    ['ton_signData', parseSignData],
    ['ton_sendMessage', parseSend],
  ]),
  addressOf,
  claimsAddress,
  readAddress,
  foldAddresses,
  readChain,
  readAsset,
  sessionProperties,
}
