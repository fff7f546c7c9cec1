import {
  type Call,
  type ParseContext,
  paymentMethod,
  type Signing,
  upgradeMethod,
} from '@keyward/chains'
import type { DrivenFamily } from '@keyward/sending'
import { evmDriver } from './driver/index.ts'
import { declareFunction } from './parse/abi.ts'
import { parseUpgrade } from './parse/account.ts'
import { addressOf, readAddress } from './parse/address.ts'
import { readAsset } from './parse/asset.ts'
import { readChain } from './parse/chain.ts'
import { parseDelegation } from './parse/delegation.ts'
import { builtInChains } from './parse/known.ts'
import { parseMessage, parseRawHash } from './parse/message.ts'
import { parsePayment } from './parse/payment.ts'
import { parseBatch, parseSend } from './parse/send.ts'
import { parseTransaction } from './parse/transaction.ts'
import { parseTypedData } from './parse/typed-data/index.ts'

const parsers = new Map<string, (call: Call, signer: ParseContext) => Signing>([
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
export const evm: DrivenFamily = {
  type: 'evm',
  namespace: 'eip155',
  curve: 'secp256k1',
  defaults: {
    slip44: 60,
    coinDecimals: 18,
    tokenStandard: 'erc20',
    coinAddresses: [`0x${'e'.repeat(40)}`, `0x${'0'.repeat(40)}`],
  },
  chains: builtInChains,
  parsers,
  addressOf,
  resemblesAddress: (text) => /^0x/i.test(text),
  readAddress,
  foldAddresses: (text) => text.replace(/0x[\da-f]+/gi, (hex) => hex.toLowerCase()),
  readChain,
  readAsset,
  declareFunction,
  driver: evmDriver,
}
