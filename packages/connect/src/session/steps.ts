import { isDeepStrictEqual } from 'node:util'
import { getTenant } from '@keyward/admin'
import { toSeconds } from '@keyward/policy'
import { type Access, findAccess, withdraw } from '@keyward/signer'
import { type Clock, openSecret } from '@keyward/store'
import type { Pace } from '@keyward/workflow'
import type { SessionTypes } from '@walletconnect/types'
import type { Answering } from '../call/answer.ts'
import { type Calls, hasOpenCalls } from '../call/calls.ts'
import type { Connection } from '../connection/connection.sql.ts'
import { keyContext } from '../connection/connection.ts'
import { type Changes, move, StaleConnection, withdrawIfEnded } from '../connection/move.ts'
import { hasEnded } from '../connection/status.ts'
import { reasons } from '../proposal/scope.ts'
import type { Verifier } from '../proposal/verify.ts'
import { authenticate } from './authenticate.ts'
import { approveProposal, namespacesOf, rejectProposal } from './protocol.ts'

/** What the work on one shard's connections is handed. */
export interface ShardContext extends Answering {
  readonly calls: Calls
  readonly verifier: Verifier
}

const day = 86_400_000
const expired: Changes = {
  status: 'expired',
  reason: { code: reasons.rejected.code, message: 'Its time ran out.' },
}

/** Takes one step for a connection that is due. After a crash, any step can be taken again. */
export async function stepConnection(context: ShardContext, connection: Connection): Promise<Pace> {
  try {
    // A step that names no time for the next has left something to do.
    const changes = { dueAt: context.core.clock.date(), ...(await changesOf(context, connection)) }
    return void (await move(context.core, connection, changes))
  } catch (error) {
    if (error instanceof StaleConnection) return 'now'
    throw error
  }
}

async function changesOf(context: ShardContext, connection: Connection): Promise<Changes> {
  const { status, expiresAt, credentialId, walletId } = connection
  if (hasEnded(status)) return close(context, connection)
  const isSettled = status === 'approving' && context.client.sessionOf(connection)
  if (expiresAt <= context.core.clock.date() && !isSettled) return expired
  if (status === 'pairing') return pair(context, connection)
  if (status === 'proposed') return { dueAt: expiresAt }

  const access = await findAccess(context.core, credentialId, walletId)
  if (!access)
    return {
      status: 'disconnected',
      reason: { ...reasons.disconnected, message: 'The credential that paired it has ended.' },
    }
  return status === 'approving'
    ? settle(context, connection, access)
    : maintain(context, connection, access)
}

async function pair({ core, client }: ShardContext, connection: Connection): Promise<Changes> {
  const { id, pairingTopic: topic, pairingKey, expiresAt } = connection
  // A URI can name any topic, also that of someone's session.
  if (client.sign.core.crypto.keychain.has(topic) && !client.isPaired(connection)) {
    return { status: 'rejected', reason: { ...reasons.rejected, message: 'Its topic is in use.' } }
  }
  if (!pairingKey) return { dueAt: expiresAt }
  const symKey = await openSecret(core, pairingKey, keyContext(id))
  // The row says when it ends. The client only has to keep it for longer than any proposal lasts.
  await client.listen(topic, symKey, core.clock.date(2 * 3_600_000))
  return { pairingKey: null, dueAt: expiresAt }
}

async function settle(
  context: ShardContext,
  connection: Connection,
  access: Access,
): Promise<Changes> {
  const { core, client } = context
  const { proposal } = connection
  if (!client.sessionOf(connection)) {
    if (!proposal || !client.isPaired(connection)) return expired
    const instead = proposal.signIn
      ? await authenticate(context, connection, proposal, access)
      : await approveProposal(context, connection, proposal, access)
    if (instead) return instead
  }
  await client.drop(connection.pairingTopic)
  if (!client.sessionOf(connection)) return { status: 'authenticated' }
  const { connectionLifetime } = await getTenant(core, access.caller)
  const expiresAt = core.clock.date(toSeconds(connectionLifetime) * 1000)
  return { status: 'active', pairingKey: null, expiresAt, dueAt: nextVisit(core.clock, expiresAt) }
}

const nextVisit = (clock: Clock, expiresAt: Date): Date =>
  new Date(Math.min(clock.now() + day, expiresAt.getTime()))

function scopeOf(namespaces: SessionTypes.Namespaces): Set<string> {
  return new Set(
    Object.values(namespaces).flatMap(({ accounts, methods }) => [...accounts, ...methods]),
  )
}

/** Brings a session in line with its row, and keeps it a week from expiring. */
async function maintain(
  { core, client }: ShardContext,
  connection: Connection,
  { wallet }: Access,
): Promise<Changes> {
  const session = client.sessionOf(connection)
  if (!session) return expired
  const { topic, expiry } = session
  const { unsent, expiresAt } = connection
  const namespaces = namespacesOf(core.catalog, connection, wallet)
  const [granted, told] = [scopeOf(namespaces), scopeOf(session.namespaces)]
  if (![...told].every((each) => granted.has(each)))
    await withdraw(core, connection.tenantId, { connectionId: connection.id })
  if (!isDeepStrictEqual(granted, told))
    await client.change((sign) => sign.update({ topic, namespaces }))
  if (unsent.includes('accountsChanged'))
    await client.emit(connection, 'accountsChanged', [wallet.address])
  if (unsent.includes('chainChanged'))
    await client.emit(connection, 'chainChanged', Number(connection.chain?.split(':')[1]))
  // Daily, since the relay keeps the message for a day, and a dapp that is closed misses it.
  if (expiry * 1000 < Math.min(expiresAt.getTime(), core.clock.now() + 6.5 * day)) {
    await client.change((sign) => sign.extend({ topic }))
  }
  return { unsent: [], dueAt: nextVisit(core.clock, expiresAt) }
}

/** Tells the dapp of the end, once its open requests have their answers, and forgets the keys. */
async function close({ core, client }: ShardContext, connection: Connection): Promise<Changes> {
  const { proposal, pairingTopic, status } = connection
  await withdrawIfEnded(core, connection)
  if (await hasOpenCalls(core, connection)) return { dueAt: core.clock.date(100) }
  const session = client.sessionOf(connection)
  if (session) {
    await client.change((sign) =>
      sign.disconnect({ topic: session.topic, reason: reasons.disconnected }),
    )
  } else if (proposal && status !== 'authenticated' && client.isPaired(connection)) {
    const error = status === 'rejected' ? (connection.reason ?? reasons.rejected) : reasons.rejected
    await rejectProposal(client, pairingTopic, proposal, error)
  }
  await client.drop(connection.pairingTopic)
  return { pairingKey: null, dueAt: null }
}
