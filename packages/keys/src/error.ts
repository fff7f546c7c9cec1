/**
 * - `unavailable`: down, too slow, or it answered nonsense. Worth trying again.
 * - `throttled`: too many calls. Worth trying again later.
 * - `denied`: it refuses Keyward's credentials or this operation, or a quota is used up.
 * - `key_missing`: the key is gone, disabled, or cannot be decrypted.
 */
export type ProviderFault = 'unavailable' | 'throttled' | 'denied' | 'key_missing'

/** A provider could not do what it was asked. The message holds no secret. */
export class ProviderError extends Error {
  override readonly name = 'ProviderError'
  readonly fault: ProviderFault
  /** The provider certainly did not act on the call: it refused it, or was never reached. */
  readonly didNothing: boolean

  constructor(fault: ProviderFault, message: string, didNothing = fault !== 'unavailable') {
    super(message)
    this.fault = fault
    this.didNothing = didNothing
  }
}
