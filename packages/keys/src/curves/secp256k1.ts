import { secp256k1 as noble } from '@noble/curves/secp256k1.js'

/** The two operations that every request pays for. */
export interface Secp256k1 {
  readonly name: 'native' | 'portable'
  /** Signs a digest deterministically (RFC 6979). */
  sign(digest: Uint8Array, privateKey: Uint8Array): { bytes: Uint8Array; recovery: number }
  /** Gives the uncompressed public key behind a signature. Throws if there is none. */
  recover(digest: Uint8Array, compact: Uint8Array, recovery: number): Uint8Array
}

export const portable: Secp256k1 = {
  name: 'portable',
  sign(digest, privateKey) {
    const signed = noble.sign(digest, privateKey, { prehash: false, format: 'recovered' })
    return { bytes: signed.subarray(1), recovery: signed[0] ?? 0 }
  },
  recover: (digest, compact, recovery) =>
    noble.Signature.fromBytes(compact, 'compact')
      .addRecoveryBit(recovery)
      .recoverPublicKey(digest)
      .toBytes(false),
}

async function loadNative(): Promise<Secp256k1 | undefined> {
  try {
    // The package's main entry would fall back to another JavaScript library without a word.
    const { default: bindings } = await import('secp256k1/bindings.js')
    return {
      name: 'native',
      sign(digest, privateKey) {
        const { signature, recid } = bindings.ecdsaSign(digest, privateKey)
        return { bytes: signature, recovery: recid }
      },
      recover: (digest, compact, recovery) =>
        bindings.ecdsaRecover(compact, recovery, digest, false),
    }
  } catch {
    return undefined
  }
}

/** libsecp256k1 where its addon loads, else noble, which is about 20 times slower. */
export const secp256k1: Secp256k1 = (await loadNative()) ?? portable
