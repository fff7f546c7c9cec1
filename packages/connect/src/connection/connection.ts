import { randomInt } from 'node:crypto'
import { type Caller, change, originSchema } from '@keyward/admin'
import { type Access, visibleTo } from '@keyward/signer'
import {
  brokenConstraint,
  claimed,
  filter,
  firstIdAt,
  horizonOf,
  idSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  pageSchema,
  pollUntil,
  readPage,
  type SecretStore,
  type Store,
  sealSecret,
} from '@keyward/store'
import { and, eq, inArray } from 'drizzle-orm'
import { z } from 'zod'
import { shards } from '../relay/shard.sql.ts'
import { type ConnectSettings, checkIsOn } from '../settings.ts'
import { type Connection, connections } from './connection.sql.ts'
import { eventOf, findConnection } from './move.ts'
import { connectionStatuses, hasEnded } from './status.ts'
import { readUri } from './uri.ts'

/** Anyone can become a user, and each connection takes room in a worker. */
const mostPerWallet = 100

export const newConnectionSchema = z.strictObject({
  uri: z.string().max(4000).meta({ description: "The wc: URI behind the dapp's QR code" }),
  autoApprove: z
    .boolean()
    .default(false)
    .meta({ description: 'Approve whatever can be granted of its proposal' }),
  origin: originSchema
    .optional()
    .meta({ description: 'The site that you got the URI from. Policy takes your word for it' }),
})

export const connectionQuerySchema = pageSchema.extend({
  walletId: idSchema.optional(),
  status: z.enum(connectionStatuses).optional(),
})

/** What a sealed pairing key is bound to. */
export const keyContext = (id: string): string => `pairing key|${id}`

/** Asks the worker to pair a wallet with the dapp behind a URI. */
export async function createConnection(
  store: SecretStore,
  settings: ConnectSettings | undefined,
  { caller, wallet }: Access,
  { uri, autoApprove, origin }: z.output<typeof newConnectionSchema>,
): Promise<Connection> {
  const repeated = await claimed(store, caller.claim)
  if (repeated) return getConnection(store, caller, repeated)
  const { topic: pairingTopic, symKey, ...terms } = readUri(store.clock, uri)
  checkIsOn(settings)
  if (wallet.frozen) throw new KeywardError('wallet_frozen', 'The wallet is frozen')

  const fresh = newId('con')
  const pairingKey = await sealSecret(store, symKey, keyContext(fresh))
  const shard = randomInt(settings.shards)
  const id = await change(store, caller, fresh, async (tx) => {
    const isOpen = inArray(
      connections.status,
      connectionStatuses.filter((status) => !hasEnded(status)),
    )
    if (
      (await tx.$count(connections, and(eq(connections.walletId, wallet.id), isOpen))) >=
      mostPerWallet
    ) {
      throw new KeywardError(
        'conflict',
        `A wallet can have ${mostPerWallet} connections; disconnect one`,
      )
    }
    await tx.insert(shards).values({ id: shard }).onConflictDoNothing()
    const [made] = await tx
      .insert(connections)
      .values({
        ...terms,
        id: fresh,
        tenantId: caller.tenantId,
        walletId: wallet.id,
        credentialId: caller.id,
        shard,
        pairingTopic,
        pairingKey,
        autoApprove,
        origin: origin ? { url: origin, verified: true } : null,
        status: 'pairing',
        dueAt: store.clock.date(),
      })
      .returning()
    return made && eventOf(made)
  }).catch((error: unknown) => {
    if (brokenConstraint(error) !== 'connections_pairing_topic') throw error
    throw new KeywardError('conflict', 'uri: was already used; have the dapp show a new one', {
      field: 'uri',
    })
  })
  return getConnection(store, caller, id)
}

/** Reads a connection that the caller may see. */
export async function getConnection(
  { db }: Store,
  caller: Caller,
  id: string,
): Promise<Connection> {
  const connection = await findConnection(
    db,
    and(eq(connections.id, id), visibleTo(caller, connections)),
  )
  if (!connection) throw notFound('connection')
  return connection
}

/** Lists the connections that the caller may see, also those that have ended. */
export async function listConnections(
  { db }: Store,
  caller: Caller,
  query: z.output<typeof connectionQuerySchema>,
): Promise<Page<Connection>> {
  const where = and(
    visibleTo(caller, connections),
    filter(connections.walletId, query.walletId),
    filter(connections.status, query.status),
  )
  return readPage(db, connections, where, query)
}

/** Whether the next move is the worker's or the dapp's, and so should come soon. */
export function isUnderWay({ status }: Connection): boolean {
  return status === 'pairing' || status === 'approving'
}

/** Polls until a connection is no longer under way, and gives it as it stands then. */
export async function waitForConnection(
  store: Store,
  caller: Caller,
  given: Connection,
  seconds: number,
): Promise<Connection> {
  // A sign-in that is held for review needs someone to be told.
  const isNews = (connection: Connection): boolean =>
    !isUnderWay(connection) || connection.requestId !== given.requestId
  return pollUntil(given, () => getConnection(store, caller, given.id), isNews, seconds)
}

/** Forgets a batch of connections that ended long ago. Gives how many. */
export async function pruneConnections(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const { count } = await db.$client`
    with old as (
      select id from connections
      where id < ${firstIdAt('con', horizonOf(clock, retention.days))}
        and status = any (${connectionStatuses.filter(hasEnded)}) and due_at is null
        and leased_until is null
      limit ${batch}
    ), calls as (
      delete from connection_calls where connection_id in (select id from old)
    )
    delete from connections where id in (select id from old)`
  return count
}
