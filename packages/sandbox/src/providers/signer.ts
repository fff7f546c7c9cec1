import { createPublicKey, generateKeyPairSync, type KeyObject, sign } from 'node:crypto'
import elliptic from 'elliptic'

/*
 * The stand-ins sign with elliptic and OpenSSL. Keyward uses libsecp256k1 and noble, so a mistake
 * in one cannot hide behind the same mistake in the other.
 */
const curve = new elliptic.ec('secp256k1')

/** Signatures that real providers give now and then, and one that they never should. */
export type SignatureFault = 'highS' | 'shortR' | 'shortS' | 'wrongKey'

export interface EcdsaSignature {
  /** Hex, 64 digits each. */
  readonly r: string
  readonly s: string
  readonly recovery: number
  readonly der: Buffer
}

export class EcdsaKey {
  readonly #pair: elliptic.ec.KeyPair

  constructor(privateKey?: string) {
    this.#pair = privateKey ? curve.keyFromPrivate(privateKey, 'hex') : curve.genKeyPair()
  }

  get privateKey(): string {
    return this.#pair.getPrivate().toString('hex', 64)
  }

  publicKey(isCompressed: boolean): Buffer {
    return Buffer.from(this.#pair.getPublic(isCompressed, 'hex'), 'hex')
  }

  /** Signs the 32 bytes as they are, trying nonces until the signature has the shape asked for. */
  sign(digest: Buffer, fault?: string): EcdsaSignature {
    if (fault === 'wrongKey') return new EcdsaKey().sign(digest)
    for (let attempt = 0; ; attempt++) {
      const signature = this.#pair.sign(digest, {
        pers: `${attempt}`,
        canonical: fault === 'shortS',
      })
      const [r, s] = [signature.r.toString('hex', 64), signature.s.toString('hex', 64)]
      const fits = { highS: s >= '8', shortR: r < '008', shortS: s < '008' }[fault ?? ''] ?? true
      if (fits)
        return { r, s, recovery: signature.recoveryParam ?? 0, der: Buffer.from(signature.toDER()) }
    }
  }
}

export class Ed25519Key {
  readonly #key: KeyObject = generateKeyPairSync('ed25519').privateKey

  get spki(): Buffer {
    return createPublicKey(this.#key).export({ type: 'spki', format: 'der' })
  }

  publicKey(): Buffer {
    return this.spki.subarray(-32)
  }

  sign(message: Buffer, fault?: string): Buffer {
    return fault === 'wrongKey' ? new Ed25519Key().sign(message) : sign(null, message, this.#key)
  }
}
