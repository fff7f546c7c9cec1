import { type Admin, type Caller, change, getWallet, isEmpty } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { checkOwner, findAccess } from '@keyward/signer'
import { claimed, idSchema, KeywardError } from '@keyward/store'
import type { Runtime } from '@keyward/workflow'
import { z } from 'zod'
import { reasons, rescope, scopeSchema } from '../proposal/scope.ts'
import type { Connection } from './connection.sql.ts'
import { getConnection } from './connection.ts'
import { type Changes, eventOf, StaleConnection, withdrawIfNarrower, write } from './move.ts'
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

/** Applies a caller's command to a connection as it is now. The worker tells the dapp. */
async function apply(
  runtime: Runtime,
  caller: Caller,
  id: string,
  changesFor: (connection: Connection) => Promise<Changes>,
): Promise<Connection> {
  // Read before the claim, so that a twin which has moved the connection is seen as a twin.
  const before = await getConnection(runtime, caller, id)
  if (await claimed(runtime, caller.claim)) return getConnection(runtime, caller, id)
  checkOwner(caller, before)
  const changes = await changesFor(before)
  // First, so that a crash leaves no request that the session does not cover. One that arrives
  // before the commit has come through a worker, which withdraws it before it tells the dapp.
  await withdrawIfNarrower(runtime, before, { ...before, ...changes })
  try {
    await change(runtime, caller, id, async (tx) => {
      if (isEmpty(changes)) return undefined
      const after = await write(tx, before, { ...changes, dueAt: runtime.clock.date() }, caller.id)
      return changes.status ? undefined : eventOf(after, 'connection.updated')
    })
  } catch (error) {
    if (error instanceof StaleConnection) return apply(runtime, caller, id, changesFor)
    throw error
  }
  return getConnection(runtime, caller, id)
}

function conflict({ status }: Connection, verb: string): KeywardError {
  return new KeywardError('conflict', `This connection is ${status}, so it cannot be ${verb}`)
}

/** Approves a proposal: all of it that can be granted, or a narrower scope. */
export function approveConnection(
  sender: Sender,
  caller: Caller,
  id: string,
  wanted: z.output<typeof scopeSchema>,
): Promise<Connection> {
  return apply(sender, caller, id, async (connection) => {
    if (connection.status !== 'proposed') throw conflict(connection, 'approved')
    if (connection.expiresAt <= sender.clock.date())
      throw conflict({ ...connection, status: 'expired' }, 'approved')
    const { type } = await getWallet(sender, caller, connection.walletId)
    return { status: 'approving', ...rescope(sender, connection, type, wanted) }
  })
}

/** Turns a proposal down. */
export function rejectConnection(
  runtime: Runtime,
  caller: Caller,
  id: string,
): Promise<Connection> {
  return apply(runtime, caller, id, async (connection) => {
    if (connection.status !== 'proposed') throw conflict(connection, 'rejected')
    return { status: 'rejected', reason: reasons.rejected }
  })
}

/** Ends a connection in whatever state. Its requests are refused from this commit on. */
export function disconnect(runtime: Runtime, caller: Caller, id: string): Promise<Connection> {
  return apply(runtime, caller, id, async ({ status }) => {
    if (hasEnded(status)) return {}
    const wasApproved = status === 'active' || status === 'approving'
    return wasApproved
      ? { status: 'disconnected', reason: reasons.disconnected }
      : { status: 'rejected', reason: reasons.rejected }
  })
}

/** Refuses a wallet that a session of this type of wallet cannot move to. */
async function checkWallet(
  admin: Admin,
  caller: Caller,
  { credentialId }: Connection,
  { walletId, type }: { walletId: string; type: string },
): Promise<void> {
  const refuse = (problem: string): InputError => new InputError('walletId', problem)
  if (admin.catalog.familyOfType(type).sessionProperties)
    throw refuse(`cannot change: a ${type} session names its wallet's key for good`)
  const [own, paired] = await Promise.all(
    [caller.id, credentialId].map((id) => findAccess(admin, id, walletId)),
  )
  if (!paired || own?.wallet.type !== type)
    throw refuse(`is no ${type} wallet of both you and the credential that paired`)
}

/** Changes a session's scope, its chain or its wallet. */
export function updateConnection(
  sender: Sender,
  caller: Caller,
  id: string,
  patch: z.output<typeof connectionPatchSchema>,
): Promise<Connection> {
  return apply(sender, caller, id, async (connection) => {
    if (connection.status !== 'active') throw conflict(connection, 'changed')
    if (isEmpty(patch)) return {}
    const { type } = await getWallet(sender, caller, connection.walletId)
    const scoped = rescope(sender, connection, type, patch)
    const { chain = scoped.chain, walletId = connection.walletId } = patch
    if (chain !== null && !scoped.chains.includes(chain))
      throw new InputError('chain', "is not one of the session's chains")
    const unsent = new Set(connection.unsent)
    if (chain !== connection.chain) unsent.add('chainChanged')
    if (walletId !== connection.walletId) {
      await checkWallet(sender, caller, connection, { walletId, type })
      unsent.add('accountsChanged')
    }
    return { ...scoped, chain, walletId, unsent: [...unsent] }
  })
}
