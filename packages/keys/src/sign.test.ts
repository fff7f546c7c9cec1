import {
  createPublicKey,
  generateKeyPairSync,
  randomBytes,
  sign as signWithOpenssl,
  verify,
} from 'node:crypto'
import { hasVectors, readVectors } from '@keyward/sandbox'
import { computeAddress, hexlify, recoverAddress, SigningKey, sha256 } from 'ethers'
import { describe, expect, it } from 'vitest'
import { portable, secp256k1 } from './curves/secp256k1.ts'
import { masterKey } from './index.ts'
import { localProvider, signVerified } from './providers.ts'

const dataKey = randomBytes(32)
const local = localProvider({
  current: async () => ({ id: 'dek_1', key: dataKey }),
  get: async () => dataKey,
})
const request = (curve, walletId = 'wal_1') => ({
  walletId,
  curve,
  tenantId: 'ten_1',
  userId: null,
  deadline: Infinity,
})
const bytes = (hex) => Buffer.from(hex.replace('0x', ''), 'hex')

describe('secp256k1', () => {
  it.runIf(process.platform === 'linux' && process.arch === 'x64')(
    'is native where there is a build',
    () => {
      expect(secp256k1.name).toBe('native')
    },
  )

  it.each([secp256k1, portable])(
    'gives the signatures of ethers with the $name library',
    (library) => {
      for (let index = 0; index < 30; index++) {
        const key = new SigningKey(sha256(Uint8Array.of(index)))
        const digest = bytes(sha256(key.publicKey))
        const { r, s, yParity } = key.sign(digest)
        const signed = library.sign(digest, bytes(key.privateKey))
        expect([hexlify(signed.bytes), signed.recovery]).toEqual([r + s.slice(2), yParity])
        expect(hexlify(library.recover(digest, signed.bytes, signed.recovery))).toBe(key.publicKey)
      }
    },
  )
})

describe('signVerified', () => {
  const pair = generateKeyPairSync('ec', { namedCurve: 'secp256k1' })
  const key = {
    publicKey: pair.publicKey.export({ type: 'spki', format: 'der' }).subarray(-65),
    handle: '',
  }
  const answering = (raw) => ({ sign: async () => raw })
  const signDigest = (provider, text) =>
    signVerified(provider, {
      ...request('secp256k1'),
      key,
      payload: bytes(sha256(Buffer.from(text))),
    })

  it("normalises OpenSSL's DER, with high s and short integers, and finds the parity", async () => {
    const seen = { highS: 0, short: 0 }
    for (let index = 0; index < 20 || seen.highS === 0 || seen.short === 0; index++) {
      const der = signWithOpenssl('sha256', Buffer.from(`${index}`), pair.privateKey)
      const [rLength, sLength] = [der[3], der[5 + der[3]]]
      const isShort = rLength < 32 || sLength < 32
      if (index >= 20 && !isShort) continue
      seen.highS += sLength === 33
      seen.short += isShort
      const signature = await signDigest(
        answering({ format: 'der', bytes: der, recovery: index % 3 }),
        `${index}`,
      )
      const [r, s] = [
        hexlify(signature.bytes.subarray(0, 32)),
        hexlify(signature.bytes.subarray(32)),
      ]
      expect(BigInt(s) < 2n ** 255n).toBe(true)
      expect(
        recoverAddress(sha256(Buffer.from(`${index}`)), { r, s, v: 27 + signature.recovery }),
      ).toBe(computeAddress(hexlify(key.publicKey)))
    }
  })

  const stranger = generateKeyPairSync('ec', { namedCurve: 'secp256k1' }).privateKey
  it.each([
    [
      'by another key',
      { format: 'der', bytes: signWithOpenssl('sha256', Buffer.from('a'), stranger) },
    ],
    [
      'of another payload',
      { format: 'der', bytes: signWithOpenssl('sha256', Buffer.from('b'), pair.privateKey) },
    ],
    ['that is all zeros', { format: 'compact', bytes: new Uint8Array(64) }],
    ['that is cut short', { format: 'compact', bytes: new Uint8Array(63).fill(1) }],
  ])('lets no signature out %s', async (_, raw) => {
    await expect(signDigest(answering(raw), 'a')).rejects.toThrow("not by the wallet's key")
  })

  it('lets no ed25519 signature out that is by another key', async () => {
    const [mine, other] = [
      await local.createKey(request('ed25519')),
      await local.createKey(request('ed25519')),
    ]
    const mixed = {
      ...request('ed25519'),
      key: { ...other, publicKey: mine.publicKey },
      payload: bytes('00'),
    }
    await expect(signVerified(local, mixed)).rejects.toThrow("not by the wallet's key")
  })
})

describe('the local provider', () => {
  it('makes ed25519 signatures that OpenSSL verifies', async () => {
    const key = await local.createKey(request('ed25519'))
    const payload = Buffer.from('any length will do')
    const signature = await signVerified(local, { ...request('ed25519'), key, payload })
    const jwk = { kty: 'OKP', crv: 'Ed25519', x: Buffer.from(key.publicKey).toString('base64url') }
    expect(
      verify(null, payload, createPublicKey({ key: jwk, format: 'jwk' }), signature.bytes),
    ).toBe(true)
  })

  it.skipIf(!hasVectors)("gives the Ed25519 authors' signatures", async () => {
    const lines = readVectors('ed25519/sign.input.txt').trim().split('\n')
    expect(lines).toHaveLength(64)
    for (const line of lines) {
      const [secret, publicKey, payload, signed] = line.split(':').map(bytes)
      const key = await local.importKey(request('ed25519'), secret.subarray(0, 32))
      const signature = await signVerified(local, { ...request('ed25519'), key, payload })
      expect([key.publicKey, signature.bytes].map(hexlify)).toEqual(
        [publicKey, signed.subarray(0, 64)].map(hexlify),
      )
    }
  })

  it('opens a key only for its own wallet and curve, and only undamaged', async () => {
    const key = await local.createKey(request('secp256k1'))
    const sign = (changes) =>
      local.sign({ ...request('secp256k1'), key, payload: randomBytes(32), ...changes })
    const handle = key.handle.replace(/1\.(.)/, (_, first) => `1.${first === 'A' ? 'B' : 'A'}`)
    expect((await sign({})).bytes).toHaveLength(64)
    for (const changes of [
      { walletId: 'wal_2' },
      { curve: 'ed25519' },
      { key: { ...key, handle } },
    ]) {
      await expect(sign(changes)).rejects.toMatchObject({ fault: 'key_missing' })
    }
  })
})

it('unwraps a data key only with its master key and under its own id', async () => {
  const [right, wrong] = [masterKey(randomBytes(32)), masterKey(randomBytes(32))]
  const wrapped = await right.wrap(dataKey, 'dek_1')
  expect(wrapped).toMatch(/^1\./)
  expect(await right.unwrap(wrapped, 'dek_1')).toEqual(dataKey)
  await expect(right.unwrap(wrapped, 'dek_2')).rejects.toThrow('cannot decrypt')
  await expect(wrong.unwrap(wrapped, 'dek_1')).rejects.toThrow('cannot decrypt')
})
