import { isDeepStrictEqual } from 'node:util'
import { type Access, type Core, findAccess, getTenant, openSecret, withdraw } from '@keyward/core'
import { toSeconds } from '@keyward/policy'
import type { SessionTypes } from '@walletconnect/types'
import type { Calls } from '../call/calls.ts'
import type { Connection } from '../connection/connection.sql.ts'
import { keyContext } from '../connection/connection.ts'
import { type Changes, move, withdrawIfEnded } from '../connection/move.ts'
import { hasEnded } from '../connection/status.ts'
import { reasons } from '../proposal/scope.ts'
import type { Verifier } from '../proposal/verify.ts'
import type { Client } from '../shard/client.ts'
import { authenticate } from './authenticate.ts'
import { approveProposal, emit, namespacesOf, rejectProposal } from './protocol.ts'

/** What the work on one shard's connections is handed. */
export interface Desk {
  readonly core: Core
  readonly client: Client
  readonly calls: Calls
  readonly verifier: Verifier
}

const day = 86_400_000
const expired: Changes = {
  status: 'expired',
  reason: { code: reasons.rejected.code, message: 'Its time ran out.' },
}

/** Takes one step for a connection that is due. After a crash, any step can be taken again. */
export async function step(desk: Desk, connection: Connection): Promise<void> {
  await move(desk.core, connection, await changesOf(desk, connection))
}

async function changesOf(desk: Desk, connection: Connection): Promise<Changes> {
  const { status, expiresAt, credentialId, walletId } = connection
  if (hasEnded(status)) return close(desk, connection)
  const isSettled = status === 'approving' && desk.client.sessionOf(connection)
  if (expiresAt <= new Date() && !isSettled) return expired
  if (status === 'pairing') return pair(desk, connection)
  if (status === 'proposed') return { dueAt: expiresAt }

  const access = await findAccess(desk.core, credentialId, walletId)
  if (!access)
    return {
      status: 'disconnected',
      reason: { ...reasons.disconnected, message: 'The credential that paired it has ended.' },
    }
  return status === 'approving'
    ? settle(desk, connection, access)
    : maintain(desk, connection, access)
}

async function pair({ core, client }: Desk, connection: Connection): Promise<Changes> {
  const { id, pairingTopic: topic, pairingKey, expiresAt } = connection
  // A URI can name any topic, also that of someone's session.
  if (client.sign.core.crypto.keychain.has(topic) && !client.isPaired(connection)) {
    return { status: 'rejected', reason: { ...reasons.rejected, message: 'Its topic is in use.' } }
  }
  if (!pairingKey) return { dueAt: expiresAt }
  const symKey = await openSecret(core, pairingKey, keyContext(id))
  // The row says when it ends. The client only has to keep it for longer than any proposal lasts.
  await client.listen(topic, symKey, new Date(Date.now() + 2 * 3_600_000))
  return { pairingKey: null, dueAt: expiresAt }
}

async function settle(desk: Desk, connection: Connection, access: Access): Promise<Changes> {
  const { core, client } = desk
  const { proposal } = connection
  if (!client.sessionOf(connection)) {
    if (!proposal || !client.isPaired(connection)) return expired
    const instead = proposal.signIn
      ? await authenticate(desk, connection, proposal, access)
      : await approveProposal(client, connection, proposal, access)
    if (instead) return instead
  }
  await client.drop(connection.pairingTopic)
  if (!client.sessionOf(connection)) return { status: 'authenticated' }
  const { connectionLifetime } = await getTenant(core, access.caller)
  const expiresAt = new Date(Date.now() + toSeconds(connectionLifetime) * 1000)
  return { status: 'active', pairingKey: null, expiresAt, dueAt: nextVisit(expiresAt) }
}

const nextVisit = (expiresAt: Date): Date =>
  new Date(Math.min(Date.now() + day, expiresAt.getTime()))

function scopeOf(namespaces: SessionTypes.Namespaces): Set<string> {
  return new Set(
    Object.values(namespaces).flatMap(({ accounts, methods }) => [...accounts, ...methods]),
  )
}

/** Brings a session in line with its row, and keeps it a week from expiring. */
async function maintain(
  { core, client }: Desk,
  connection: Connection,
  { wallet }: Access,
): Promise<Changes> {
  const session = client.sessionOf(connection)
  if (!session) return expired
  const { topic, expiry } = session
  const { unsent, expiresAt } = connection
  const namespaces = namespacesOf(connection, wallet)
  const [granted, told] = [scopeOf(namespaces), scopeOf(session.namespaces)]
  if (![...told].every((each) => granted.has(each)))
    await withdraw(core, connection.tenantId, { connectionId: connection.id })
  if (!isDeepStrictEqual(granted, told))
    await client.change((sign) => sign.update({ topic, namespaces }))
  if (unsent.includes('accountsChanged'))
    await emit(client, connection, 'accountsChanged', [wallet.address])
  if (unsent.includes('chainChanged'))
    await emit(client, connection, 'chainChanged', Number(connection.chain?.split(':')[1]))
  // Daily, since the relay keeps the message for a day, and a dapp that is closed misses it.
  if (expiry * 1000 < Math.min(expiresAt.getTime(), Date.now() + 6.5 * day)) {
    await client.change((sign) => sign.extend({ topic }))
  }
  return { unsent: [], dueAt: nextVisit(expiresAt) }
}

/** Tells the dapp of the end, once its open requests have their answers, and forgets the keys. */
async function close({ core, client, calls }: Desk, connection: Connection): Promise<Changes> {
  const { proposal, pairingTopic, status } = connection
  await withdrawIfEnded(core, connection)
  if (calls.countFor(connection.id) > 0) return { dueAt: new Date(Date.now() + 100) }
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
