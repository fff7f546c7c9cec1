import { ignoreStale } from '../queue/end.ts'
import { block, isOutage, isPassed, type Send, type Turn, watch } from '../queue/turn.ts'
import { save } from '../request/save.ts'
import { baselineOf, withBaselines } from './baseline.ts'
import { accountOf, type History } from './history.ts'
import { keepUse, type Seen, unclaimedUses, unknownNonces } from './outside.ts'

/** How many unknown nonces one turn reads. */
const noncesPerTurn = 200

/** The highest nonce whose transaction has not been seen, and why. A `problem` may last. */
interface Unseen {
  readonly nonce: number
  readonly cause: string
  readonly isProblem: boolean
}

/**
 * Gives those of some requests that the chain cannot have already. A restored database has lost
 * what was signed after its backup, and nothing marks it as restored. So whenever the wallet has
 * used nonces that the queue does not know, their transactions are compared with each request that
 * is older than they are. One that does the same is held for an admin.
 */
export async function screen(
  turn: Turn,
  history: History,
  given: readonly Send[],
  pending: number,
): Promise<Send[]> {
  const requests = await withBaselines(turn, history, given)
  const floorOf = (request: Send): number => baselineOf(turn, request) ?? 0
  const from = Math.min(...requests.map(floorOf))
  if (from >= pending) return requests
  const { uses, unseen } = await readUnknown(turn, history, from, pending)
  if (uses.length === 0 && unseen.length === 0) return requests

  const unsent: Send[] = []
  for (const request of requests) {
    const floor = floorOf(request)
    const fingerprint = history.fingerprintOf(turn, request)
    const twin = uses.find((use) => use.nonce >= floor && use.fingerprint === fingerprint)
    const gap = unseen.find(({ nonce }) => nonce >= floor)
    if (request.sending.wish === 'cancel') unsent.push(request)
    else if (twin) await hold(turn, request, twin)
    else if (isPassed(turn, request)) continue
    else if (!gap) unsent.push(request)
    else if (gap.isProblem) block(turn, 'asker', request, { code: 'nonce_unexplained', ...gap })
    else {
      const { nonce, cause } = gap
      watch(turn, `unseen ${nonce}`, { code: 'nonce_unexplained', cause, holds: 'queue' })
      break
    }
  }
  return unsent
}

async function readUnknown(
  turn: Turn,
  history: History,
  from: number,
  pending: number,
): Promise<{ uses: Seen[]; unseen: Unseen[] }> {
  const { core, queue, mined } = turn
  const range = { from, to: pending, limit: noncesPerTurn + 1, isUnread: true }
  const unknown = await unknownNonces(core, { queueId: queue.id, history }, range)
  const inPool = unknown.filter((nonce) => nonce >= mined)
  const pooled = inPool.length > 0 ? await history.readPooled(core, accountOf(turn)) : []
  const hidden = inPool.find((nonce) => !pooled.some((use) => use.nonce === nonce))
  const unseen = [
    await readMined(
      turn,
      history,
      unknown.filter((nonce) => nonce < mined),
      unknown.length > noncesPerTurn,
    ),
    hidden === undefined ? undefined : waitingInPool(hidden, mined),
  ]
  const uses = [
    ...(await unclaimedUses(core, queue.id, from)),
    ...pooled.filter(({ nonce }) => inPool.includes(nonce)),
  ]
  // With more unknown nonces in the pool than one turn lists, the lower ones are still to come.
  if (inPool.length > noncesPerTurn) unseen.push(waitingInPool(inPool.at(-1) ?? mined, mined))
  return { uses, unseen: unseen.filter((each) => each !== undefined) }
}

function waitingInPool(nonce: number, mined: number): Unseen {
  const what = `A transaction that Keyward does not know waits in a node's pool with nonce ${nonce}`
  const advice = `Sends go on once it is mined or dropped; an admin can fill nonce ${mined}`
  return { nonce, cause: `${what}, and may be one of these. ${advice}`, isProblem: false }
}

/** Stores what used some nonces, and says where it had to stop. */
async function readMined(
  turn: Turn,
  history: History,
  nonces: readonly number[],
  hasMore: boolean,
): Promise<Unseen | undefined> {
  const { core, queue } = turn
  let done = 0
  try {
    for await (const use of nonces.length > 0 ? history.read(core, accountOf(turn), nonces) : []) {
      await keepUse(core, queue.id, use)
      done++
      if (turn.isOver()) break
    }
  } catch (error) {
    if (!isOutage(error)) throw error
    const nonce = nonces[done] ?? 0
    const what = `Nonce ${nonce} was used by a transaction that Keyward does not know`
    const advice = 'Add a node that has the history, or have an admin settle the request'
    const cause = `${what} and cannot read, which may be this one. ${error.message}. ${advice}`
    return { nonce, cause, isProblem: true }
  }
  const nonce = nonces[done] ?? (hasMore ? nonces.at(-1) : undefined)
  if (nonce === undefined) return undefined
  const cause = `Keyward is reading transactions that it does not know, and is at nonce ${nonce}`
  return { nonce, cause, isProblem: false }
}

async function hold(turn: Turn, request: Send, { nonce, hash }: Seen): Promise<void> {
  const { id, status, sending } = request
  const what = `Transaction ${hash}, with nonce ${nonce}, does the same as this request`
  const advice = `An admin has to say whether it was this one: POST /v1/requests/${id}/settle`
  const cause = `${what}, and Keyward has no record of it. ${advice}`
  const doubt = { hash: `${hash}`, cause, since: new Date().toISOString() }
  const event = { type: 'request.doubted', data: { hash, nonce } } as const
  // If it expired now, its asker would take it for not sent.
  const step = { actor: 'system', status, sending: { ...sending, doubt }, dueAt: null, event }
  if (await save(turn.core, request, step).catch(ignoreStale))
    block(turn, 'request', request, { code: 'maybe_sent', cause })
}
