import { hkdfSync } from 'node:crypto'
import { decrypt, encrypt } from '../envelope.ts'
import { ProviderError } from '../error.ts'
import type { RootKey } from './root-key.ts'

/** A root key made from 32 secret bytes. */
export function masterKey(secret: Uint8Array): RootKey {
  const derive = (use: string, length: number): Buffer =>
    Buffer.from(hkdfSync('sha256', secret, '', `keyward ${use}`, length))
  const key = derive('wrapping key', 32)
  return {
    id: `master:${derive('fingerprint', 8).toString('hex')}`,
    wrap: async (dataKey, id) => encrypt(key, dataKey, `data key|${id}`),
    async unwrap(wrapped, id) {
      const dataKey = decrypt(key, wrapped, `data key|${id}`)
      if (dataKey) return dataKey
      throw new ProviderError('key_missing', `the master key cannot decrypt data key ${id}`)
    },
  }
}
