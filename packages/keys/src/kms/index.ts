import { toPublicKey } from '../curves/index.ts'
import { ProviderError } from '../error.ts'
import type { KeyProvider, KeyRequest, StoredKey } from '../provider.ts'
import type { ProviderHost } from '../remote/host.ts'
import { persist, settlingMilliseconds } from '../remote/retry.ts'
import { connectKms, type KmsSettings } from './client.ts'
import { KeyCreation, keySpecs, tenantTag } from './creation.ts'

export interface KmsProviderSettings extends KmsSettings {
  readonly signsPerSecond: number
}

const algorithms = {
  // Without DIGEST, KMS would hash the digest again. Chains do not verify Ed25519's prehash form.
  secp256k1: { SigningAlgorithm: 'ECDSA_SHA_256', MessageType: 'DIGEST' },
  ed25519: { SigningAlgorithm: 'ED25519_SHA_512', MessageType: 'RAW' },
} as const
const longestMessage = 4096

/** One key per wallet, which never leaves AWS KMS. The handle is `<ARN> <when it was taken on>`. */
export function kmsProvider(settings: KmsProviderSettings, host: ProviderHost): KeyProvider {
  const call = connectKms(settings)
  const creation = new KeyCreation(call, host)

  /** IAM takes a while to go by a new key or a new tag, so a denial is tried again. */
  async function describe(KeyId: string, { curve, deadline }: KeyRequest): Promise<StoredKey> {
    const reply = await persist(deadline, () =>
      call((kms, options) => kms.getPublicKey({ KeyId }, options), { deadline, isFresh: true }),
    )
    if (reply.KeySpec !== keySpecs[curve] || reply.KeyUsage !== 'SIGN_VERIFY') {
      throw new ProviderError('key_missing', `the key is not a ${keySpecs[curve]} signing key`)
    }
    // The point is the end of the SubjectPublicKeyInfo.
    const point = reply.PublicKey?.subarray(curve === 'secp256k1' ? -65 : -32) ?? new Uint8Array()
    return {
      publicKey: toPublicKey(curve, point),
      handle: `${reply.KeyId ?? KeyId} ${Date.now()}`,
    }
  }

  return {
    name: 'kms',
    curves: ['secp256k1', 'ed25519'],
    inProcess: false,

    async createKey(request) {
      return describe(await persist(request.deadline, () => creation.create(request)), request)
    },

    async recoverKey(request) {
      const arn = await creation.find(request)
      return arn === undefined ? undefined : describe(arn, request)
    },

    async adoptKey(request, KeyId) {
      const { deadline, tenantId } = request
      if (!/^arn:aws[\w-]*:kms:[\w-]+:\d+:key\/[\w-]+$/.test(KeyId)) {
        throw new ProviderError(
          'key_missing',
          'it is not the ARN of a KMS key; an alias could be moved',
        )
      }
      // All tenants share Keyward's AWS role, so whoever runs the account says whose a key is.
      const { Tags } = await persist(deadline, () =>
        call((kms, options) => kms.listResourceTags({ KeyId, Limit: 50 }, options), { deadline }),
      )
      if (!Tags?.some(({ TagKey, TagValue }) => TagKey === tenantTag && TagValue === tenantId)) {
        throw new ProviderError('key_missing', `the key needs the tag ${tenantTag}=${tenantId}`)
      }
      return describe(KeyId, request)
    },

    async sign({ curve, key, payload, deadline }) {
      if (payload.length === 0 || payload.length > longestMessage) {
        throw new ProviderError('denied', `KMS signs messages of 1 to ${longestMessage} bytes`)
      }
      const [KeyId, since] = key.handle.split(' ')
      const isFresh = Date.now() < Number(since) + settlingMilliseconds
      const input = { KeyId, Message: payload, ...algorithms[curve] }
      const { Signature } = await persist(deadline, async () => {
        await host.pace('sign', settings.signsPerSecond, deadline)
        return call((kms, options) => kms.sign(input, options), { deadline, isFresh })
      })
      return {
        format: curve === 'secp256k1' ? 'der' : 'compact',
        bytes: Signature ?? new Uint8Array(),
      }
    },

    async check(deadline) {
      await call((kms, options) => kms.listKeys({ Limit: 1 }, options), { deadline })
      return `the credentials can list keys in ${settings.region}`
    },
  }
}
