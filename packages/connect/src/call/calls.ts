import { limits } from '@keyward/chains'
import { type Answer, type RequestRow, rpcCodes, toRpcError } from '@keyward/signer'
import { databaseFailure, logFailure, type Store } from '@keyward/store'
import type { Pace } from '@keyward/workflow'
import { and, eq } from 'drizzle-orm'
import type { Connection } from '../connection/connection.sql.ts'
import type { Incoming } from '../relay/envelope.ts'
import { ignoreRefusal } from '../relay/link.ts'
import { type Answering, answerCall } from './answer.ts'
import { connectionCalls } from './call.sql.ts'

/** So that one dapp cannot fill a worker. */
const mostOpen = 100

type Stored = typeof connectionCalls.$inferSelect

/** Commits one shard's requests from dapps as they arrive. */
export class Calls {
  readonly #answering: Answering
  readonly #start: (id: string) => void
  /** By connection, the latest arrival. One at a time is stored, which keeps the limit exact. */
  readonly #arrivals = new Map<string, Promise<void>>()

  /** `start` begins the work on a call that is stored. */
  constructor(answering: Answering, start: (id: string) => void) {
    this.#answering = answering
    this.#start = start
  }

  /** Commits a request, and starts on its answer. */
  accept({ id }: Connection, incoming: Incoming): Promise<void> {
    const store = (): Promise<void> => this.#store(id, incoming)
    const arrival = (this.#arrivals.get(id) ?? Promise.resolve()).then(store, store)
    this.#arrivals.set(id, arrival)
    return arrival.finally(() => this.#arrivals.get(id) === arrival && this.#arrivals.delete(id))
  }

  async #store(connectionId: string, incoming: Incoming): Promise<void> {
    const { core, client } = this.#answering
    const { id, topic, message, text } = incoming
    const refuse = (why: string): Promise<void> =>
      client.reply(incoming, { error: { code: rpcCodes.limitExceeded, message: why } })
    if (text.length > limits.bodyBytes) return refuse('The request is larger than 1 MB')
    const [stored] = await core.db.$client<{ key: string }[]>`
      insert into connection_calls (connection_id, id, topic, message)
      select ${connectionId}, ${id}, ${topic}, ${message}
      where ${mostOpen} > (
        select count(*) from connection_calls where connection_id = ${connectionId} and id <> ${id}
      )
      on conflict (connection_id, id) do update set topic = connection_calls.topic
      returning key`
    return stored ? this.#start(stored.key) : refuse(`A session can have ${mostOpen} open requests`)
  }
}

/** Whether a connection has requests that are not answered yet. */
export async function hasOpenCalls({ db }: Store, { id }: Connection): Promise<boolean> {
  return (await db.$count(connectionCalls, eq(connectionCalls.connectionId, id))) > 0
}

/** Makes due the calls whose requests have ended, or have a result that a node has been given. */
export async function wakeCalls({ db }: Store): Promise<void> {
  await db.$client`
    update connection_calls set due_at = now()
    from requests
    where requests.id = request_id and connection_calls.due_at > now()
      and connection_calls.stalls is null
      and (status not in ('pending_approval', 'queued', 'submitted')
        or (result is not null and (status <> 'submitted' or exists (
          select from transactions where request_id = requests.id and reception is not null
        ))))`
}

/** Answers a call and forgets it, or leaves it until its request has a result or runs out. */
export async function stepCall(
  answering: Answering,
  connection: Connection,
  call: Stored,
): Promise<Pace> {
  const { core, client } = answering
  const isThis = and(eq(connectionCalls.id, call.id), eq(connectionCalls.revision, call.revision))
  const incoming = client.read(call)
  if (incoming) {
    const outcome = await outcomeOf(answering, connection, incoming, call.createdAt)
    if ('status' in outcome) {
      await core.db.update(connectionCalls).set({ requestId: outcome.id }).where(isThis)
      // Once something of it is signed, only its queue ends it.
      const end = outcome.status === 'submitted' ? null : outcome.expiresAt
      return Math.min(Math.max(Number(end ?? Infinity) - core.clock.now(), 50), 60_000)
    }
    await client.reply(incoming, outcome).catch(ignoreRefusal)
  }
  await core.db.delete(connectionCalls).where(isThis)
  return undefined
}

/** An outage gets no answer yet: an error would tell the dapp that nothing was sent. */
async function outcomeOf(
  answering: Answering,
  connection: Connection,
  incoming: Incoming,
  receivedAt: Date,
): Promise<Answer | RequestRow> {
  try {
    return await answerCall(answering, connection, incoming, receivedAt)
  } catch (error) {
    if (answering.signal.aborted || databaseFailure(error)?.isTransient) throw error
    logFailure(answering.core.log, `A request of ${connection.id} failed`, error)
    return { error: { code: rpcCodes.internal, message: toRpcError(error).message } }
  }
}
