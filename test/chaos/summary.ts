function tally(names) {
  const counts = {}
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1
  return counts
}

const outcomeOf = ({ status, error }) => (error ? `${status} ${error.code}` : status)

/** How much a run did, since one in which nothing happens keeps every promise. */
export function summaryOf(evidence) {
  const { orders, requests, payments, sightings } = evidence
  return {
    orders: orders.length,
    faults: tally(evidence.faults),
    processesStarted: evidence.starts,
    requests: tally(requests.map((request) => `${request.source} ${outcomeOf(request)}`)),
    payments: tally(payments.map(outcomeOf)),
    signedAfterReview: requests.filter(({ approvals, result }) => approvals && result).length,
    minedTransactions: evidence.mined.length,
    providerCalls: evidence.providerCalls.length,
    signaturesSeenBy: tally(sightings.map(({ where }) => where)),
    secrets: Object.keys(evidence.secrets).length,
    tablesAndLogs: Object.keys(evidence.texts).length,
  }
}
