import { InputError } from '@keyward/chains'
import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { brokenConstraint } from '../database/failure.ts'
import { KeywardError } from '../error.ts'
import { claimed } from '../idempotency/claim.ts'
import { note } from '../queue/end.ts'
import { obstaclesOf } from '../queue/explain.ts'
import { isIn } from '../queue/line.ts'
import { queues } from '../queue/queue.sql.ts'
import { queueIdOf } from '../queue/sending.ts'
import type { Send, Setting } from '../queue/turn.ts'
import { type RequestRow, requests } from '../request/request.sql.ts'
import { findRequest, getRequest } from '../request/request.ts'
import { conflict, decideOn, remarkSchema } from '../request/review.ts'
import type { Step } from '../request/save.ts'
import { senderOf } from '../sender.ts'
import { getWallet } from '../wallet/wallet.ts'
import { accountOf } from './history.ts'
import { unfit } from './outside.ts'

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
  core: Core,
  caller: Caller,
  id: string,
  settlement: Settlement,
): Promise<RequestRow> {
  const found = await getRequest(core, caller, id)
  if (await claimed(core, caller.claim)) return getRequest(core, caller, id)
  if (!found.sending || (found.status !== 'queued' && found.status !== 'submitted'))
    throw conflict(found, 'settled')
  const request = found as Send
  const [queue] = await core.db
    .select()
    .from(queues)
    .where(eq(queues.id, queueIdOf(request)))
  if (!queue) throw conflict(request, 'settled')
  const wallet = await getWallet(core, caller, request.walletId)
  const setting = { core, queue, wallet, settings: core.nodes.settingsOf(queue.chain) }

  const { sent, comment, txHash = sent ? request.sending.doubt?.hash : undefined } = settlement
  if (sent !== (txHash !== undefined)) {
    const problem = sent ? 'is missing; name the transaction that sent it' : 'needs "sent": true'
    throw new InputError('txHash', problem)
  }
  const { history } = senderOf(wallet)
  const { actor: _, ...step } = await (txHash
    ? history.adopt(setting, request, txHash)
    : dismissal(setting, request))
  const sending = { ...(step.sending ?? request.sending), doubt: undefined }
  // The event of a request that ends is the one that its asker waits for.
  const isOpen = step.status === 'queued' || step.status === 'submitted'
  const event = isOpen && ({ type: 'request.settled', data: { sent, txHash, comment } } as const)
  const settled = await decideOn(core, caller, id, ({ revision }) => {
    if (revision === request.revision)
      return { ...step, sending, wakes: true, ...(event && { event }) }
    throw new KeywardError('conflict', 'The request has just changed; read it again', {
      requestId: id,
    })
  }).catch((error: unknown) => {
    if (brokenConstraint(error) !== 'transactions_nonce') throw error
    throw unfit(request, 'another request has just taken this transaction')
  })
  if (txHash) await reconsider(setting, txHash)
  return settled
}

/** Nothing that the wallet has sent so far was this request, so it starts from here. */
async function dismissal(setting: Setting, request: Send): Promise<Step> {
  const { core, queue, wallet } = setting
  const { id, status, sending } = request
  const { code, requestId } = (await obstaclesOf(core, [request])).get(id) ?? {}
  const isInFlight = sending.nonce !== null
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
  const { history } = senderOf(wallet)
  const step = isInFlight ? await history.release(setting, request) : { actor: '', status, sending }
  const { pending } = await history.counts(core, accountOf(setting))
  const baselines = { ...sending.baselines, [queue.chain]: pending }
  return { ...step, sending: { ...(step.sending ?? sending), baselines } }
}

/** Other requests that were held for a transaction that now has its request are compared again. */
async function reconsider(setting: Setting, hash: string): Promise<void> {
  const { core, queue } = setting
  const isHeld = and(isIn(queue), sql`${requests.sending} #>> '{doubt,hash}' = ${hash}`)
  for (const { id } of await core.db.select({ id: requests.id }).from(requests).where(isHeld)) {
    const request = await findRequest(core, and(eq(requests.id, id), isHeld))
    if (request) await note(setting, request as Send, { doubt: undefined })
  }
}
