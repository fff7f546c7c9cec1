import assert from 'node:assert/strict'
import { createHash, createPublicKey, randomBytes, verify } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { ProviderError } from './error.ts'
import type { Curve, KeyProvider, KeyRequest, StoredKey } from './provider.ts'
import type { ProviderHost } from './remote/host.ts'
import { signVerified } from './sign.ts'

/** One thing that every provider has to do. It throws if the provider does not. */
export interface ConformanceCheck {
  readonly name: string
  run(provider: KeyProvider): Promise<void>
}

/** A host that keeps its notes and its pace in this process, to try a provider without Postgres. */
export function memoryHost(): ProviderHost {
  const values = new Map<string, string>()
  const turns = new Map<string, number>()
  return {
    notes: {
      get: async (...names) => new Map([...values].filter(([name]) => names.includes(name))),
      add: async (name, value) => values.get(name) ?? (values.set(name, value) && value),
      put: async (name, value) => void values.set(name, value),
      async remove(name, value) {
        if (value === undefined || values.get(name) === value) values.delete(name)
      },
    },
    async pace(bucket, perSecond) {
      const turn = Math.max(turns.get(bucket) ?? 0, Date.now())
      turns.set(bucket, turn + 1000 / perSecond)
      await sleep(turn - Date.now())
    },
  }
}

const soon = (): number => Date.now() + 60_000

function newRequest(curve: Curve): KeyRequest {
  const id = randomBytes(16).toString('hex')
  return {
    walletId: `wal_${id}`,
    tenantId: 'ten_conformance',
    userId: null,
    curve,
    deadline: soon(),
  }
}

/** What comes before the point in a SubjectPublicKeyInfo. */
const spkiPrefixes = {
  secp256k1: '3056301006072a8648ce3d020106052b8104000a034200',
  ed25519: '302a300506032b6570032100',
}

/** Signs a random message, and has OpenSSL verify it, which shares no code with Keyward's check. */
async function signAndVerify(
  provider: KeyProvider,
  request: KeyRequest,
  key: StoredKey,
): Promise<void> {
  const { curve } = request
  const message = randomBytes(100)
  const payload = curve === 'ed25519' ? message : createHash('sha256').update(message).digest()
  const { bytes } = await signVerified(provider, { ...request, key, payload, deadline: soon() })
  const spki = Buffer.concat([Buffer.from(spkiPrefixes[curve], 'hex'), key.publicKey])
  const publicKey = createPublicKey({ key: spki, format: 'der', type: 'spki' })
  const hash = curve === 'ed25519' ? null : 'sha256'
  assert.ok(
    verify(hash, message, { key: publicKey, dsaEncoding: 'ieee-p1363' }, bytes),
    'OpenSSL refuses the signature',
  )
}

const hexOf = (key: StoredKey | undefined): string =>
  Buffer.from(key?.publicKey ?? []).toString('hex')

/** The suite. Against a real account it makes up to five keys, which it does not delete. */
export const conformanceChecks: readonly ConformanceCheck[] = [
  {
    name: 'says that its credentials work',
    run: async (provider) => assert.ok(await provider.check(soon())),
  },
  {
    name: 'signs on each of its curves, also in parallel',
    async run(provider) {
      assert.ok(provider.curves.length > 0, 'It has no curve')
      for (const curve of provider.curves) {
        const request = newRequest(curve)
        const key = await provider.createKey(request)
        await Promise.all([1, 2, 3, 4].map(() => signAndVerify(provider, request, key)))
      }
    },
  },
  {
    name: "gives each of a user's wallets its own key, and never signs with the other",
    async run(provider) {
      const [curve = 'secp256k1'] = provider.curves
      const userId = `usr_${randomBytes(16).toString('hex')}`
      const [one, two] = [
        { ...newRequest(curve), userId },
        { ...newRequest(curve), userId },
      ]
      const [first, second] = await Promise.all([provider.createKey(one), provider.createKey(two)])
      assert.notEqual(hexOf(first), hexOf(second))
      await signAndVerify(provider, two, second)
      await assert.rejects(
        signAndVerify(provider, one, { ...first, handle: second.handle }),
        ProviderError,
      )
    },
  },
  {
    name: 'makes one key however often it is asked for it, unless it is in process',
    async run(provider) {
      if (provider.inProcess) return assert.equal(provider.recoverKey, undefined)
      const request = newRequest(provider.curves[0] ?? 'secp256k1')
      assert.ok(provider.recoverKey, 'A remote provider needs recoverKey')
      assert.equal(await provider.recoverKey(request), undefined)
      const twins = await Promise.all([provider.createKey(request), provider.createKey(request)])
      const keys = [...twins, await provider.createKey(request), await provider.recoverKey(request)]
      assert.equal(new Set(keys.map(hexOf)).size, 1)
    },
  },
  {
    name: 'refuses a curve that it lacks, and an imported key keeps its public key',
    async run(provider) {
      for (const curve of ['secp256k1', 'ed25519'] as const) {
        const request = newRequest(curve)
        if (!provider.curves.includes(curve)) {
          await assert.rejects(provider.createKey(request), { fault: 'denied' })
        } else if (provider.importKey) {
          const privateKey = randomBytes(32)
          const key = await provider.importKey(request, privateKey)
          assert.equal(hexOf(key), hexOf(await provider.importKey(newRequest(curve), privateKey)))
          assert.ok(!key.handle.includes(privateKey.toString('hex')), 'The handle shows the key')
          await signAndVerify(provider, request, key)
        }
      }
    },
  },
]
