import { hkdfSync } from 'node:crypto'
import { x25519 } from '@noble/curves/ed25519.js'
import { decrypt, encrypt } from '../envelope.ts'

/** One participant: a party, or the Keyward that calls them. Others know it by its public key. */
export class Identity {
  /** X25519, in hex. */
  readonly publicKey: string
  readonly #privateKey: Uint8Array
  readonly #storeKey: Uint8Array
  readonly #shared = new Map<string, Uint8Array>()

  constructor(secret: Uint8Array) {
    this.#privateKey = derive(secret, 'identity')
    this.#storeKey = derive(secret, 'store')
    this.publicKey = Buffer.from(x25519.getPublicKey(this.#privateKey)).toString('hex')
  }

  /** Encrypts for one peer. Only the two of them could have, which is what authenticates it. */
  sealFor(peer: string, subject: string, content: unknown): string {
    return encrypt(this.#keyWith(peer), encode(content), `${this.publicKey}>${peer}|${subject}`)
  }

  /** Opens what a peer sealed for this identity, on this subject. Anything else gives nothing. */
  openFrom<Content>(peer: string, subject: string, sealed: unknown): Content | undefined {
    const context = `${peer}>${this.publicKey}|${subject}`
    return typeof sealed === 'string'
      ? decode(decrypt(this.#keyWith(peer), sealed, context))
      : undefined
  }

  /** Encrypts a value for this identity's own store, bound to its name there. */
  sealOwn(name: string, content: unknown): string {
    return encrypt(this.#storeKey, encode(content), name)
  }

  openOwn<Content>(name: string, sealed: string): Content | undefined {
    return decode(decrypt(this.#storeKey, sealed, name))
  }

  #keyWith(peer: string): Uint8Array {
    const key =
      this.#shared.get(peer) ??
      derive(x25519.getSharedSecret(this.#privateKey, Buffer.from(peer, 'hex')), 'channel')
    this.#shared.set(peer, key)
    return key
  }
}

function derive(secret: Uint8Array, use: string): Uint8Array {
  return Buffer.from(hkdfSync('sha256', secret, '', `keyward threshold 1 ${use}`, 32))
}

/** JSON that keeps the bytes and big integers of FROST's values. */
export function encode(content: unknown): Buffer {
  const text = JSON.stringify(
    content,
    function (this: Record<string, unknown>, key, value: unknown) {
      const original = this[key]
      if (original instanceof Uint8Array) return { $bytes: Buffer.from(original).toString('hex') }
      return typeof value === 'bigint' ? { $integer: `${value}` } : value
    },
  )
  return Buffer.from(text)
}

/** Reads what `encode` wrote. */
export function decode<Content>(bytes: Uint8Array | undefined): Content | undefined {
  try {
    return (
      bytes &&
      JSON.parse(Buffer.from(bytes).toString(), (_, value) => {
        if (typeof value?.$bytes === 'string')
          return Uint8Array.from(Buffer.from(value.$bytes, 'hex'))
        return typeof value?.$integer === 'string' ? BigInt(value.$integer) : value
      })
    )
  } catch {
    return undefined
  }
}
