import { type Admin, change, systemOf } from '@keyward/admin'
import { assetId, assetsNamed, type Catalog, InputError, quote } from '@keyward/chains'
import {
  type Checkout,
  currentStatusOf,
  findCheckout,
  isPayable,
  lockCheckout,
  type Transfer,
  transferBy,
} from '@keyward/pay'
import { type Claim, type Clock, KeywardError, newId, type Queries } from '@keyward/store'
import { desc, eq, inArray } from 'drizzle-orm'
import { z } from 'zod'
import { shards } from '../relay/shard.sql.ts'
import { type ConnectSettings, checkIsOn } from '../settings.ts'
import { write } from './move.ts'
import { type PosSession, posSessions, posShard } from './pos.sql.ts'
import { isUnderWay } from './status.ts'

export { uriOf } from './keys.ts'
export { posErrorCodes, posStatuses } from './status.ts'
export type { PosSession }

/** Anyone with a checkout's id can ask for a QR code, and each takes room in the worker. */
const mostAttempts = 20
const qrMilliseconds = 300_000

export const posSchema = z.strictObject({
  asset: z
    .string()
    .trim()
    .max(200)
    .optional()
    .meta({ description: 'CAIP-19, or a symbol. By default the first that the wallet can afford' }),
})

/** The latest attempt of each of some checkouts. */
export function latestPosSessions(
  db: Queries,
  checkoutIds: readonly string[],
): Promise<PosSession[]> {
  return db
    .selectDistinctOn([posSessions.checkoutId])
    .from(posSessions)
    .where(inArray(posSessions.checkoutId, [...checkoutIds]))
    .orderBy(posSessions.checkoutId, desc(posSessions.id))
}

/** Asks the worker for a new QR code for a checkout. The one before it ends. */
export async function startPos(
  admin: Admin,
  settings: ConnectSettings | undefined,
  { checkoutId, site, claim }: { checkoutId: string; site: string; claim: Claim | undefined },
  { asset }: z.output<typeof posSchema>,
): Promise<void> {
  const { tenantId } = await findCheckout(admin.db, checkoutId)
  checkIsOn(settings)
  const id = newId('pos')
  await change(admin, { ...systemOf(tenantId), ...(claim && { claim }) }, id, async (tx) => {
    const checkout = await lockCheckout(tx, checkoutId)
    const assets = assetsOf(admin, checkout, asset)
    const earlier = await tx
      .select()
      .from(posSessions)
      .where(eq(posSessions.checkoutId, checkoutId))
      .for('update')
    checkRoom(admin.clock, checkout, earlier)
    for (const pos of earlier.filter(({ status }) => isUnderWay(status)))
      await write(tx, pos, { status: 'restarted', unsent: null })
    const expiresAt = new Date(
      Math.min(checkout.expiresAt.getTime(), admin.clock.now() + qrMilliseconds),
    )
    await tx.insert(shards).values({ id: posShard }).onConflictDoNothing()
    await tx.insert(posSessions).values({
      id,
      tenantId,
      checkoutId,
      site,
      assets,
      status: 'starting',
      expiresAt,
      dueAt: admin.clock.date(),
    })
    return undefined
  })
}

function assetsOf(
  { catalog }: { catalog: Catalog },
  { accepts }: Checkout,
  name: string | undefined,
): string[] {
  const all = accepts.map(({ asset }) => asset)
  if (name === undefined) return all
  const named = assetsNamed(name, 'asset', catalog)
  const wanted = all.filter((asset) => named.map(assetId).includes(asset))
  if (wanted.length > 0) return wanted
  throw new InputError('asset', `${quote(name)} is not one of ${all.join(', ')}`)
}

function checkRoom(clock: Clock, checkout: Checkout, earlier: readonly PosSession[]): void {
  if (!isPayable(clock, checkout)) {
    const status = currentStatusOf(clock, checkout)
    const word = status === 'underpaid' ? 'expired' : status
    throw new KeywardError(word === 'expired' ? word : 'conflict', `This checkout is ${word}`)
  }
  if (earlier.length >= mostAttempts)
    throw new KeywardError(
      'conflict',
      `A checkout can have ${mostAttempts} QR codes; make a new one`,
    )
  // A hash that no node has heard of after a minute is taken for a wallet's mistake.
  const isComing = (pos: PosSession): boolean => {
    const transfer = transferSentBy(pos, checkout)
    if (transfer?.status !== 'pending') return false
    return transfer.sender !== null || clock.now() < transfer.createdAt.getTime() + 60_000
  }
  if (earlier.some(isComing))
    throw new KeywardError('conflict', 'A wallet has sent its payment; wait until that is mined')
}

/** The chain that an attempt has asked its wallet to pay on. */
export function chainOf({ assets: [asset] }: PosSession): string {
  return asset?.split('/')[0] ?? ''
}

/** What the checkout makes of the transaction that an attempt's wallet has sent, if it sent one. */
export function transferSentBy(pos: PosSession, checkout: Checkout): Transfer | undefined {
  return transferBy(checkout, { chain: chainOf(pos), hash: pos.txHash ?? '' })
}
