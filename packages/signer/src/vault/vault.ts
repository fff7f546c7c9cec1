import {
  type KeyProvider,
  type KmsRootSettings,
  kmsRootKey,
  masterKey,
  ProviderError,
  type SigningThread,
} from '@keyward/keys'
import type { SecretKeys, Store } from '@keyward/store'
import { Keyring } from './keyring.ts'
import { openProvider } from './provider.ts'
import type { ProviderSettings } from './settings.ts'

/** What anyone may know of a provider. */
export type ProviderInfo = Pick<KeyProvider, 'name' | 'curves' | 'inProcess' | 'check'>

export interface VaultSettings {
  /** The default first. */
  readonly providers: readonly ProviderSettings[]
  readonly masterKey: Uint8Array | undefined
  /** The master key being rotated away from. */
  readonly previousMasterKey: Uint8Array | undefined
  readonly kmsRoot: KmsRootSettings | undefined
}

/** What the program that runs Keyward can add to its providers. */
export interface VaultHost {
  /** Where providers that sign in this process do so, if not on the main thread. */
  readonly thread?: SigningThread | undefined
  /** Adds providers of its own to the configured ones, or wraps those. */
  readonly providers?: ((configured: KeyProvider[]) => KeyProvider[]) | undefined
}

/**
 * Holds the providers and the keys that open wallets. Other packages are given its type and not its
 * class, so all that they can reach is what it tells of them.
 */
export class Vault {
  /** The enabled providers, the default first. */
  readonly providers: readonly ProviderInfo[]
  readonly secretKeys: SecretKeys
  readonly hasMasterKey: boolean
  readonly #providers: readonly KeyProvider[]
  readonly #keyring: Keyring

  constructor(keyring: Keyring, providers: readonly KeyProvider[]) {
    this.#keyring = keyring
    this.#providers = providers
    this.providers = providers.map(({ name, curves, inProcess, check }) => ({
      name,
      curves,
      inProcess,
      check,
    }))
    this.secretKeys = keyring.forSecrets()
    this.hasMasterKey = keyring.roots.master !== undefined
  }

  /** The provider that a stored wallet names. */
  static provider(vault: Vault, name: string): KeyProvider {
    const provider = vault.#providers.find((each) => each.name === name)
    if (provider) return provider
    throw new ProviderError('denied', 'it is not enabled in KEYWARD_PROVIDERS')
  }

  static keyring(vault: Vault): Keyring {
    return vault.#keyring
  }
}

/** The store, with the vault whose keys it keeps. */
export interface VaultStore extends Store {
  readonly vault: Vault
}

/** Puts a vault together. It loads no SDK and makes no connection yet. */
export function openVault(store: Store, settings: VaultSettings, host: VaultHost): Vault {
  const keyring = new Keyring(store, {
    master: settings.masterKey && masterKey(settings.masterKey),
    previous: settings.previousMasterKey && masterKey(settings.previousMasterKey),
    kms: settings.kmsRoot && kmsRootKey(settings.kmsRoot),
  })
  const configured = settings.providers.map((each) =>
    openProvider(store, each, keyring, host.thread),
  )
  return new Vault(keyring, host.providers?.(configured) ?? configured)
}
