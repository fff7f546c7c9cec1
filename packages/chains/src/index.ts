export {
  type Asset,
  assetId,
  assetOfId,
  everyChain,
  type Holding,
  namespaceOf,
  practicallyUnlimited,
  reachesChain,
  unlimited,
} from './asset.ts'
export { Catalog, type ChainInfo, shorten, type Token } from './catalog.ts'
export { formatUsd, type PriceSource, usdDecimals, worthOf } from './dollars.ts'
export { type Effects, type Flow, Unsimulated } from './effects.ts'
export {
  assetsNamed,
  checkChainOf,
  exampleIds,
  foldAddresses,
  isOwnMethod,
  methodsOf,
  parseCall,
  readAddresses,
  readAsset,
  readChain,
  readFunction,
} from './families.ts'
export type { Call, DeclaredFunction, Family, ParseContext, ValueType } from './family.ts'
export { decodeText } from './input/encoding.ts'
export { InputError } from './input/error.ts'
export { parseOrNothing, readJson, tooDeep } from './input/json.ts'
export { limits } from './input/limits.ts'
export { readCounter, readInt, readUint } from './input/quantity.ts'
export {
  expected,
  type Fields,
  isObject,
  type Json,
  type Reader,
  readList,
  readObject,
  readOptional,
  readRequired,
  readText,
} from './input/shape.ts'
export { looksLikeLogin } from './input/sign-in.ts'
export { cleanLink, formatPath, oneLine, quote } from './input/text.ts'
export {
  type Action,
  type Authorization,
  type Bundle,
  type Crossing,
  type DecodedCall,
  type Intent,
  intentKinds,
  type Leg,
  type Login,
  type Order,
  paymentMethod,
  type Sealing,
  type Sendable,
  type Signable,
  type Signature,
  type SignIn,
  type Signing,
  type SingleUse,
  type SmartAccount,
  type Spend,
  type Struct,
  upgradeMethod,
  type Value,
} from './intent.ts'
export { isCheckoutId, isPaymentLink, readPaymentLink } from './payment-link.ts'
