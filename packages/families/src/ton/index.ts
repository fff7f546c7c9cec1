import {
  type Asset,
  type Call,
  type Catalog,
  expected,
  InputError,
  type ParseContext,
  type Signing,
} from '@keyward/chains'
import type { DrivenFamily } from '@keyward/sending'
import { tonDriver } from './driver/index.ts'
import { foldAddresses, readAddress, resemblesAddress } from './parse/address.ts'
import { tonChains } from './parse/known.ts'
import { parseSend } from './parse/send.ts'
import { parseSignData } from './parse/sign-data.ts'
import { addressOf, sessionProperties } from './parse/wallet.ts'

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
export const ton: DrivenFamily = {
  type: 'ton',
  namespace: 'ton',
  curve: 'ed25519',
  defaults: { slip44: 607, coinDecimals: 9, tokenStandard: 'jetton' },
  chains: tonChains,
  parsers: new Map<string, (call: Call, signer: ParseContext) => Signing>([
    ['ton_signData', parseSignData],
    ['ton_sendMessage', parseSend],
  ]),
  addressOf,
  resemblesAddress,
  readAddress,
  foldAddresses,
  readChain,
  readAsset,
  sessionProperties,
  driver: tonDriver,
}
