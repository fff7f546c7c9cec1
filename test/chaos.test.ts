import { beforeAll, describe, expect, it } from 'vitest'
import { violationsOf } from './chaos/check.ts'
import { faults } from './chaos/faults.ts'
import { isForbidden } from './chaos/plan.ts'
import { requestsOf } from './chaos/records.ts'
import { runScenario } from './chaos/scenario.ts'
import { summaryOf } from './chaos/summary.ts'

const timeout = 400_000

describe('a run with every kind of fault', () => {
  let evidence
  beforeAll(async () => {
    evidence = await runScenario({ seed: 1, seconds: 12, processes: 2, skipsLeases: true })
  }, timeout)

  it('keeps the seven promises, and no process ends by itself', () => {
    expect(violationsOf(evidence)).toEqual({})
    expect(evidence.crashes).toEqual([])
  })

  it('has used every door, met every refusal and seen signatures arrive', () => {
    const summary = summaryOf(evidence)
    expect(Object.keys(summary.faults)).toEqual(Object.keys(faults).sort())
    expect(Object.keys(summary.requests)).toEqual(
      expect.arrayContaining([
        'api completed',
        'rpc completed',
        'walletconnect completed',
        'pay completed',
        'api denied policy_denied',
        'api rejected',
      ]),
    )
    expect(evidence.requests.map(({ error }) => error?.code)).toContain('budget_exceeded')
    expect(Object.keys(summary.signaturesSeenBy)).toEqual(['a client', 'the Gateway', 'the node'])
    expect(summary.signedAfterReview).toBeGreaterThan(0)
    expect(summary.providerCalls).toBeGreaterThan(0)
    expect(summary.processesStarted).toBeGreaterThan(2)
  })

  const leak = (name, encode) => (copy) => {
    copy.texts["Keyward's logs"] += ` ${encode(copy.secrets[name])} `
  }
  const bytesOf = (hex) => Buffer.from(hex.replace('0x', ''), 'hex')

  it.each([
    [
      'one way to a key',
      'a stray call to the provider',
      ({ providerCalls }) => providerCalls.push({ ...providerCalls[0], digest: '0x00' }),
    ],
    [
      'what policy reads is signed',
      "another request's bytes",
      ({ transactions: [first, ...rest] }) => {
        const { raw, hash } = rest.findLast(({ queue_id }) => queue_id !== first.queue_id)
        Object.assign(first, { raw, hash })
      },
    ],
    [
      'at most once, never forgotten',
      'a payee who is paid twice',
      ({ transfers }) => transfers.push(...transfers),
    ],
    ['no signature without a record', 'a lost row', ({ transactions }) => transactions.pop()],
    ['no secret in tables or logs', 'a login code', leak('the unused login code', String)],
    [
      'no secret in tables or logs',
      'a token in hex',
      leak('the login token', (token) => Buffer.from(token).toString('hex')),
    ],
    [
      'no secret in tables or logs',
      'a private key inside some base64',
      leak('the private key of wallet 0', (key) => bytesOf(`ff${key}ff`).toString('base64')),
    ],
    [
      'it fails closed',
      'a signature for a denied request',
      (copy) => {
        const [request] = requestsOf(copy, copy.orders.find(isForbidden))
        request.result = { value: '0x00' }
      },
    ],
  ])('would break "%s" with %s in its evidence', (promise, _, forge) => {
    const copy = structuredClone(evidence)
    forge(copy)
    expect(violationsOf(copy)).toHaveProperty([promise])
  })
})

it.each([
  ['budget', 'no budget is overspent', /left wal\w+, whose budget is/],
  ['send-first', 'no signature without a record', /the node got .* before it was committed/],
])('the sabotage "%s" breaks "%s" alone', { timeout }, async (sabotage, promise, violation) => {
  const evidence = await runScenario({ seed: 1, seconds: 3, processes: 1, isCalm: true, sabotage })
  expect(violationsOf(evidence)).toEqual({
    [promise]: expect.arrayContaining([expect.stringMatching(violation)]),
  })
})
