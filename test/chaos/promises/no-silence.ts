import { silentSamples } from '../plan.ts'

/** 8. A send that does not move says why, and ends once nothing is in its way. */
export function* noSilence({ samples, open, queues, overdue }) {
  for (const [id, length] of longestWaits(samples, ({ obstacle }) => !obstacle)) {
    if (length > silentSamples) yield `${id} stood for ${length} samples without an obstacle`
  }
  const blocked = samples.flatMap(({ sends }) => sends).filter(({ obstacle }) => obstacle)
  for (const [id, sightings] of Map.groupBy(blocked, ({ id }) => id)) {
    const mute = sightings.find(({ obstacle }) => !obstacle.code || !obstacle.cause?.trim())
    if (mute) yield `${id} had the obstacle ${JSON.stringify(mute.obstacle)}, which says nothing`
    if (open.some((each) => each.id === id))
      yield `${id} is open after every fault is over: ${sightings.at(-1).obstacle.cause}`
  }
  for (const { id, obstacle } of queues) {
    if (obstacle) yield `${id} still reports ${obstacle} after every fault is over`
  }
  for (const what of overdue) yield `the run waited in vain until ${what}`
}

/** For each send, the most samples in a row in which it has not moved and `counts` has held. */
export function longestWaits(samples, counts = (_) => true) {
  const longest = new Map()
  const current = new Map()
  for (const { sends, isExcused } of samples) {
    for (const send of sends) {
      const { id, place } = send
      const before = current.get(id)?.place === place ? current.get(id).length : 0
      const length = counts(send) ? before + Number(!isExcused) : 0
      current.set(id, { place, length })
      longest.set(id, Math.max(longest.get(id) ?? 0, length))
    }
  }
  return longest
}
