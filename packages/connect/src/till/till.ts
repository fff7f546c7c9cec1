import { assetId, assetsNamed, InputError, quote } from '@keyward/chains'
import {
  type Claim,
  type Core,
  change,
  eventTypes,
  KeywardError,
  type NewEvent,
  newId,
  openSecret,
  type Queries,
  recordEvent,
  systemOf,
} from '@keyward/core'
import { type Checkout, findCheckout, isPayable, lockCheckout, standingOf } from '@keyward/pay'
import { and, desc, eq, inArray } from 'drizzle-orm'
import { z } from 'zod'
import type { ConnectSettings } from '../settings.ts'
import { shards } from '../shard/shard.sql.ts'
import { canMove, isUnderWay } from './status.ts'
import { type Till, tillShard, tills } from './till.sql.ts'
import { transferSentBy } from './transfer.ts'

export { tillErrorCodes, tillStatuses } from './status.ts'
export type { Till }

export type Changes = Partial<Omit<Till, 'id' | 'revision'>>

/** Anyone with a checkout's id can ask for a QR code, and each takes room in the worker. */
const mostAttempts = 20
const qrMilliseconds = 300_000

export const tillSchema = z.strictObject({
  asset: z
    .string()
    .trim()
    .max(200)
    .optional()
    .meta({ description: 'CAIP-19, or a symbol. By default the first that the wallet can afford' }),
})

/** In hex: the key in the QR code, the proposal's key pair, and the session's key once there is one. */
export type Keys = Record<'pairing' | 'publicKey' | 'privateKey', string> & { session?: string }

/** What an attempt's sealed keys are bound to. */
export const keysContext = (id: string): string => `point of sale|${id}`

/** Opens an attempt's keys, while it has any. */
export async function keysOf(core: Core, { id, keys }: Till): Promise<Keys | undefined> {
  return keys ? JSON.parse(await openSecret(core, keys, keysContext(id))) : undefined
}

/** The text of an attempt's QR code, while that can be scanned. */
export async function uriOf(core: Core, till: Till): Promise<string | undefined> {
  const { status, sessionTopic, pairingTopic, expiresAt } = till
  if (status !== 'qr_ready' || sessionTopic || expiresAt <= new Date()) return undefined
  const query = `symKey=${(await keysOf(core, till))?.pairing}`
  const expiry = Math.floor(expiresAt.getTime() / 1000)
  return `wc:${pairingTopic}@2?expiryTimestamp=${expiry}&relay-protocol=irn&${query}`
}

/** The latest attempt of each of some checkouts. */
export function latestTills(db: Queries, checkoutIds: readonly string[]): Promise<Till[]> {
  return db
    .selectDistinctOn([tills.checkoutId])
    .from(tills)
    .where(inArray(tills.checkoutId, [...checkoutIds]))
    .orderBy(tills.checkoutId, desc(tills.id))
}

/** Asks the worker for a new QR code for a checkout. The one before it ends. */
export async function startTill(
  core: Core,
  settings: ConnectSettings | undefined,
  { checkoutId, site, claim }: { checkoutId: string; site: string; claim: Claim | undefined },
  { asset }: z.output<typeof tillSchema>,
): Promise<void> {
  const { tenantId } = await findCheckout(core.db, checkoutId)
  if (!settings)
    throw new KeywardError('unavailable', 'WalletConnect is off; set WALLETCONNECT_PROJECT_ID')
  const id = newId('pos')
  await change(core, { ...systemOf(tenantId), ...(claim && { claim }) }, id, async (tx) => {
    const checkout = await lockCheckout(tx, checkoutId)
    const assets = assetsOf(core, checkout, asset)
    const earlier = await tx
      .select()
      .from(tills)
      .where(eq(tills.checkoutId, checkoutId))
      .for('update')
    checkRoom(checkout, earlier)
    for (const till of earlier.filter(({ status }) => isUnderWay(status)))
      await write(tx, till, { status: 'restarted', unsent: null })
    const expiresAt = new Date(Math.min(checkout.expiresAt.getTime(), Date.now() + qrMilliseconds))
    await tx.insert(shards).values({ id: tillShard }).onConflictDoNothing()
    await tx.insert(tills).values({
      id,
      tenantId,
      checkoutId,
      site,
      assets,
      status: 'starting',
      expiresAt,
      dueAt: new Date(),
    })
    return undefined
  })
}

function assetsOf({ catalog }: Core, { accepts }: Checkout, name: string | undefined): string[] {
  const all = accepts.map(({ asset }) => asset)
  if (name === undefined) return all
  const named = assetsNamed(name, 'asset', catalog)
  const wanted = all.filter((asset) => named.map(assetId).includes(asset))
  if (wanted.length > 0) return wanted
  throw new InputError('asset', `${quote(name)} is not one of ${all.join(', ')}`)
}

function checkRoom(checkout: Checkout, earlier: readonly Till[]): void {
  if (!isPayable(checkout)) {
    const status = standingOf(checkout)
    const word = status === 'underpaid' ? 'expired' : status
    throw new KeywardError(word === 'expired' ? word : 'conflict', `This checkout is ${word}`)
  }
  if (earlier.length >= mostAttempts)
    throw new KeywardError(
      'conflict',
      `A checkout can have ${mostAttempts} QR codes; make a new one`,
    )
  // A hash that no node has heard of after a minute is taken for a wallet's mistake.
  const isComing = (till: Till): boolean => {
    const transfer = transferSentBy(till, checkout)
    if (transfer?.status !== 'pending') return false
    return transfer.sender !== null || Date.now() < transfer.createdAt.getTime() + 60_000
  }
  if (earlier.some(isComing))
    throw new KeywardError('conflict', 'A wallet has sent its payment; wait until that is mined')
}

/** Changes an attempt and makes it due, with its events. Gives false if it is no longer as it was read. */
export async function write(tx: Queries, before: Till, changes: Changes): Promise<boolean> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status))
    throw new Error(`A point of sale cannot go from ${before.status} to ${status}`)
  const [after] = await tx
    .update(tills)
    .set({ dueAt: new Date(), ...changes, revision: before.revision + 1 })
    .where(and(eq(tills.id, before.id), eq(tills.revision, before.revision)))
    .returning()
  if (!after) return false
  const hasLeft = after.isDisconnected && !before.isDisconnected && after.accounts !== null
  const names = new Set([hasMoved && `pos.${status}`, hasLeft && 'pos.disconnected'])
  for (const type of eventTypes.filter((each) => names.has(each)))
    await recordEvent(tx, systemOf(after.tenantId), eventOf(after, type))
  return true
}

/** The URI stays out, since it holds a key. */
function eventOf(till: Till, type: NewEvent['type']): NewEvent {
  const { id: attemptId, checkoutId, status, assets, accounts, txHash, error } = till
  return {
    type,
    subjectId: checkoutId,
    data: { attemptId, status, assets, accounts, txHash, error },
  }
}
