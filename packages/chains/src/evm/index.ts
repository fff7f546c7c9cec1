import type { Asset } from '../asset.ts'
import type { Catalog } from '../catalog.ts'
import type { Call, Family, Signer } from '../family.ts'
import { InputError } from '../input/error.ts'
import { quote } from '../input/text.ts'
import type { Sendable, Signable } from '../intent.ts'
import { addressOf, readAddress } from './address.ts'
import { readChain } from './chain.ts'
import { parseDelegation } from './delegation.ts'
import { parseMessage, parseRawHash } from './message.ts'
import { readUint } from './quantity.ts'
import { parseBatch, parseSend } from './send.ts'
import { parseTransaction } from './transaction.ts'
import { parseTypedData } from './typed-data/index.ts'

const parsers = new Map<string, (call: Call, signer: Signer) => Signable | Sendable>([
  ['personal_sign', parseMessage],
  ['eth_sign', parseMessage],
  ['eth_signTypedData', parseTypedData],
  ['eth_signTypedData_v3', parseTypedData],
  ['eth_signTypedData_v4', parseTypedData],
  ['eth_signTransaction', parseTransaction],
  ['eth_sendTransaction', parseSend],
  ['wallet_sendCalls', parseBatch],
  ['eth_signAuthorization', parseDelegation],
  ['secp256k1_sign', parseRawHash],
])

function parse(call: Call, signer: Signer): Signable | Sendable {
  const parser = parsers.get(call.method)
  if (parser) return parser(call, signer)
  const advice = `use one of ${[...parsers.keys()].join(', ')}`
  throw new InputError('method', `${quote(call.method)} is not supported; ${advice}`, 'unsupported')
}

function readAsset(asset: Asset, path: string, catalog: Catalog): Asset {
  const { chain, standard, tokenId } = asset
  const isCollection = standard === 'erc721' || standard === 'erc1155'
  if (tokenId !== undefined && !isCollection) {
    throw new InputError(path, `${quote(standard)} assets have no token id`)
  }
  // A chain has one coin, and people number it in different ways: Polygon's is 60 or 966.
  if (standard === 'slip44' && /^\d+$/.test(asset.reference)) return catalog.coin(chain)
  if (standard !== 'erc20' && !isCollection) {
    throw new InputError(path, 'needs slip44:<number>, erc20, erc721 or erc1155 after the chain')
  }
  const contract = { chain, standard, reference: readAddress(asset.reference, path) }
  return tokenId === undefined ? contract : { ...contract, tokenId: `${readUint(tokenId, path)}` }
}

/** Ethereum and the chains that copy its accounts and transactions. */
export const evm: Family = {
  type: 'evm',
  namespace: 'eip155',
  curve: 'secp256k1',
  methods: [...parsers.keys()],
  addressOf,
  claimsAddress: (text) => /^0x/i.test(text),
  readAddress,
  foldAddresses: (text) => text.replace(/0x[\da-f]+/gi, (hex) => hex.toLowerCase()),
  readChain,
  readAsset,
  parse,
}
