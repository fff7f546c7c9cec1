import { InputError, quote, readChain } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import type { Signer } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Checkout, checkouts, type Transfer, transfers } from './checkout.sql.ts'
import { amend } from './checkout.ts'
import { entering, inspect, isTransfer } from './inspect.ts'
import { type Refusal, refusals, transferAt } from './status.ts'
import { ignoreOutage } from './workflow.ts'

/** Anyone with the id can name a hash, and each is followed. */
const mostTransfers = 30

export const confirmationSchema = z.strictObject({
  chain: z
    .string()
    .trim()
    .meta({ description: 'A CAIP-2 id', examples: ['eip155:8453'] }),
  txHash: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^0x[\da-f]{64}$/, { error: 'is not a transaction hash: 0x and 64 hex digits' }),
})

type Named = { checkout: Checkout; transfer: Transfer }

/** Notes a transaction, and asks the chain about it at once. */
export async function confirmCheckout(
  sender: Sender,
  id: string,
  confirmation: z.output<typeof confirmationSchema>,
): Promise<Named> {
  const noted = await noteTransfer(sender, id, confirmation)
  const checkout = await inspect(sender, noted.transfer).catch(ignoreOutage)
  const transfer = checkout && transferAt(checkout, noted.transfer)
  return checkout && transfer ? { checkout, transfer } : noted
}

/** Commits that a transaction is said to pay a checkout. It is followed from here on. */
export async function noteTransfer(
  signer: Signer,
  id: string,
  { chain, txHash: hash }: z.output<typeof confirmationSchema>,
): Promise<Named> {
  readChain(chain, 'chain', signer.catalog)
  const noted = await amend(signer, id, async (tx, checkout) => {
    const chains = new Set(checkout.accepts.map((accept) => accept.chain))
    if (!chains.has(chain))
      throw new InputError('chain', `${quote(chain)} is not one of ${[...chains].join(', ')}`)
    const known = transferAt(checkout, { chain, hash })
    if (!known) {
      const spare = spareOf(checkout)
      if (spare) await tx.delete(transfers).where(isTransfer(spare))
      await tx
        .insert(transfers)
        .values({ checkoutId: id, chain, hash, ...entering(signer.clock, 'pending') })
    } else if (!known.watchUntil) {
      const again = entering(signer.clock, known.asset ? known.status : 'pending')
      await tx
        .update(transfers)
        .set({ ...again, revision: known.revision + 1 })
        .where(isTransfer(known))
    }
    await tx.update(checkouts).set({ dueAt: sql`now()` }).where(eq(checkouts.id, id))
  })
  await signer.jobs.hint({ lane: 'checkout', id })
  return { checkout: noted, transfer: transferAt(noted, { chain, hash }) as Transfer }
}

/**
 * The transfer to forget if a checkout has no room for another. It is never one with money in it.
 */
function spareOf({ transfers: all }: Checkout): Transfer | undefined {
  if (all.length < mostTransfers) return undefined
  const spare =
    all.find(({ asset, watchUntil }) => !asset && !watchUntil) ?? all.find(({ sender }) => !sender)
  if (spare) return spare
  throw new KeywardError('conflict', `A checkout can have ${mostTransfers} transfers`)
}

/** The error that tells a caller why a transaction does not count. */
export function refusalError(reason: Refusal): KeywardError {
  const isConflict = ['used', 'reserved', 'already_paid'].includes(reason)
  const code = reason === 'reverted' ? reason : isConflict ? 'conflict' : 'payment_mismatch'
  return new KeywardError(code, refusals[reason], { reason })
}
