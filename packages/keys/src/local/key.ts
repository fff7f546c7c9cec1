import { curves } from '../curves/index.ts'
import { decrypt, type EnvelopeKey } from '../envelope.ts'
import { ProviderError } from '../error.ts'
import type { Curve, RawSignature, SignRequest } from '../provider.ts'

/** What binds a wallet's envelope to that wallet. */
export function contextOf({ walletId, curve }: { walletId: string; curve: Curve }): string {
  return `wallet key|${curve}|${walletId}`
}

/** Decrypts a wallet's private key. The caller wipes it. */
export function openKey(
  dataKey: EnvelopeKey,
  request: Pick<SignRequest, 'walletId' | 'curve' | 'key'>,
): Uint8Array {
  const [, envelope = ''] = request.key.handle.split(':')
  const privateKey = decrypt(dataKey, envelope, contextOf(request))
  if (privateKey) return privateKey
  throw new ProviderError('key_missing', "the wallet's key does not decrypt")
}

/** Signs with a wallet's key, which is in memory only meanwhile. */
export function signWith(dataKey: EnvelopeKey, request: SignRequest): RawSignature {
  const privateKey = openKey(dataKey, request)
  try {
    return curves[request.curve].sign(request.payload, privateKey)
  } finally {
    privateKey.fill(0)
  }
}
