import { decodeText, parseCall } from '@keyward/chains'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { stringify } from 'yaml'
import {
  mutatedBytes,
  mutatedJson,
  mutatedText,
  readsOrRefuses,
} from '../../../../test/support/mutation.ts'
import { alice, bob, message, transfer } from '../../../../test/support/requests.ts'
import { openCatalog } from '../../../families/src/catalog.fixture.ts'
import { compilePolicy, decide, parseInput, policySchema, readPolicyText } from '../index.ts'

const catalog = openCatalog()
const chain = 'eip155:8453'
const wallet = { id: 'wal_1', address: bob, label: null, userId: null }
const intents = [message(), transfer(5)].map(
  (call) => parseCall({ chain, ...call }, { type: 'evm', address: bob, catalog }).intent,
)
const abi = 'function transfer(address to, uint256 amount)'
const sample = {
  name: 'payouts',
  rules: [
    {
      effect: 'allow',
      match: { chains: [chain], assets: ['USDC'], recipients: [alice], maxAmount: '9.5 USDC' },
    },
    { effect: 'review', abi: [abi], when: 'call.args.amount > 4', approvals: 2, expiresIn: '1h' },
    { effect: 'deny', match: { kinds: ['login'], origins: ['*.a.example'], maxFee: '1 ETH' } },
  ],
  budgets: [{ window: '24h', assets: [`${chain}/slip44:60`], limit: '1000000000000000000001' }],
}
const aliased = `rules:
  - &usual { effect: allow }
  - <<: *usual
    description: |
      Two
      lines # here
`

function load(text) {
  const document = parseInput(policySchema, readPolicyText(text))
  return { document, policy: compilePolicy(document, catalog) }
}

function verdictsOf({ policy }) {
  const applied = [{ id: 'pol_1', version: 1, setBy: 'operator', policy }]
  const circumstances = { wallet, source: 'api', now: new Date(0), catalog }
  return intents.map((intent) => decide(applied, intent, circumstances).verdict)
}

/** A policy is stored as JSON and may be edited as YAML, and has to mean the same in both. */
function isStable(loaded) {
  for (const text of [JSON.stringify(loaded.document), stringify(loaded.document)]) {
    const again = load(text)
    expect(again.document).toEqual(loaded.document)
    expect(verdictsOf(again)).toEqual(verdictsOf(loaded))
  }
}

describe('a mutated policy is refused, or judges the same once written out and read again', () => {
  const conditions = mutatedText(
    'spends.all(s, s.amount <= amount("5 USDC") && s.to != "")',
    'has(message.text) ? message.text.startsWith("he") : value + fee * 2 < 7',
    'now.getHours("UTC") in [0, 1] || size(data) / 2 == 68',
  )
  const signatures = mutatedText(abi, 'swap((address to, uint8[2] path)[] legs, bytes) payable')
  const ruled = (fields) => JSON.stringify({ rules: [{ effect: 'allow', ...fields }] })

  it.each([
    ['its structure', mutatedJson(sample).map((each) => JSON.stringify(each))],
    ['its JSON', mutatedText(JSON.stringify(sample))],
    ['its YAML', mutatedText(stringify(sample), aliased)],
    ['a condition', conditions.map((when) => ruled({ when }))],
    ['an ABI', signatures.map((signature) => ruled({ abi: [signature] }))],
  ])('with changes to %s', (_, texts) => readsOrRefuses(texts, load, isStable, { runs: 300 }))

  it('with changes to its bytes, in either encoding', () => {
    const files = ['utf8', 'utf16le'].map((encoding) => Buffer.from(aliased, encoding))
    const read = (bytes) => load(decodeText(bytes))
    return readsOrRefuses(fc.oneof(...files.map(mutatedBytes)), read, isStable, { runs: 300 })
  })
})
