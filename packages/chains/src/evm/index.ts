import type { Call, Family, Signer } from '../family.ts'
import { paymentMethod, type Signing, upgradeMethod } from '../intent.ts'
import { parseUpgrade } from './account.ts'
import { addressOf, readAddress } from './address.ts'
import { readAsset } from './asset.ts'
import { readChain } from './chain.ts'
import { parseDelegation } from './delegation.ts'
import { knownChains } from './known.ts'
import { parseMessage, parseRawHash } from './message.ts'
import { parsePayment } from './payment.ts'
import { parseBatch, parseSend } from './send.ts'
import { parseTransaction } from './transaction.ts'
import { parseTypedData } from './typed-data/index.ts'

const parsers = new Map<string, (call: Call, signer: Signer) => Signing>([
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
  [paymentMethod, parsePayment],
  [upgradeMethod, parseUpgrade],
])

/** Ethereum and the chains that copy its accounts and transactions. */
export const evm: Family = {
  type: 'evm',
  namespace: 'eip155',
  curve: 'secp256k1',
  chains: knownChains,
  parsers,
  addressOf,
  claimsAddress: (text) => /^0x/i.test(text),
  readAddress,
  foldAddresses: (text) => text.replace(/0x[\da-f]+/gi, (hex) => hex.toLowerCase()),
  readChain,
  readAsset,
}
