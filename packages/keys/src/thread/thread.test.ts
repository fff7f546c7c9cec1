import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { hexlify, SigningKey } from 'ethers'
import { expect, it, onTestFinished } from 'vitest'
import { localProvider, signVerified } from '../providers.ts'
import { signingThread } from './index.ts'

const program = new URL('worker.ts', import.meta.url)
const dataKey = randomBytes(32)
const dataKeys = { current: async () => ({ id: 'dek_1', key: dataKey }), get: async () => dataKey }
const [here, there] = [undefined, signingThread(program)].map((thread) =>
  localProvider(dataKeys, 'local', thread),
)

async function requestFor(curve, privateKey = randomBytes(32)) {
  const wallet = { walletId: `wal_${randomBytes(4).toString('hex')}`, curve, deadline: Infinity }
  return { ...wallet, key: await here.importKey(wallet, privateKey), payload: randomBytes(32) }
}

it("gives each of many requests at once its own signature, which is ethers'", async () => {
  const keys = Array.from({ length: 23 }, () => randomBytes(32))
  const requests = await Promise.all(keys.map((key) => requestFor('secp256k1', key)))
  const signed = await Promise.all(requests.map((request) => signVerified(there, request)))
  expect(signed.map(({ bytes, recovery }) => [hexlify(bytes), recovery])).toEqual(
    keys
      .map((key, index) => new SigningKey(key).sign(requests[index].payload))
      .map(({ r, s, yParity }) => [r + s.slice(2), yParity]),
  )
})

it('signs ed25519 as the calling thread would', async () => {
  const request = { ...(await requestFor('ed25519')), payload: randomBytes(5000).subarray(7) }
  const [near, far] = [await signVerified(here, request), await signVerified(there, request)]
  expect([hexlify(far.bytes), far.recovery]).toEqual([hexlify(near.bytes), undefined])
})

it("refuses another wallet's key or public key, and signs for those beside them", async () => {
  const [good, other] = [await requestFor('secp256k1'), await requestFor('secp256k1')]
  const outcomes = await Promise.allSettled(
    [
      { ...good, walletId: other.walletId },
      good,
      { ...good, key: { ...good.key, publicKey: other.key.publicKey } },
    ].map((request) => signVerified(there, request)),
  )
  expect(outcomes).toMatchObject([
    { reason: { name: 'ProviderError', fault: 'key_missing' } },
    { status: 'fulfilled' },
    { reason: { fault: 'unavailable', message: expect.stringContaining("not by the wallet's") } },
  ])
})

it('reports an outage when its thread dies, and starts another for the next request', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-thread-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'signer.mjs')
  const provider = localProvider(dataKeys, 'local', signingThread(pathToFileURL(file)))
  const request = await requestFor('secp256k1')

  writeFileSync(file, "throw new Error('out of order')")
  await expect(signVerified(provider, request)).rejects.toMatchObject({
    fault: 'unavailable',
    message: expect.stringContaining('out of order'),
  })
  writeFileSync(file, `import '${program}'`)
  expect((await signVerified(provider, request)).bytes).toHaveLength(64)
})
