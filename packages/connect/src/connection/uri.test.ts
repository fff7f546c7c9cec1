import { Clock } from '@keyward/store'
import { expect, it } from 'vitest'
import { mutatedText, readsOrRefuses } from '../../../../test/support/mutation.ts'
import { readUri } from './uri.ts'

const [topic, symKey] = ['1a'.repeat(32), '2b'.repeat(32)]
const uri = `wc:${topic}@2?relay-protocol=irn&symKey=${symKey}&expiryTimestamp=99999999999`
const uris = mutatedText(uri, encodeURIComponent(uri), `https://a.example/wc?uri=${uri}`)

function readDiscreetly(text) {
  try {
    return readUri(new Clock(), text)
  } catch (error) {
    expect(error.message).not.toContain(symKey.slice(0, 12))
    throw error
  }
}

it('a mutated URI is refused without showing its key, or pairs for five minutes at most', () =>
  readsOrRefuses(
    uris,
    readDiscreetly,
    ({ topic, symKey, expiresAt }) => {
      expect(topic + symKey).toMatch(/^[\da-f]{128}$/)
      expect(expiresAt.getTime()).toBeLessThanOrEqual(Date.now() + 300_000)
      const plain = `wc:${topic}@2?relay-protocol=irn&symKey=${symKey}`
      expect(readUri(new Clock(), plain)).toMatchObject({ topic, symKey })
    },
    { runs: 2000 },
  ))
