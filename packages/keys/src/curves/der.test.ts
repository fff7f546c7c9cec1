import { createHash, createPublicKey, ECDH, verify } from 'node:crypto'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { mutatedBytes, readsOrRefuses } from '../../../../test/support/mutation.ts'
import { signVerified } from '../sign.ts'
import { toPublicKey } from './index.ts'

const secret = Buffer.alloc(32, 7)
const point = Buffer.from(secp256k1.getPublicKey(secret, false))
const prefix = Buffer.from('3056301006072a8648ce3d020106052b8104000a034200', 'hex')
const key = createPublicKey({ key: Buffer.concat([prefix, point]), format: 'der', type: 'spki' })
const payload = createHash('sha256').update('a').digest()
const der = secp256k1.sign(payload, secret, { prehash: false, format: 'der' })
const error = 'ProviderError'

it('mutated DER is taken exactly when OpenSSL verifies it', () =>
  readsOrRefuses(
    fc.oneof(mutatedBytes(der), fc.uint8Array({ maxLength: 80 }), fc.constant(der)),
    async (bytes) => {
      const provider = { sign: async () => ({ format: 'der', bytes }) }
      const request = { curve: 'secp256k1', key: { publicKey: point }, payload }
      return signVerified(provider, request).catch((thrown) => {
        expect(verify('sha256', 'a', key, bytes)).toBe(false)
        throw thrown
      })
    },
    ({ bytes }, given) => {
      expect(verify('sha256', 'a', key, given)).toBe(true)
      expect(verify('sha256', 'a', { key, dsaEncoding: 'ieee-p1363' }, bytes)).toBe(true)
    },
    { error, runs: 200 },
  ))

it('a mutated public key is refused, or is the point that OpenSSL reads', () =>
  readsOrRefuses(
    fc.oneof(mutatedBytes(point), mutatedBytes(secp256k1.getPublicKey(secret, true))),
    (bytes) => toPublicKey('secp256k1', bytes),
    (read, bytes) => expect(Buffer.from(read)).toEqual(ECDH.convertKey(bytes, 'secp256k1')),
    { error },
  ))
