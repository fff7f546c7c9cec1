import type { Send } from '@keyward/signer'
import { accountOf, type History } from '../queue/history.ts'
import { isOutage, type Tick } from '../queue/tick.ts'
import { keepUse, type Seen, unclaimedUses, unknownNonces } from './outside.ts'

/** How many unknown nonces one tick reads. */
const noncesPerTick = 200

/** A nonce whose transaction has not been seen, and why. Only `unreadable` may last. */
export interface Unseen {
  readonly nonce: number
  readonly kind: 'unreadable' | 'unread' | 'pooled' | 'contested'
  readonly cause: string
}

/** Reads what has used a wallet's nonces, `from` one on, that the queue has no transaction for. */
export async function readUnknown(
  tick: Tick,
  history: History,
  { from, pending, inFlight }: { from: number; pending: number; inFlight: readonly Send[] },
): Promise<{ uses: Seen[]; unseen: Unseen[] }> {
  const { sender, queue, mined } = tick
  const ledger = { queueId: queue.id, history }
  const [past, inPool] = await Promise.all([
    unknownNonces(sender, ledger, { from, to: mined, limit: noncesPerTick + 1, isUnread: true }),
    unknownNonces(sender, ledger, {
      from: Math.max(from, mined),
      to: pending,
      limit: 5000,
      isUnread: true,
    }),
  ])
  const unread = await readMined(tick, history, past)
  const pooled = inPool.length > 0 ? await history.readPooled(sender, accountOf(tick)) : []
  const hidden = inPool.filter((nonce) => !pooled.some((use) => use.nonce === nonce))
  const uses = [
    ...(await unclaimedUses(sender, queue.id, from)),
    ...pooled.filter(({ nonce }) => inPool.includes(nonce)),
  ]
  // With another signer about, a nonce is not the queue's own until its transaction has won it.
  const contested = inFlight.filter(
    ({ credentialId }) => uses.length > 0 || credentialId === 'system',
  )
  return {
    uses,
    unseen: [
      ...(unread ? [unread] : []),
      ...hidden.map((nonce) => waitingInPool(nonce, mined)),
      ...contested.map(waitingToWin),
    ],
  }
}

function waitingInPool(nonce: number, mined: number): Unseen {
  const what = `A transaction that Keyward does not know waits in a node's pool with nonce ${nonce}`
  const advice = `Sends go on once it is mined or dropped; an admin can fill nonce ${mined}`
  return { nonce, kind: 'pooled', cause: `${what}, and may be one of these. ${advice}` }
}

function waitingToWin({ id, sending }: Send): Unseen {
  const nonce = sending.nonce ?? 0
  const cause = `A transaction from outside may take nonce ${nonce} from ${id}; sends go on once that is decided`
  return { nonce, kind: 'contested', cause }
}

/** Stores what used some nonces, and says where it had to stop. */
async function readMined(
  tick: Tick,
  history: History,
  nonces: readonly number[],
): Promise<Unseen | undefined> {
  const { sender, queue } = tick
  const some = nonces.slice(0, noncesPerTick)
  let done = 0
  try {
    for await (const use of some.length > 0 ? history.read(sender, accountOf(tick), some) : []) {
      await keepUse(sender, queue.id, use)
      done++
      if (tick.isOver()) break
    }
  } catch (error) {
    if (!isOutage(error)) throw error
    const nonce = nonces[done] ?? 0
    return { nonce, kind: 'unreadable', cause: unreadable(`Nonce ${nonce} was`, error) }
  }
  const nonce = nonces[done]
  if (nonce === undefined) return undefined
  const cause = `Keyward is reading transactions that it does not know, and is at nonce ${nonce}`
  return { nonce, kind: 'unread', cause }
}

/** Words that some nonces' transactions cannot be read. */
export function unreadable(subject: string, { message }: Error): string {
  const what = `${subject} used by a transaction that Keyward does not know and cannot read`
  const advice = 'Add a node that has the history, or have an admin settle the request'
  return `${what}, which may be this one. ${message}. ${advice}`
}
