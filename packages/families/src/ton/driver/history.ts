import {
  type Account,
  accountOf,
  checkAdoptable,
  countWithNonce,
  findSendable,
  type History,
  type QueueContext,
  type Sender,
  submitted,
  unfit,
} from '@keyward/sending'
import { conflict, type Send, type Step } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import type { RunOrder, WalletTransaction } from '../parse/wallet.ts'
import { readAccount, transactionsOf } from './toncenter.ts'

type Ordered = WalletTransaction & { order: RunOrder; cause: string }

/** A TON wallet's past is the chain of its transactions, read from the latest back. */
export const tonHistory: History = {
  reusesNonces: true,
  fingerprintsOf: (context, request) => [fingerprintOf(context, request) ?? []].flat(),
  adopt,
  readPooled: async () => [],
  // A message in flight is signed once, and ends by itself when its time is up.
  release: (_, request) => Promise.reject(conflict(request, 'settled')),

  async counts(sender, { chain, address }) {
    const { seqno } = await readAccount(sender, chain, address)
    return { mined: seqno, pending: seqno }
  },

  async countBefore(sender, account, time) {
    const { seqno, last } = await readAccount(sender, account.chain, account.address)
    let count = seqno
    for await (const { order, time: seconds } of transactionsOf(sender, account, last, '0')) {
      if (seconds * 1000 < time) break
      count = order?.seqno ?? count
      if (count === 0) break
    }
    return count
  },

  async *read(sender, account, nonces) {
    if (nonces.length === 0) return
    let done = 0
    for await (const { order, cause: hash, time, sent } of ordersOf(sender, account)) {
      if (order.seqno !== nonces[done]) continue
      const { seqno: nonce, fingerprint } = order
      const summary = `Send ${sent} ${sent === 1 ? 'message' : 'messages'}`
      yield { nonce, hash, fingerprint, summary, minedAt: new Date(time * 1000) }
      if (++done === nonces.length) return
    }
    const message = `A node of ${account.chain} shows no transaction with seqno ${nonces[done]}`
    throw new KeywardError('unavailable', message)
  },
}

function fingerprintOf(context: QueueContext, request: Send): string | undefined {
  return findSendable(context, request)?.order?.fingerprint
}

async function* ordersOf(sender: Sender, account: Account): AsyncGenerator<Ordered> {
  const { last } = await readAccount(sender, account.chain, account.address)
  for await (const transaction of transactionsOf(sender, account, last, '0'))
    if (transaction.order && transaction.cause) yield transaction as Ordered
}

/** The hash is that of the external message, or of the transaction that it caused. */
async function adopt(context: QueueContext, request: Send, given: string): Promise<Step> {
  const { sender, queue } = context
  if (request.sending.phase === 'in_flight') throw conflict(request, 'settled')
  const hash = given.replace('0x', '')
  const floor = request.sending.baselines?.[queue.chain] ?? 0
  for await (const found of ordersOf(sender, accountOf(context))) {
    if (found.order.seqno < floor) break
    if (found.cause !== hash && found.hash !== hash) continue
    // In this order, two requests that both pass the check have the same place, and one commits.
    const step = await adoption(context, request, found)
    if (!step) throw unfit(request, 'it sent other messages than this request has')
    await checkAdoptable(context, request, found.order.seqno)
    return step
  }
  throw unfit(request, 'the wallet has sent no such message since this request was made')
}

/** The step for a request whose seqno another message has used, if that one sent the same. */
export async function adoptTwin(
  context: QueueContext,
  request: Send,
  seqno: number,
): Promise<Step | undefined> {
  for await (const found of ordersOf(context.sender, accountOf(context)))
    if (found.order.seqno <= seqno)
      return found.order.seqno === seqno ? adoption(context, request, found) : undefined
  return undefined
}

async function adoption(
  context: QueueContext,
  request: Send,
  found: Ordered,
): Promise<Step | undefined> {
  const { sender, queue } = context
  const { seqno: nonce, fingerprint, raw } = found.order
  if (fingerprint !== fingerprintOf(context, request)) return undefined
  const { cause: hash, time: validUntil, previous } = found
  const attempt = await countWithNonce(sender, queue.id, nonce)
  const entry = { queueId: queue.id, nonce, attempt, hash, raw, isCancel: false }
  const external = { hash, validUntil, afterLt: `${previous.lt}` }
  const event = { type: 'transaction.recovered', data: { hash, nonce, isCancel: false } } as const
  return {
    ...submitted(context, request, entry, { phase: 'in_flight', nonce, external }),
    result: { value: raw },
    event,
  }
}
