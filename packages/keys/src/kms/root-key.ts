import { ProviderError } from '../error.ts'
import { persist } from '../remote/retry.ts'
import type { RootKey } from '../root/root-key.ts'
import { connectKms, type KmsSettings } from './client.ts'

export interface KmsRootSettings extends KmsSettings {
  /** A symmetric key: its id, ARN or alias. */
  readonly keyId: string
  readonly cacheMilliseconds: number
}

const format = '1.'
const patience = 12_000

/** A root key that never leaves KMS. */
export function kmsRootKey(settings: KmsRootSettings): RootKey {
  const call = connectKms(settings)
  // The key is named on Decrypt too, or a data key planted in the database could bring its own.
  const bound = (id: string) => ({
    KeyId: settings.keyId,
    EncryptionContext: { 'keyward:data-key': id },
  })
  const send: <Reply>(run: Parameters<typeof call<Reply>>[0]) => Promise<Reply> = (run) => {
    const deadline = Date.now() + patience
    return persist(deadline, () => call(run, { deadline }))
  }
  return {
    id: 'kms',
    cacheMilliseconds: settings.cacheMilliseconds,
    async wrap(Plaintext, id) {
      const { CiphertextBlob } = await send((kms, options) =>
        kms.encrypt({ ...bound(id), Plaintext }, options),
      )
      if (!CiphertextBlob) throw new ProviderError('unavailable', 'its answer has no ciphertext')
      return format + Buffer.from(CiphertextBlob).toString('base64url')
    },
    async unwrap(wrapped, id) {
      if (!wrapped.startsWith(format))
        throw new ProviderError('key_missing', `data key ${id} has an unknown format`)
      const CiphertextBlob = Buffer.from(wrapped.slice(format.length), 'base64url')
      const { Plaintext } = await send((kms, options) =>
        kms.decrypt({ ...bound(id), CiphertextBlob }, options),
      )
      if (Plaintext?.length !== 32)
        throw new ProviderError('unavailable', 'its answer has no data key')
      return Plaintext
    },
  }
}
