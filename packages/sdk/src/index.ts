export type { Operations, Schemas } from './api.gen.ts'
export { verifyCheckout } from './checkouts.ts'
export { createKeyward, type Keyward, type KeywardOptions } from './client.ts'
export { type ErrorCode, type ErrorDetails, isKeywardError, KeywardError } from './error.ts'
export { announceProvider, type ProviderInfo } from './evm/announce.ts'
export {
  createProvider,
  type Provider,
  type ProviderOptions,
  ProviderRpcError,
} from './evm/provider.ts'
export type { Page, Pages } from './pages.ts'
export { hasEnded } from './requests.ts'
export type { LoginStorage } from './session.ts'
export type { CheckoutTerms } from './terms.ts'
export type { TonChain, TonData, TonMessage, TonSignature } from './ton/methods.ts'
export type { CallOptions } from './transport.ts'
export type { WaitOptions } from './wait.ts'
export { verifyWebhook, type WebhookEvent } from './webhook.ts'
