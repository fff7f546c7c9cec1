import { isUnderWay, queueIdOf, type RequestRow, type Sending } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import type { Store } from '@keyward/store'
import { and, inArray } from 'drizzle-orm'
import { askerOf, type ShownObstacle, showObstacle } from './obstacle.ts'
import { type Queue, queues } from './queue.sql.ts'

/** What is needed of a request to say why it waits. */
export type Waiting = Pick<
  RequestRow,
  'id' | 'walletId' | 'chain' | 'credentialId' | 'status' | 'sending'
>
type OpenSend = Waiting & { sending: Sending }

const isInQueue = (request: Waiting): request is OpenSend =>
  request.sending !== null && (request.status === 'queued' || request.status === 'submitted')

/** Finds what each of some requests waits for, by its id. One that is moving has no entry. */
export async function obstaclesOf(
  { db }: Store,
  given: readonly Waiting[],
): Promise<Map<string, ShownObstacle>> {
  const sends = given.filter(isInQueue)
  const found = new Map<string, ShownObstacle>()
  if (sends.length === 0) return found
  const ids = [...new Set(sends.map(queueIdOf))]
  const rows = await db.select().from(queues).where(inArray(queues.id, ids))
  const needed = [...new Set(sends.flatMap(({ sending }) => sending.dependsOn))]
  const isOpen = inArray(requests.status, ['pending_approval', 'queued', 'submitted'])
  const open =
    needed.length === 0
      ? []
      : await db
          .select({ id: requests.id, status: requests.status })
          .from(requests)
          .where(and(inArray(requests.id, needed), isOpen))

  for (const send of sends) {
    const earlier = open.find(({ id }) => send.sending.dependsOn.includes(id))
    const queue = rows.find(({ id }) => id === queueIdOf(send))
    const obstacle = earlier
      ? { code: 'dependency', cause: `It depends on ${earlier.id}, which is ${earlier.status}` }
      : obstacleIn(queue, send)
    if (obstacle) found.set(send.id, obstacle)
  }
  return found
}

function obstacleIn(queue: Queue | undefined, send: OpenSend): ShownObstacle | undefined {
  const { doubt, phase } = send.sending
  const lacksNonce = phase !== 'in_flight'
  if (doubt)
    return { code: 'maybe_sent', cause: doubt.cause, requestId: send.id, since: doubt.since }
  if (queue?.paused && lacksNonce && !isUnderWay(send.sending))
    return { code: 'paused', cause: 'Its queue is paused' }
  // The queue has a doubt until its next tick, also after it is settled.
  const obstacles = queue?.obstacles.filter(({ code }) => code !== 'maybe_sent') ?? []
  const obstacle =
    obstacles.find(({ requestId }) => requestId === send.id) ??
    obstacles.find(
      ({ holds, asker }) => holds === 'queue' || (lacksNonce && asker === askerOf(send)),
    )
  if (!obstacle) return undefined
  const { requestId = send.id, cause } = obstacle
  const behind = requestId === send.id ? '' : `It waits behind ${requestId}. `
  return { ...showObstacle(obstacle), cause: behind + cause }
}
