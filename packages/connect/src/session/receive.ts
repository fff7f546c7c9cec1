import { getSdkError } from '@walletconnect/utils'
import { eq } from 'drizzle-orm'
import { type Connection, connections } from '../connection/connection.sql.ts'
import { findConnection, move, StaleConnection } from '../connection/move.ts'
import { canMove } from '../connection/status.ts'
import { reasons } from '../proposal/scope.ts'
import type { Delivery, Incoming } from '../relay/envelope.ts'
import { ignoreRefusal } from '../relay/link.ts'
import { receiveProposal } from './proposal.ts'
import type { ShardContext } from './steps.ts'

/** Only the wallet may do these to a session. */
const unauthorized = new Map([
  ['wc_sessionUpdate', getSdkError('UNAUTHORIZED_UPDATE_REQUEST')],
  ['wc_sessionExtend', getSdkError('UNAUTHORIZED_EXTEND_REQUEST')],
  ['wc_sessionEvent', getSdkError('UNAUTHORIZED_EVENT')],
])

/** Takes one message from the relay as far as a commit. Any message may come more than once. */
export async function receive(context: ShardContext, delivery: Delivery): Promise<void> {
  const { core, client, calls } = context
  const incoming = client.read(delivery)
  if (!incoming) return
  const session = client.sessionAt(incoming.topic)
  const connection = await findConnection(
    core.db,
    eq(connections.pairingTopic, session?.pairingTopic ?? incoming.topic),
  )
  if (!connection) return
  try {
    if (!session) await onPairing(context, connection, incoming)
    else if (incoming.method === 'wc_sessionRequest') await calls.accept(connection, incoming)
    else await onSession(context, connection, incoming)
  } catch (error) {
    if (error instanceof StaleConnection) return receive(context, delivery)
    ignoreRefusal(error)
  }
}

async function onPairing(
  { core, client, verifier }: ShardContext,
  connection: Connection,
  incoming: Incoming,
): Promise<void> {
  const expected = connection.wantsAuth ? 'wc_sessionAuthenticate' : 'wc_sessionPropose'
  if (connection.status !== 'pairing' || incoming.method !== expected) return
  const error = await receiveProposal(core, verifier, connection, incoming)
  if (error) await client.reply(incoming, { error })
}

async function onSession(
  { core, client }: ShardContext,
  connection: Connection,
  incoming: Incoming,
): Promise<void> {
  const { method, topic, id, isError } = incoming
  const end = async (message: string): Promise<void> => {
    if (!canMove(connection.status, 'disconnected')) return
    await move(core, connection, {
      status: 'disconnected',
      reason: { ...reasons.disconnected, message },
    })
  }
  if (method === undefined) {
    const asked = client.sign.core.history.records.get(id)
    if (asked?.topic !== topic) return
    if (isError && asked.request.method === 'wc_sessionSettle')
      return end('The dapp refused the session.')
    return client.hear(incoming)
  }
  if (method === 'wc_sessionDelete') await end('The dapp disconnected.')
  const isKnown = method === 'wc_sessionDelete' || method === 'wc_sessionPing'
  const error = unauthorized.get(method) ?? getSdkError('WC_METHOD_UNSUPPORTED')
  await client.reply(incoming, isKnown ? { result: true } : { error })
}
