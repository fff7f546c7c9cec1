/** 5. Every signature was committed before it was seen outside, and the audit log has it. */
export function* recorded(evidence) {
  const { sightings, mined, transactions, requests, events, audit, restored } = evidence
  // A restore loses what was signed after its backup. What of that was mined must be stored again.
  const stored = JSON.stringify([transactions, requests, restored.lost])
  for (const { where, signed, wasStored } of sightings) {
    const what = `${where} got …${signed.slice(-16)}`
    if (!wasStored) yield `${what} before it was committed`
    else if (!stored.includes(signed)) yield `${what}, whose record is gone`
  }
  for (const { hash } of mined) {
    if (!transactions.some((each) => each.hash === hash)) yield `${hash} is mined and not stored`
  }
  const lost = mined.filter(({ hash }) => restored.lost.some((each) => each.hash === hash))
  const [lacking, reported] = [lost, restored.missing].map((all) =>
    all.map(({ hash }) => hash).sort(),
  )
  if (`${lacking}` !== `${reported}`)
    yield `the restore lost [${lacking}], and keyward recover reported [${reported}]`
  const logged = new Set(events.map(({ type, subject_id }) => `${type} ${subject_id}`))
  for (const { id } of requests.filter(({ status }) => status === 'completed')) {
    if (!logged.has(`request.completed ${id}`)) yield `the audit log lacks the completion of ${id}`
  }
  if (audit.code !== 0) yield `the audit log does not verify: ${audit.output}`
}
