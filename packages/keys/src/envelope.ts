import {
  createCipheriv,
  createDecipheriv,
  createSecretKey,
  type KeyObject,
  randomBytes,
} from 'node:crypto'

const format = '1'
const nonceBytes = 12
const tagBytes = 16

const keyObjects = new WeakMap<Uint8Array, KeyObject>()

export type EnvelopeKey = Uint8Array | KeyObject

/** Node takes longer to check a key given as bytes than to decrypt with it. */
export function prepared(key: EnvelopeKey): KeyObject {
  if (!(key instanceof Uint8Array)) return key
  const keyObject = keyObjects.get(key) ?? createSecretKey(key)
  keyObjects.set(key, keyObject)
  return keyObject
}

/**
 * Encrypts with AES-256-GCM into `1.<base64url of nonce, ciphertext and tag>`. The result opens
 * only with the same `context`, so it cannot be moved to another row.
 */
export function encrypt(key: Uint8Array, plaintext: Uint8Array, context: string): string {
  const nonce = randomBytes(nonceBytes)
  const cipher = createCipheriv('aes-256-gcm', prepared(key), nonce).setAAD(
    Buffer.from(`${format}|${context}`),
  )
  const parts = [nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]
  return `${format}.${Buffer.concat(parts).toString('base64url')}`
}

/** Opens what `encrypt` made. Gives nothing for another key, context or format, or any damage. */
export function decrypt(
  key: EnvelopeKey,
  envelope: string,
  context: string,
): Uint8Array | undefined {
  const [version, body = ''] = envelope.split('.')
  const bytes = Buffer.from(body, 'base64url')
  if (version !== format || bytes.length < nonceBytes + tagBytes) return undefined
  const decipher = createDecipheriv('aes-256-gcm', prepared(key), bytes.subarray(0, nonceBytes))
    .setAAD(Buffer.from(`${format}|${context}`))
    .setAuthTag(bytes.subarray(-tagBytes))
  const plaintext = decipher.update(bytes.subarray(nonceBytes, -tagBytes))
  try {
    decipher.final()
    return plaintext
  } catch {
    return undefined
  }
}
