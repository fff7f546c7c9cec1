export { type Asset, assetId, type Holding, reachesChain, unlimited } from './asset.ts'
export type { Catalog, Token } from './catalog.ts'
export { declareFunction } from './evm/abi.ts'
export { type Account, batchOf, nowhere } from './evm/account.ts'
export { type Crossing, callsOfCrossing } from './evm/bridge.ts'
export { chainIdOf } from './evm/chain.ts'
export { readSignIn, type SignIn } from './evm/login.ts'
export { entryPoint, type Operation, sealOperation } from './evm/operation.ts'
export { type Facts, splitNonce } from './evm/send.ts'
export { IncompleteTransaction } from './evm/transaction.ts'
export {
  assetsNamed,
  checkChainOf,
  familyOfChain,
  familyOfType,
  foldAddresses,
  isOwnMethod,
  methodsOf,
  openCatalog,
  parseCall,
  readAddress,
  readAsset,
  readChain,
  signingMethods,
} from './families.ts'
export type { Call, DeclaredFunction, ValueType } from './family.ts'
export { decodeText } from './input/encoding.ts'
export { InputError } from './input/error.ts'
export { readJson, tooDeep } from './input/json.ts'
export { limits } from './input/limits.ts'
export { isObject, type Json } from './input/shape.ts'
export { cleanLink, formatPath, oneLine, quote } from './input/text.ts'
export {
  type Action,
  type Authorization,
  type Bundle,
  type DecodedCall,
  type Intent,
  intentKinds,
  type Leg,
  type Order,
  paymentMethod,
  type Sendable,
  type Signable,
  type Signing,
  type Spend,
  upgradeMethod,
  type Value,
} from './intent.ts'
export { isCheckoutId, isPaymentLink, readPaymentLink } from './payment-link.ts'
export type { Jettons } from './ton/jetton.ts'
export { prepareTon } from './ton/prepare.ts'
export * as ton from './ton/wallet.ts'
