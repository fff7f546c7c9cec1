import { systemOf } from '@keyward/admin'
import { type Mined, type Sender, serviceOf } from '@keyward/sending'
import { type Clock, type Queries, recordEvent } from '@keyward/store'
import { and, eq, type SQL } from 'drizzle-orm'
import { type Checkout, type Transfer, transfers } from './checkout.sql.ts'
import { amend } from './checkout.ts'
import { claim, matchesIn } from './match.ts'
import { type TransferStatus, transferAt } from './status.ts'

type Changes = Partial<Transfer>

const [minutes, days] = [60_000, 86_400_000]

/** How long a transfer is watched once it has a status. Ethereum is final after 13 minutes. */
const watchTimes: Readonly<Record<TransferStatus, number | undefined>> = {
  pending: 7 * days,
  confirming: 7 * days,
  reorged: 7 * days,
  received: 20 * minutes,
  replaced: 20 * minutes,
  dropped: undefined,
  refused: undefined,
}

/** What a transfer starts with whenever its status changes. */
export function entering(
  clock: Clock,
  status: TransferStatus,
): Changes & { status: TransferStatus } {
  const time = watchTimes[status]
  const watchUntil = time === undefined ? null : clock.date(time)
  return { status, refusal: null, changedAt: clock.date(), watchUntil }
}

/** The condition for one transfer. */
export function isTransfer({ checkoutId, chain, hash }: Transfer): SQL | undefined {
  return and(
    eq(transfers.checkoutId, checkoutId),
    eq(transfers.chain, chain),
    eq(transfers.hash, hash),
  )
}

/** Asks the chain about a transfer, and commits what that means for its checkout. */
export async function inspect(sender: Sender, transfer: Transfer): Promise<Checkout> {
  const { checkoutId, chain, hash, revision } = transfer
  const mined = await serviceOf(sender, chain, 'transfers').readMined(sender, chain, hash)
  const absence = mined ? {} : await absenceOf(sender, transfer)
  return amend(sender, checkoutId, async (tx, checkout) => {
    if (transferAt(checkout, transfer)?.revision !== revision) return
    const found = mined ? await presenceOf(sender.clock, tx, checkout, transfer, mined) : absence
    const changes = withTime(sender.clock, transfer, found)
    await tx
      .update(transfers)
      .set({ ...changes, revision: revision + 1 })
      .where(isTransfer(transfer))
    if (changes.replacedBy) {
      const replacement = {
        checkoutId,
        chain,
        hash: changes.replacedBy,
        ...entering(sender.clock, 'pending'),
      }
      await tx.insert(transfers).values(replacement).onConflictDoNothing()
    }
    if (!changes.refusal) return
    const data = { reference: checkout.reference, chain, txHash: hash, reason: changes.refusal }
    const event = { type: 'checkout.transfer_refused', subjectId: checkoutId, data } as const
    await recordEvent(tx, systemOf(checkout.tenantId), event)
  })
}

/** Starts the watch of a new status, and ends one that has run out. */
function withTime(clock: Clock, { status: before, watchUntil }: Transfer, found: Changes): Changes {
  const { status = before } = found
  if (status !== before) return { ...entering(clock, status), ...found }
  if (watchUntil && watchUntil > clock.date()) return found
  return before === 'pending' ? entering(clock, 'dropped') : { ...found, watchUntil: null }
}

async function presenceOf(
  clock: Clock,
  tx: Queries,
  checkout: Checkout,
  transfer: Transfer,
  mined: Mined,
): Promise<Changes> {
  const { sender, nonce, blockNumber, blockHash } = mined
  const matches = transfer.asset ? matchesIn(checkout, transfer.chain, mined) : undefined
  // Mined again after a reorg, it may do something else than it did.
  const match = !matches
    ? await claim(clock, tx, checkout, transfer, mined)
    : Array.isArray(matches) &&
      matches.find(
        ({ accept, payer }) => accept.asset === transfer.asset && payer === transfer.payer,
      )
  if (!match) return { status: 'reorged' }
  if (typeof match === 'string') return { status: 'refused', refusal: match, sender, nonce }
  const isSame = blockHash === transfer.blockHash
  return {
    // A node that lags does not take back what another has confirmed.
    status:
      mined.isConfirmed || (isSame && transfer.status === 'received') ? 'received' : 'confirming',
    sender,
    nonce,
    blockNumber,
    blockHash,
    replacedBy: null,
    asset: match.accept.asset,
    payer: match.payer,
    amount: `${match.amount}`,
    // It was paid when it was first mined, and that was no later than it was first seen.
    minedAt: transfer.minedAt ?? new Date(Math.min(mined.minedAt.getTime(), clock.now())),
  }
}

async function absenceOf(core: Sender, transfer: Transfer): Promise<Changes> {
  const { chain, hash, status, sender, nonce, blockNumber } = transfer
  if (blockNumber !== null && status !== 'reorged') {
    // Any node may lag. Only another block at its height shows a reorg.
    const block = await serviceOf(core, chain, 'transfers').readBlock(core, chain, blockNumber)
    return block && block.hash !== transfer.blockHash ? { status: 'reorged' } : {}
  }
  if (sender === null || nonce === null)
    return (await serviceOf(core, chain, 'transfers').readSender(core, chain, hash)) ?? {}
  if (transfer.replacedBy) return {}
  const replacedBy = await serviceOf(core, chain, 'transfers').findByNonce(
    core,
    { chain, address: sender },
    nonce,
  )
  if (!replacedBy || replacedBy === hash) return {}
  return { replacedBy, ...(status === 'pending' && { status: 'replaced' }) }
}
