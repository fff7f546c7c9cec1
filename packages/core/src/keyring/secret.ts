import { decrypt, encrypt } from '@keyward/keys'
import type { Core } from '../core.ts'

/**
 * Encrypts text for a row, as `<data key id>:<envelope>`. It opens only with the same `context`.
 */
export async function sealSecret(
  { keyring }: Core,
  text: string,
  context: string,
): Promise<string> {
  const { id, key } = await keyring.current('secrets')
  return `${id}:${encrypt(key, Buffer.from(text), context)}`
}

/** Opens what `sealSecret` made. */
export async function openSecret(
  { keyring }: Core,
  sealed: string,
  context: string,
): Promise<string> {
  const [id = '', envelope = ''] = sealed.split(':')
  const bytes = decrypt(await keyring.get(id), envelope, context)
  if (bytes) return Buffer.from(bytes).toString()
  throw new Error(`The stored secret of "${context}" does not decrypt`)
}
