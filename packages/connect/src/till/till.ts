import { assetId, assetsNamed, InputError, quote } from '@keyward/chains'
import {
  type Claim,
  type Core,
  change,
  KeywardError,
  newId,
  type Queries,
  systemOf,
} from '@keyward/core'
import { type Checkout, findCheckout, isPayable, lockCheckout, standingOf } from '@keyward/pay'
import { desc, eq, inArray } from 'drizzle-orm'
import { z } from 'zod'
import { type ConnectSettings, checkIsOn } from '../settings.ts'
import { shards } from '../shard/shard.sql.ts'
import { write } from './move.ts'
import { isUnderWay } from './status.ts'
import { type Till, tillShard, tills } from './till.sql.ts'
import { transferSentBy } from './transfer.ts'

export { uriOf } from './keys.ts'
export { tillErrorCodes, tillStatuses } from './status.ts'
export type { Till }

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
  checkIsOn(settings)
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
