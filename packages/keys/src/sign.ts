import { curves } from './curves/index.ts'
import { ProviderError } from './error.ts'
import type { KeyProvider, Signature, SignRequest } from './provider.ts'

/**
 * The one way to a key. Gives a normalised signature that is checked against the stored public
 * key, so a provider that signs with another key, or another payload, is caught here.
 */
export async function signVerified(
  provider: Pick<KeyProvider, 'sign' | 'handOff'>,
  request: SignRequest,
): Promise<Signature> {
  const { curve, key, payload } = request
  if (curve === 'secp256k1' && payload.length !== 32) {
    throw new RangeError(`secp256k1 signs a 32-byte digest, not ${payload.length} bytes`)
  }
  if (provider.handOff) return provider.handOff(request)
  const raw = await provider.sign(request)
  try {
    const signature = curves[curve].verify(raw, payload, key.publicKey)
    if (signature) return signature
  } catch {
    // A signature that cannot even be parsed is as wrong as one by another key.
  }
  throw new ProviderError('unavailable', "it gave a signature that is not by the wallet's key")
}
