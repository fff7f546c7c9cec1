import type { ton } from '@keyward/chains'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { submitted } from '../queue/attempt.ts'
import { countWithNonce } from '../queue/ledger.ts'
import { findSendable } from '../queue/sendable.ts'
import type { Send, Setting } from '../queue/turn.ts'
import { type Account, accountOf, type History } from '../recovery/history.ts'
import { checkAdoptable, unfit } from '../recovery/outside.ts'
import { conflict } from '../request/review.ts'
import type { Step } from '../request/save.ts'
import { readAccount, transactionsOf } from './center.ts'

type Ordered = ton.WalletTransaction & { order: ton.RunOrder; cause: string }

/** A TON wallet's past is the chain of its transactions, read from the latest back. */
export const tonHistory: History = {
  reusesNonces: true,
  fingerprintsOf: (setting, request) => [fingerprintOf(setting, request) ?? []].flat(),
  adopt,
  readPooled: async () => [],
  // A message in flight is signed once, and ends by itself when its time is up.
  release: (_, request) => Promise.reject(conflict(request, 'settled')),

  async counts(core, { chain, address }) {
    const { seqno } = await readAccount(core, chain, address)
    return { mined: seqno, pending: seqno }
  },

  async countBefore(core, account, time) {
    const { seqno, last } = await readAccount(core, account.chain, account.address)
    let count = seqno
    for await (const { order, time: seconds } of transactionsOf(core, account, last, '0')) {
      if (seconds * 1000 < time) break
      count = order?.seqno ?? count
      if (count === 0) break
    }
    return count
  },

  async *read(core, account, nonces) {
    if (nonces.length === 0) return
    let done = 0
    for await (const { order, cause: hash, time, sent } of ordersOf(core, account)) {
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

function fingerprintOf(setting: Setting, request: Send): string | undefined {
  return findSendable(setting, request)?.order?.fingerprint
}

async function* ordersOf(core: Core, account: Account): AsyncGenerator<Ordered> {
  const { last } = await readAccount(core, account.chain, account.address)
  for await (const transaction of transactionsOf(core, account, last, '0'))
    if (transaction.order && transaction.cause) yield transaction as Ordered
}

/** The hash is that of the external message, or of the transaction that it caused. */
async function adopt(setting: Setting, request: Send, given: string): Promise<Step> {
  const { core, queue } = setting
  if (request.sending.nonce !== null) throw conflict(request, 'settled')
  const hash = given.replace('0x', '')
  const floor = request.sending.baselines?.[queue.chain] ?? 0
  for await (const found of ordersOf(core, accountOf(setting))) {
    if (found.order.seqno < floor) break
    if (found.cause !== hash && found.hash !== hash) continue
    // In this order, two requests that both pass the check have the same place, and one commits.
    const step = await adoption(setting, request, found)
    if (!step) throw unfit(request, 'it sent other messages than this request has')
    await checkAdoptable(setting, request, found.order.seqno)
    return step
  }
  throw unfit(request, 'the wallet has sent no such message since this request was made')
}

/** The step for a request whose seqno another message has used, if that one sent the same. */
export async function adoptTwin(
  setting: Setting,
  request: Send,
  seqno: number,
): Promise<Step | undefined> {
  for await (const found of ordersOf(setting.core, accountOf(setting)))
    if (found.order.seqno <= seqno)
      return found.order.seqno === seqno ? adoption(setting, request, found) : undefined
  return undefined
}

async function adoption(
  setting: Setting,
  request: Send,
  found: Ordered,
): Promise<Step | undefined> {
  const { core, queue } = setting
  const { seqno: nonce, fingerprint, raw } = found.order
  if (fingerprint !== fingerprintOf(setting, request)) return undefined
  const { cause: hash, time: validUntil, previous } = found
  const attempt = await countWithNonce(core, queue.id, nonce)
  const entry = { queueId: queue.id, nonce, attempt, hash, raw, isCancel: false }
  const external = { hash, validUntil, afterLt: `${previous.lt}` }
  const event = { type: 'transaction.recovered', data: { hash, nonce, isCancel: false } } as const
  return { ...submitted(request, entry, { nonce, external }), result: { value: raw }, event }
}
