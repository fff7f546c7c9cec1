import { familyOfType, InputError } from '@keyward/chains'
import {
  accessOf,
  type Caller,
  type Core,
  change,
  checkOwner,
  getWallet,
  idSchema,
  isEmpty,
  KeywardError,
  type Queries,
  withdraw,
} from '@keyward/core'
import { eq } from 'drizzle-orm'
import { z } from 'zod'
import { reasons, rescope, scopeSchema } from '../proposal/scope.ts'
import { type Connection, connections } from './connection.sql.ts'
import { getConnection } from './connection.ts'
import { type Changes, eventOf, withdrawIfEnded, write } from './move.ts'
import { hasEnded } from './status.ts'

export const connectionPatchSchema = scopeSchema.extend({
  chain: z
    .string()
    .optional()
    .meta({ description: 'The one of its chains to use: emits chainChanged' }),
  walletId: idSchema
    .optional()
    .meta({ description: 'Another wallet to use: emits accountsChanged' }),
})

/** Applies a caller's wish to a connection as it is now. The worker tells the dapp. */
async function wish(
  core: Core,
  caller: Caller,
  id: string,
  changesFor: (connection: Connection, tx: Queries) => Promise<Changes>,
): Promise<Connection> {
  await change(core, caller, id, async (tx) => {
    await tx
      .select({ id: connections.id })
      .from(connections)
      .where(eq(connections.id, id))
      .for('no key update')
    const before = await getConnection({ db: tx }, caller, id)
    checkOwner(caller, before)
    const changes = await changesFor(before, tx)
    if (isEmpty(changes)) return undefined
    const after = await write(tx, before, { ...changes, dueAt: new Date() }, caller.id)
    return changes.status ? undefined : eventOf(after, 'connection.updated')
  })
  const connection = await getConnection(core, caller, id)
  await withdrawIfEnded(core, connection)
  return connection
}

function conflict({ status }: Connection, verb: string): KeywardError {
  return new KeywardError('conflict', `This connection is ${status}, so it cannot be ${verb}`)
}

/** Approves a proposal: all of it that can be granted, or a narrower scope. */
export function approveConnection(
  core: Core,
  caller: Caller,
  id: string,
  wanted: z.output<typeof scopeSchema>,
): Promise<Connection> {
  return wish(core, caller, id, async (connection, tx) => {
    if (connection.status !== 'proposed') throw conflict(connection, 'approved')
    if (connection.expiresAt <= new Date())
      throw conflict({ ...connection, status: 'expired' }, 'approved')
    const { type } = await getWallet({ db: tx }, caller, connection.walletId)
    return { status: 'approving', ...rescope(connection, type, wanted) }
  })
}

/** Turns a proposal down. */
export function rejectConnection(core: Core, caller: Caller, id: string): Promise<Connection> {
  return wish(core, caller, id, async (connection) => {
    if (connection.status !== 'proposed') throw conflict(connection, 'rejected')
    return { status: 'rejected', reason: reasons.rejected }
  })
}

/** Ends a connection in whatever state. Its requests are refused from this commit on. */
export function disconnect(core: Core, caller: Caller, id: string): Promise<Connection> {
  return wish(core, caller, id, async ({ status }) => {
    if (hasEnded(status)) return {}
    const wasApproved = status === 'active' || status === 'approving'
    return wasApproved
      ? { status: 'disconnected', reason: reasons.disconnected }
      : { status: 'rejected', reason: reasons.rejected }
  })
}

/** Changes a session's scope, its chain or its wallet. */
export async function updateConnection(
  core: Core,
  caller: Caller,
  id: string,
  { chain: wanted, walletId, ...scope }: z.output<typeof connectionPatchSchema>,
): Promise<Connection> {
  const before = await getConnection(core, caller, id)
  const { credentialId, walletId: present } = before
  const { type } = await getWallet(core, caller, present)
  if (walletId && walletId !== present && familyOfType(type).sessionProperties)
    throw new InputError(
      'walletId',
      `cannot change: a ${type} session names its wallet's key for good`,
    )
  if (walletId) {
    const fits = await Promise.all([
      getWallet(core, caller, walletId),
      accessOf(core, credentialId, walletId),
    ]).then(
      ([wallet]) => wallet.type === type,
      (error: unknown) => (error instanceof KeywardError ? false : Promise.reject(error)),
    )
    if (!fits)
      throw new InputError(
        'walletId',
        `is no ${type} wallet of both you and the credential that paired`,
      )
  }
  const after = await wish(core, caller, id, async (connection) => {
    if (connection.status !== 'active') throw conflict(connection, 'changed')
    if (isEmpty({ wanted, walletId, ...scope })) return {}
    const scoped = rescope(connection, type, scope)
    if (wanted !== undefined && !scoped.chains.includes(wanted))
      throw new InputError('chain', "is not one of the session's chains")
    const chain = wanted ?? scoped.chain
    const unsent = new Set(connection.unsent)
    if (chain !== connection.chain) unsent.add('chainChanged')
    if (walletId && walletId !== connection.walletId) unsent.add('accountsChanged')
    return { ...scoped, chain, walletId: walletId ?? connection.walletId, unsent: [...unsent] }
  })
  const granted = new Set([after.walletId, ...after.chains, ...after.methods])
  if (![present, ...before.chains, ...before.methods].every((each) => granted.has(each)))
    await withdraw(core, after.tenantId, { connectionId: id })
  return after
}
