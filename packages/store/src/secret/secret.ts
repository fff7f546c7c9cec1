import { decrypt, encrypt } from '@keyward/keys'
import type { Store } from '../database/store.ts'

/** What data keys protect, other than wallets: the audit log, stored secrets, and login codes. */
export const secretPurposes = ['audit', 'secrets', 'login'] as const
export type SecretPurpose = (typeof secretPurposes)[number]

/** The data keys that open no wallet. The others never leave the signer. */
export interface SecretKeys {
  get(id: string): Promise<Uint8Array>
  /** The newest key of a purpose, made if there is none. */
  current(purpose: SecretPurpose): Promise<DataKey>
  all(purpose: SecretPurpose): Promise<Map<string, Uint8Array>>
}

/** The store, with the keys for what it keeps encrypted or sealed. */
export interface SecretStore extends Store {
  readonly keyring: SecretKeys
}

/**
 * Encrypts text for a row, as `<data key id>:<envelope>`. It opens only with the same `context`.
 */
export async function sealSecret(
  { keyring }: SecretStore,
  text: string,
  context: string,
): Promise<string> {
  const { id, key } = await keyring.current('secrets')
  return `${id}:${encrypt(key, Buffer.from(text), context)}`
}

/** Opens what `sealSecret` made. */
export async function openSecret(
  { keyring }: SecretStore,
  sealed: string,
  context: string,
): Promise<string> {
  const [id = '', envelope = ''] = sealed.split(':')
  const bytes = decrypt(await keyring.get(id), envelope, context)
  if (bytes) return Buffer.from(bytes).toString()
  throw new Error(`The stored secret of "${context}" does not decrypt`)
}

export interface DataKey {
  readonly id: string
  readonly key: Uint8Array
}
