import { curves } from '../curves/index.ts'
import { encrypt } from '../envelope.ts'
import type { KeyProvider, KeyRequest, Signature, SignRequest, StoredKey } from '../provider.ts'
import type { DataKeys } from '../root/root-key.ts'
import { contextOf, openKey, signWith } from './key.ts'

/** Runs `signVerified` for a wallet under a data key, on another thread of this process. */
export type SigningThread = (dataKey: Uint8Array, request: SignRequest) => Promise<Signature>

/**
 * Keeps each key in Postgres, encrypted under a data key and bound to its wallet. The handle is
 * `<data key id>:<envelope>`. With data keys that KMS wraps, this is the `kms-envelope` provider.
 */
export function localProvider(
  dataKeys: DataKeys,
  name = 'local',
  thread?: SigningThread,
): KeyProvider {
  async function importKey(request: KeyRequest, privateKey: Uint8Array): Promise<StoredKey> {
    const publicKey = curves[request.curve].publicKeyOf(privateKey)
    const { id, key } = await dataKeys.current()
    return { publicKey, handle: `${id}:${encrypt(key, privateKey, contextOf(request))}` }
  }

  const dataKeyOf = ({ handle }: StoredKey): Promise<Uint8Array> =>
    dataKeys.get(handle.split(':', 1)[0] ?? '')

  return {
    name,
    curves: ['secp256k1', 'ed25519'],
    inProcess: true,
    importKey,
    exportKey: async (request) => openKey(await dataKeyOf(request.key), request),
    check: () => dataKeys.check().then(() => 'its root key wraps and unwraps'),
    async createKey(request) {
      const privateKey = curves[request.curve].generate()
      try {
        return await importKey(request, privateKey)
      } finally {
        privateKey.fill(0)
      }
    },
    sign: async (request) => signWith(await dataKeyOf(request.key), request),
    ...(thread && { handOff: async (request) => thread(await dataKeyOf(request.key), request) }),
  }
}
