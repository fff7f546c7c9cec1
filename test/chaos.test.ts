import { beforeAll, describe, expect, it } from 'vitest'
import { promises, violationsOf } from './chaos/check.ts'
import { faults } from './chaos/faults.ts'
import { ailments } from './chaos/nodes.ts'
import {
  confirmations,
  isForbidden,
  roomy,
  roundMilliseconds,
  silentSamples,
} from './chaos/plan.ts'
import { isFiller, isNoOp, isVoided, requestsOf } from './chaos/records.ts'
import { runScenario } from './chaos/scenario.ts'
import { summaryOf } from './chaos/summary.ts'

const sabotages = [
  ['budget', 'no budget is overspent', /left wal\w+, whose budget is/],
  [
    'send-first',
    'no signature without a record',
    /the node got .* before it was committed/,
    // A send that is cancelled between the two has gone out all the same.
    'at most once, never forgotten',
  ],
  ['silence', 'nothing waits in silence', /without an obstacle/],
]
const secondsOf = (rounds) => (rounds * roundMilliseconds) / 1000
const runs = {}

async function runSabotages() {
  for (const [sabotage] of sabotages) {
    const [only, rounds] = sabotage === 'silence' ? [['spikeFees'], 1] : [[], 2]
    const seconds = secondsOf(rounds)
    runs[sabotage] = runScenario({ seed: 1, seconds, processes: 1, only, sabotage })
    await Promise.allSettled([runs[sabotage]])
  }
}

// A run waits for most of its time, so two go side by side. The checks come after them all, since
// they block this process, through which a run reaches its database and nodes.
beforeAll(async () => {
  const seconds = secondsOf(Object.keys(faults).length)
  runs.sound = runScenario({ seed: 1, seconds, processes: 2, skipsLeases: true })
  await Promise.allSettled([runs.sound, runSabotages()])
}, 600_000)

describe('a run with every kind of fault', () => {
  let evidence
  beforeAll(async () => {
    evidence = await runs.sound
  })

  it('keeps the nine promises, and no process ends by itself', () => {
    expect(violationsOf(evidence)).toEqual({})
    expect(evidence.crashes).toEqual([])
  })

  it('has used every source, met every refusal and seen signatures arrive', () => {
    const summary = summaryOf(evidence)
    expect(Object.keys(summary.faults)).toEqual(Object.keys({ ...faults, ...ailments }).sort())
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

  it('has seen sends bumped, cancelled, undone and recovered, and a gap filled', () => {
    const { bumped, cancellations, fillers, undoneAtDepth, restore } = summaryOf(evidence)
    expect(bumped).toBeGreaterThan(0)
    expect(Object.keys(cancellations)).toEqual(
      expect.arrayContaining(['admin queued', 'admin signed', 'signer queued', 'signer signed']),
    )
    expect(fillers).toBeGreaterThan(0)
    expect(Object.keys(undoneAtDepth).map(Number)).toEqual([confirmations - 1, confirmations + 1])
    // Three queued sends went out after the backup, as did a bump and a cancellation.
    expect(restore.settled).toBe(3)
    expect(evidence.restored.missing).toHaveLength(5)
  })

  it('has seen several kinds of obstacle, and a wait that is too long to go without one', () => {
    const { sendsByObstacle, longestWait } = summaryOf(evidence)
    expect(Object.keys(sendsByObstacle)).toEqual(
      expect.arrayContaining(['dependency', 'fee_cap', 'maybe_sent', 'not_mined', 'paused']),
    )
    expect(longestWait.ofAll).toBeGreaterThan(silentSamples)
  })

  const blockedIn = ({ samples }) =>
    samples.flatMap(({ sends }) => sends).filter(({ obstacle }) => obstacle)

  it.each([
    [
      'an empty cause',
      /says nothing/,
      (copy) => {
        blockedIn(copy)[0].obstacle.cause = ' '
      },
    ],
    [
      'an obstacle that stays',
      /still reports/,
      ({ queues }) => {
        queues[0].obstacle = 'node'
      },
    ],
  ])('would break "nothing waits in silence" alone with %s', (_, violation, forge) => {
    const copy = structuredClone(evidence)
    forge(copy)
    expect(violationsOf(copy)).toEqual({
      'nothing waits in silence': expect.arrayContaining([expect.stringMatching(violation)]),
    })
  })

  const orderWhere = (copy, isIt) => copy.orders.find((order) => requestsOf(copy, order).some(isIt))
  const voidedOrder = (copy) => orderWhere(copy, (request) => isVoided(copy, request))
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
    ['one way to a key', 'a filler without a gap', ({ gaps }) => gaps.splice(0)],
    [
      'what policy reads is signed',
      'a cancellation that nobody asked for',
      (copy) => {
        voidedOrder(copy).cancellation = undefined
      },
    ],
    [
      'what policy reads is signed',
      'a filler that pays',
      ({ requests, transactions }) => {
        const own = transactions.find(({ request_id }) => request_id === requests.find(isFiller).id)
        const { raw, hash } = transactions.find(
          (each) => each.queue_id === own.queue_id && each.call === 0,
        )
        Object.assign(own, { raw, hash })
      },
    ],
    [
      'what policy reads is signed',
      'a bump past maxFee',
      ({ wallets }) => {
        wallets[roomy.quiet].maxFee = wallets[roomy.capped].maxFee
      },
    ],
    [
      'no budget is overspent',
      'fees past their budget',
      ({ wallets }) => {
        wallets[roomy.budgeted].feeBudget = 1n
      },
    ],
    [
      'at most once, never forgotten',
      'a recovered send that is sent again',
      (copy) => {
        const { txHash } = copy.restored.settled[0]
        copy.transfers.push({ ...copy.transfers.find(({ hash }) => hash === txHash), hash: '0x00' })
      },
    ],
    [
      'no signature without a record',
      'a lost row',
      (copy) => {
        copy.transactions = copy.transactions.filter(({ hash }) => hash !== copy.mined[0].hash)
      },
    ],
    [
      'no signature without a record',
      'a loss that is not reported',
      ({ restored }) => restored.missing.pop(),
    ],
    [
      'it fails closed',
      'a cancellation that the chain lacks',
      (copy) => {
        copy.mined = copy.mined.filter((each) => !isNoOp(each))
      },
    ],
    [
      'the books equal the chain',
      'a fee that is left out',
      ({ books }) => {
        books.find(({ kind, status }) => kind === 'fee' && status === 'confirmed').status =
          'reorged'
      },
    ],
    [
      'the books equal the chain',
      'a deposit that is announced twice',
      ({ events }) => events.push(events.find(({ type }) => type === 'transfer.received')),
    ],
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
    expect([...promises[promise](copy)]).not.toEqual([])
  })
})

it.each(sabotages)(
  'the sabotage "%s" breaks "%s"',
  async (sabotage, promise, violation, chance) => {
    const { [chance]: _, ...broken } = violationsOf(await runs[sabotage])
    expect(broken).toEqual({
      [promise]: expect.arrayContaining([expect.stringMatching(violation)]),
    })
  },
)
