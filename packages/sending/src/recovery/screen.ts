import { ignoreStale, type Send, save } from '@keyward/signer'
import type { Sender } from '../queue/driver.ts'
import type { History } from '../queue/history.ts'
import { findSendable } from '../queue/sendable.ts'
import { block, isPassed, type Tick, watch } from '../queue/tick.ts'
import { baselineOf, withBaselines } from './baseline.ts'
import type { Seen } from './outside.ts'
import { readUnknown, type Unseen } from './unknown.ts'

/** What a tick has found of its wallet's nonces. */
interface Nonces {
  /** How many are used, with those that wait in a node's pool. */
  readonly pending: number
  /** The queue's requests that hold one, and are not confirmed. */
  readonly inFlight: readonly Send[]
}

/**
 * Gives those of some requests that the chain cannot have already. A restored database has lost
 * what was signed after its backup, and nothing marks it as restored. So whenever the wallet has
 * used nonces that the queue does not know, their transactions are compared with each request that
 * is older than they are. One that does the same is held for an admin.
 */
export async function screen(
  tick: Tick,
  history: History,
  given: readonly Send[],
  { pending, inFlight }: Nonces,
): Promise<Send[]> {
  const requests = await withBaselines(tick, history, given)
  const floorOf = (request: Send): number => baselineOf(tick, request) ?? 0
  const from = Math.min(...requests.map(floorOf))
  if (from >= pending) return requests
  const { uses, unseen } = await readUnknown(tick, history, { from, pending, inFlight })
  if (uses.length === 0 && unseen.length === 0) return requests

  const unsent: Send[] = []
  for (const request of requests) {
    const [floor, ceiling] = [floorOf(request), firstPending(tick.sender, request, pending)]
    const [fingerprint] = history.fingerprintsOf(tick, request)
    const twin = uses.find((use) => use.nonce >= floor && use.fingerprint === fingerprint)
    const gap = unseen.find(
      ({ nonce, kind }) =>
        nonce >= floor && (kind === 'unreadable' || kind === 'unread' || nonce < ceiling),
    )
    if (request.sending.wish === 'cancel') unsent.push(request)
    else if (twin) await hold(tick, request, twin)
    else if (isPassed(tick, request)) continue
    else if (!gap) unsent.push(request)
    else if (!waitFor(tick, request, gap)) break
  }
  return unsent
}

/**
 * The wallet's pending count when this process first compared a request. The copy that a restore
 * has replaced was gone by then, so no later nonce is its work. Without this bound, a key that is
 * always busy outside would keep the request waiting for ever. A stored bound could be restored.
 */
function firstPending({ firstPending: counts }: Sender, { id }: Send, pending: number): number {
  if (!counts.has(id)) counts.set(id, pending)
  return counts.get(id) ?? pending
}

/** Gives whether other askers' requests may pass. */
function waitFor(tick: Tick, request: Send, { kind, nonce, cause }: Unseen): boolean {
  const why = { code: 'nonce_unexplained', cause } as const
  if (kind === 'unreadable') block(tick, 'asker', request, why)
  else watch(tick, `${kind} ${kind === 'pooled' ? request.id : nonce}`, { ...why, holds: 'queue' })
  return kind === 'unreadable'
}

async function hold(tick: Tick, request: Send, { nonce, hash }: Seen): Promise<void> {
  const { id, status, sending } = request
  const calls = findSendable(tick, request)?.calls.length ?? 1
  const own = calls > 1 ? `call ${sending.receipts.length + 1} of its ${calls}` : 'this request'
  const what = `Transaction ${hash}, with nonce ${nonce}, does the same as ${own}`
  const advice = `If that was it, an admin runs: keyward requests settle ${id} --sent ${hash}`
  const cause = `${what}, and Keyward has no record of it. ${advice}`
  const doubt = { hash: `${hash}`, cause, since: tick.sender.clock.date().toISOString() }
  const event = { type: 'request.doubted', data: { hash, nonce } } as const
  // If it expired now, its asker would take it for not sent.
  const held = { ...sending, phase: 'held', doubt } as const
  const step = { actor: 'system', status, sending: held, dueAt: null, event }
  if (await save(tick.sender, request, step).catch(ignoreStale))
    block(tick, 'request', request, { code: 'maybe_sent', cause })
}
