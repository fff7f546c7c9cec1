import type { Provider } from './provider.ts'

/** How a wallet picker shows the provider. */
export interface ProviderInfo {
  readonly name: string
  /** A data URI of a square image. */
  readonly icon: string
  /** Your domain, reversed. */
  readonly rdns: string
}

const keyhole =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 96 96" width="96" height="96">' +
  '<rect width="96" height="96" rx="22" fill="#1d2b53"/>' +
  '<path d="M48 24a15 15 0 0 0-7 28l-4 20h22l-4-20a15 15 0 0 0-7-28z" fill="#fff"/></svg>'

/**
 * Announces a provider by EIP-6963, and gives the function that stops that. Where there is no page,
 * as in rendering on a server, it does nothing.
 */
export function announceProvider(
  provider: Provider,
  given: Partial<ProviderInfo> = {},
): () => void {
  if (!('addEventListener' in globalThis)) return () => {}
  const page = globalThis as unknown as EventTarget
  const info = Object.freeze({
    name: 'Keyward',
    icon: `data:image/svg+xml,${encodeURIComponent(keyhole)}`,
    rdns: 'local.keyward',
    ...given,
    uuid: crypto.randomUUID(),
  })
  const detail = Object.freeze({ info, provider })
  const announce = (): void =>
    void page.dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }))
  page.addEventListener('eip6963:requestProvider', announce)
  announce()
  return () => page.removeEventListener('eip6963:requestProvider', announce)
}
