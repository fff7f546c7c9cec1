import { type Caller, getWallet } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import {
  conflict,
  decideOn,
  findRequest,
  getRequest,
  queueIdOf,
  type RequestRow,
  remarkSchema,
  type Send,
  type Sending,
  type Step,
} from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import { brokenConstraint, claimed, KeywardError } from '@keyward/store'
import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { driverOf, type Sender } from '../queue/driver.ts'
import { note } from '../queue/end.ts'
import { obstaclesOf } from '../queue/explain.ts'
import { accountOf } from '../queue/history.ts'
import { isIn } from '../queue/line.ts'
import { queues } from '../queue/queue.sql.ts'
import { type QueueContext, queueContextOf } from '../queue/tick.ts'
import { unfit } from '../recovery/outside.ts'

export const settlementSchema = remarkSchema.extend({
  sent: z.boolean().meta({
    description: 'True if the chain has it already. False if it has not, and Keyward is to send it',
  }),
  txHash: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^(0x)?[\da-f]{64}$/, { error: 'is not a transaction hash' })
    .optional()
    .meta({ description: 'The transaction that sent it. By default the one in its obstacle' }),
})
type Settlement = z.output<typeof settlementSchema>

/** Takes an admin's word on a send that the chain may have, though the database has no record. */
export async function settle(
  sender: Sender,
  caller: Caller,
  id: string,
  settlement: Settlement,
): Promise<RequestRow> {
  const found = await getRequest(sender, caller, id)
  if (await claimed(sender, caller.claim)) return getRequest(sender, caller, id)
  if (!found.sending || (found.status !== 'queued' && found.status !== 'submitted'))
    throw conflict(found, 'settled')
  const request = found as Send
  const [queue] = await sender.db
    .select()
    .from(queues)
    .where(eq(queues.id, queueIdOf(request)))
  if (!queue) throw conflict(request, 'settled')
  const wallet = await getWallet(sender, caller, request.walletId)
  const context = queueContextOf(sender, wallet, queue)

  const { sent, comment, txHash = sent ? request.sending.doubt?.hash : undefined } = settlement
  if (sent !== (txHash !== undefined)) {
    const problem = sent ? 'is missing; name the transaction that sent it' : 'needs "sent": true'
    throw new InputError('txHash', problem)
  }
  const { history } = driverOf(sender, wallet)
  const { actor: _, ...step } = await (txHash
    ? history.adopt(context, request, txHash)
    : dismissal(context, request))
  const sending = released(step.sending ?? request.sending)
  // The event of a request that ends is the one that its asker waits for.
  const isOpen = step.status === 'queued' || step.status === 'submitted'
  const event = isOpen && ({ type: 'request.settled', data: { sent, txHash, comment } } as const)
  const settled = await decideOn(sender, caller, id, ({ revision }) => {
    if (revision === request.revision)
      return { ...step, sending, wakes: true, ...(event && { event }) }
    throw new KeywardError('conflict', 'The request has just changed; read it again', {
      requestId: id,
    })
  }).catch((error: unknown) => {
    if (brokenConstraint(error) !== 'transactions_nonce') throw error
    throw unfit(request, 'another request has just taken this transaction')
  })
  if (txHash) await reconsider(context, txHash)
  return settled
}

/** A send that is no longer in doubt. */
function released(sending: Sending): Sending {
  return sending.phase === 'held' ? { ...sending, phase: 'waiting', doubt: undefined } : sending
}

/** Nothing that the wallet has sent so far was this request, so it starts from here. */
async function dismissal(context: QueueContext, request: Send): Promise<Step> {
  const { sender, queue, wallet } = context
  const { id, status, sending } = request
  const { code, requestId } = (await obstaclesOf(sender, [request])).get(id) ?? {}
  const isInFlight = sending.phase === 'in_flight'
  const isUnexplained = code === 'nonce_unexplained' && (!isInFlight || requestId === id)
  if (code !== 'maybe_sent' && !isUnexplained) {
    const message =
      'Keyward is in no doubt whether this request was sent, so it has nothing to settle'
    throw new KeywardError('conflict', message, { requestId: id })
  }
  if (sending.isSponsored) {
    const message = 'Its user operation has run, and cannot run again; name its transaction'
    throw new KeywardError('conflict', message, { requestId: id })
  }
  const { history } = driverOf(sender, wallet)
  const step = isInFlight ? await history.release(context, request) : { actor: '', status, sending }
  const { pending } = await history.counts(sender, accountOf(context))
  const baselines = { ...sending.baselines, [queue.chain]: pending }
  return { ...step, sending: { ...(step.sending ?? sending), baselines } }
}

/** Other requests that were held for a transaction that now has its request are compared again. */
async function reconsider(context: QueueContext, hash: string): Promise<void> {
  const { sender, queue } = context
  const isHeld = and(isIn(queue), sql`${requests.sending} #>> '{doubt,hash}' = ${hash}`)
  for (const { id } of await sender.db.select({ id: requests.id }).from(requests).where(isHeld)) {
    const request = await findRequest(sender, and(eq(requests.id, id), isHeld))
    if (request?.sending) await note(context, request as Send, released(request.sending))
  }
}
