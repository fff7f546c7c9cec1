import { longestWaits } from './promises/no-silence.ts'
import { isFiller, isVoided, requestsOf, transactionsOf } from './records.ts'

function tally(names) {
  const counts = {}
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1
  return counts
}

const outcomeOf = ({ status, error }) => (error ? `${status} ${error.code}` : status)

/** How much a run did, since one in which nothing happens keeps every promise. */
export function summaryOf(evidence) {
  const { orders, requests, payments, sightings, samples, reorgs, restored } = evidence
  const blocked = samples.flatMap(({ sends }) => sends).filter(({ obstacle }) => obstacle)
  const obstacles = new Map(blocked.map(({ id, obstacle: { code } }) => [`${id} ${code}`, code]))
  const longest = (counts?) => Math.max(0, ...longestWaits(samples, counts).values())
  const isBumped = (request) =>
    request.status === 'completed' &&
    new Set(transactionsOf(evidence, request).map(({ hash }) => hash)).size > 1
  const cancellations = orders
    .filter(({ cancellation }) => cancellation)
    .map((order) => {
      const [request] = requestsOf(evidence, order)
      const unsigned = request.status === 'cancelled' ? 'queued' : 'too late'
      return `${order.cancellation.by} ${isVoided(evidence, request) ? 'signed' : unsigned}`
    })
  return {
    orders: orders.length,
    faults: tally(evidence.faults),
    processesStarted: evidence.starts,
    requests: tally(requests.map((request) => `${request.source} ${outcomeOf(request)}`)),
    payments: tally(payments.map(outcomeOf)),
    signedAfterReview: requests.filter(({ approvals, result }) => approvals && result).length,
    books: tally(
      evidence.books.map(({ direction, kind, status }) => `${direction} ${kind} ${status}`),
    ),
    minedTransactions: evidence.mined.length,
    bumped: requests.filter(isBumped).length,
    cancellations: tally(cancellations),
    fillers: requests.filter(isFiller).length,
    undoneAtDepth: tally(reorgs.flatMap(({ depth, undone }) => undone.map(() => depth))),
    restore: { lost: restored.lost.length, settled: restored.settled.length },
    samples: { answered: samples.length, excused: samples.filter((each) => each.isExcused).length },
    longestWait: { ofAll: longest(), inSilence: longest(({ obstacle }) => !obstacle) },
    sendsByObstacle: tally([...obstacles.values()]),
    providerCalls: evidence.providerCalls.length,
    signaturesSeenBy: tally(sightings.map(({ where }) => where)),
    secrets: Object.keys(evidence.secrets).length,
    tablesAndLogs: Object.keys(evidence.texts).length,
  }
}
