import { ed25519 } from '@noble/curves/ed25519.js'
import { secp256k1 as noble } from '@noble/curves/secp256k1.js'
import { equalBytes } from '@noble/curves/utils.js'
import { ProviderError } from '../error.ts'
import type { Curve, RawSignature, Signature } from '../provider.ts'
import { secp256k1 } from './secp256k1.ts'

interface Operations {
  generate(): Uint8Array
  isPrivateKey(bytes: Uint8Array): boolean
  publicKeyOf(privateKey: Uint8Array): Uint8Array
  sign(payload: Uint8Array, privateKey: Uint8Array): RawSignature
  /** Normalises a signature. Gives nothing, or throws, unless this key made it for this payload. */
  verify(raw: RawSignature, payload: Uint8Array, publicKey: Uint8Array): Signature | undefined
}

export const curves: Readonly<Record<Curve, Operations>> = {
  secp256k1: {
    generate: () => noble.utils.randomSecretKey(),
    isPrivateKey: (bytes) => noble.utils.isValidSecretKey(bytes),
    publicKeyOf: (privateKey) => noble.getPublicKey(privateKey, false),
    sign: (digest, privateKey) => ({ format: 'compact', ...secp256k1.sign(digest, privateKey) }),
    verify(raw, digest, publicKey) {
      const given = noble.Signature.fromBytes(raw.bytes, raw.format)
      const low = given.hasHighS()
        ? new noble.Signature(given.r, noble.Point.Fn.neg(given.s))
        : given
      const bytes = low.toBytes('compact')
      // The provider's recovery id only says which parity to try first.
      const parities = raw.recovery === 1 ? ([1, 0] as const) : ([0, 1] as const)
      const recovery = parities.find((parity) =>
        equalBytes(secp256k1.recover(digest, bytes, parity), publicKey),
      )
      return recovery === undefined ? undefined : { bytes, recovery }
    },
  },
  ed25519: {
    generate: () => ed25519.utils.randomSecretKey(),
    isPrivateKey: (bytes) => bytes.length === 32,
    publicKeyOf: (seed) => ed25519.getPublicKey(seed),
    sign: (message, seed) => ({ format: 'compact', bytes: ed25519.sign(message, seed) }),
    verify: ({ bytes }, message, publicKey) =>
      ed25519.verify(bytes, message, publicKey, { zip215: false }) ? { bytes } : undefined,
  },
}

/** Checks a public key, compressed or not, and gives the form that Keyward stores. */
export function toPublicKey(curve: Curve, bytes: Uint8Array): Uint8Array {
  try {
    if (curve === 'secp256k1') return noble.Point.fromBytes(bytes).toBytes(false)
    return ed25519.Point.fromBytes(bytes).toBytes()
  } catch {
    throw new ProviderError('unavailable', `it gave something that is no ${curve} public key`)
  }
}

/** Whether bytes are a private key on a curve. */
export function isPrivateKey(curve: Curve, bytes: Uint8Array): boolean {
  return curves[curve].isPrivateKey(bytes)
}
