/** 5. Every signature was committed before it was seen outside, and the audit log has it. */
export function* recorded({ sightings, mined, transactions, requests, events, audit }) {
  const stored = JSON.stringify([transactions, requests])
  for (const { where, signed, wasStored } of sightings) {
    const what = `${where} got …${signed.slice(-16)}`
    if (!wasStored) yield `${what} before it was committed`
    else if (!stored.includes(signed)) yield `${what}, whose record is gone`
  }
  for (const { hash } of mined) {
    if (!transactions.some((each) => each.hash === hash)) yield `${hash} is mined and not stored`
  }
  const logged = new Set(events.map(({ type, subject_id }) => `${type} ${subject_id}`))
  for (const { id } of requests.filter(({ status }) => status === 'completed')) {
    if (!logged.has(`request.completed ${id}`)) yield `the audit log lacks the completion of ${id}`
  }
  if (audit.code !== 0) yield `the audit log does not verify: ${audit.output}`
}
