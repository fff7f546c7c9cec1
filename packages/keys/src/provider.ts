export type Curve = 'secp256k1' | 'ed25519'

/** All that Keyward stores of a key. */
export interface StoredKey {
  /** An uncompressed secp256k1 point (65 bytes), or an ed25519 key (32 bytes). */
  readonly publicKey: Uint8Array
  /** How its provider finds it again: a ciphertext, an ARN. It must be useless by itself. */
  readonly handle: string
}

/** The wallet that a key is for. */
export interface KeyRequest {
  readonly walletId: string
  readonly tenantId: string
  readonly userId: string | null
  readonly curve: Curve
  /** When to give up, in milliseconds since the epoch. */
  readonly deadline: number
}

export interface SignRequest {
  readonly walletId: string
  readonly curve: Curve
  readonly key: StoredKey
  /** For secp256k1 a 32-byte digest, signed as it is. For ed25519 the whole message. */
  readonly payload: Uint8Array
  readonly deadline: number
}

/** A signature as a provider gives it. High s and a missing or wrong recovery id are all fine. */
export interface RawSignature {
  /** `compact` is 64 bytes; `der` is for ECDSA only. */
  readonly format: 'compact' | 'der'
  readonly bytes: Uint8Array
  readonly recovery?: number
}

/** A signature in the one form that chains accept. */
export interface Signature {
  readonly bytes: Uint8Array
  readonly recovery?: 0 | 1
}

/** A place where keys live. It knows curves, and nothing of chains or policies. */
export interface KeyProvider {
  readonly name: string
  readonly curves: readonly Curve[]
  /**
   * It signs in this process's memory, at no cost and leaving no trace elsewhere, so a key or a
   * signature that is not committed can simply be dropped.
   */
  readonly inProcess: boolean
  /**
   * Makes a wallet's key. Unless the provider is in process, this is called again for the same
   * wallet after any failure, also by two processes at once, and has to give the same key.
   */
  createKey(request: KeyRequest): Promise<StoredKey>
  /**
   * Finds the key of a creation that was cut short, and makes none. Gives nothing once it is
   * certain that there is none, and throws while that is not.
   */
  recoverKey?(request: KeyRequest): Promise<StoredKey | undefined>
  importKey?(request: KeyRequest, privateKey: Uint8Array): Promise<StoredKey>
  /** Gives the private key itself. The caller wipes it. */
  exportKey?(request: Pick<SignRequest, 'walletId' | 'curve' | 'key'>): Promise<Uint8Array>
  /** Takes over a key that the provider already holds. */
  adoptKey?(request: KeyRequest, reference: string): Promise<StoredKey>
  /** Tries the provider's credentials without making or using a wallet's key. Says what it saw. */
  check(deadline: number): Promise<string>
  /** Only `signVerified` calls this. */
  sign(request: SignRequest): Promise<RawSignature>
  /** Has another thread run `signVerified` for it. Only `signVerified` calls this. */
  handOff?(request: SignRequest): Promise<Signature>
}
