import {
  authorize,
  OutdatedPolicy,
  type Prepared,
  type Send,
  type Sending,
  ShortBudget,
  StaleRequest,
  type Step,
  sign,
  signsInProcess,
  type Transaction,
} from '@keyward/signer'
import type { Leased, QueueContext } from './tick.ts'

/** A step that stores signed bytes. */
export type SignedStep = Step & { readonly signed: Transaction }

/** What a queue wants signed for one request. */
export type ToSign = Pick<Prepared<SignedStep>, 'clearance' | 'payloads' | 'enclosing' | 'record'>

/** A budget had no room, or a request or a policy has changed meanwhile. Nothing was stored. */
export type Unstored = 'short' | 'old'

/** How many transactions to sign and commit in one go. */
export function groupSize({ sender, wallet }: QueueContext): number {
  return signsInProcess(sender, wallet) ? 64 : 4
}

/**
 * Has some cleared requests signed, and commits them up to the first that the provider fails on,
 * which is then the queue's obstacle. Gives the bytes, which may be broadcast from here on.
 */
export async function signAndStore(
  { sender, obstacles }: Leased,
  all: readonly ToSign[],
): Promise<Transaction[] | Unstored> {
  try {
    const author = { actor: 'system' }
    const permit = await authorize(
      sender,
      all.map((each) => ({ ...each, author })),
    )
    const recorded = permit instanceof ShortBudget ? permit : await sign(sender, permit)
    if (recorded instanceof ShortBudget) return 'short'
    const { signed, failed } = recorded
    if (failed) obstacles.push({ code: 'provider', cause: failed.failure.message, holds: 'queue' })
    return signed.map(({ step }) => step.signed)
  } catch (error) {
    if (error instanceof StaleRequest || error instanceof OutdatedPolicy) return 'old'
    throw error
  }
}

/** The step that stores signed bytes with their request, before anyone outside is given them. */
export function submitted(
  { sender }: QueueContext,
  { id, status, sending }: Send,
  {
    isCancel,
    ...entry
  }: Pick<Transaction, 'queueId' | 'nonce' | 'attempt' | 'hash' | 'raw'> & { isCancel: boolean },
  changes: Partial<Sending> & { phase: 'in_flight' | 'sponsored' },
): SignedStep {
  const replaces = (sending.operation ?? sending).attempts.at(-1)?.hash
  const type = replaces ? 'transaction.replaced' : 'transaction.signed'
  const data = { hash: entry.hash, nonce: changes.nonce, replaces, isCancel }
  const wish = sending.wish === 'speedUp' ? undefined : sending.wish
  const spent = { estimate: undefined, unpricedSince: undefined, doubt: undefined }
  return {
    actor: 'system',
    status: 'submitted',
    dueAt: null,
    sending: { ...sending, ...changes, ...spent, wish },
    ...(status === 'submitted' && { event: { type, data } }),
    signed: {
      ...entry,
      requestId: id,
      call: isCancel ? null : sending.receipts.length,
      isVoid: false,
      reception: null,
      refusal: null,
      sentAt: null,
      createdAt: sender.clock.date(),
    },
  }
}
