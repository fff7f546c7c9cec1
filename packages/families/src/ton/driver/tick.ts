import type { Order, Sendable } from '@keyward/chains'
import {
  appliedTo,
  coinOf,
  countWithNonce,
  end,
  findSendable,
  hasRested,
  inFlightOf,
  isolated,
  isPassed,
  isWithdrawn,
  type Leased,
  lackFunds,
  latestTransactions,
  noteDelivery,
  rawOf,
  readyOf,
  refuse,
  type Stored,
  screen,
  sendableOf,
  signAndStore,
  spentBy,
  submitted,
  type Tick,
  type ToSign,
  tickOf,
  voidRivals,
  watch,
} from '@keyward/sending'
import {
  type Clearance,
  ceilingOf,
  clearSend,
  ignoreStale,
  isCleared,
  type Receipt,
  type Send,
  type Step,
  save,
  withoutNonce,
} from '@keyward/signer'
import { hashOfExternal, skippedIn, type WalletTransaction } from '../parse/wallet.ts'
import { lackOf } from './funds.ts'
import { adoptTwin, tonHistory } from './history.ts'
import { type Account, findTransaction, readAccount, sendExternal } from './toncenter.ts'

/** How long a signed message is valid at the most. A lost one holds its queue up for as long. */
const lifeSeconds = 120
/** An account's shard can be a few seconds from the block whose time a node gives. */
const marginSeconds = 15
const resendMilliseconds = 3000

/**
 * One pass at a TON queue. A wallet takes only its next seqno, so one message is in flight at a
 * time. It is signed once, and sent as the same bytes until the chain has it or is past its time.
 */
export async function runTonTick(leased: Leased): Promise<number | undefined> {
  const { sender, queue, wallet, settings } = leased
  // The account is read last. A message that is signed in between has a later state than it.
  const [flying, adopted] = await inFlightOf(leased)
  const pages = readyOf(leased)
  let ready = (await pages.next()).value as Send[] | undefined
  if (!flying && !ready) return undefined
  const account = await readAccount(sender, queue.chain, wallet.address)
  const tick = tickOf(leased, { head: account.block, mined: account.seqno })
  if (flying && !(await isolated(tick, flying, () => follow(tick, flying, account))))
    return settings.pollMilliseconds
  for (; ready && !adopted; ready = (await pages.next()).value) {
    for (const request of await screen(tick, tonHistory, ready, {
      pending: account.seqno,
      inFlight: [],
    })) {
      if (isPassed(tick, request)) continue
      if (tick.isOver() || (await isolated(tick, request, () => dispatch(tick, request, account))))
        return settings.pollMilliseconds
    }
  }
  return settings.pollMilliseconds
}

/** Ends the message in flight if the chain has decided, or sends it again. Gives whether it ended. */
async function follow(tick: Tick, request: Send, account: Account): Promise<boolean> {
  const { sender, queue, wallet } = tick
  const { nonce: seqno, external, wish } = request.sending
  if (seqno === null || !external) throw new Error(`${request.id} has no message in flight`)
  const isUsed = account.seqno > seqno
  if (!isUsed && account.time <= external.validUntil + marginSeconds) {
    const [stored] = await latestTransactions(sender, queue.id, seqno, seqno)
    if (stored && hasRested(tick, stored, resendMilliseconds) && wish !== 'cancel')
      await broadcast(tick, stored)
    const lapses = `It lapses at ${new Date(external.validUntil * 1000).toISOString()}`
    const cause = stored?.refusal
      ? `No node takes its message: ${stored.refusal}. ${lapses}`
      : `Nodes have its message, and show no transaction of it. ${lapses}`
    const code = stored?.refusal ? 'node' : 'not_mined'
    watch(tick, `message ${external.hash}`, { code, cause, requestId: request.id, holds: 'queue' })
    return false
  }
  const place = { chain: queue.chain, address: wallet.address }
  const found = await findTransaction(sender, place, account.last, external)
  await voidRivals(sender, queue.id, seqno, found ? external.hash : '')
  const twin = !found && isUsed && (await adoptTwin(tick, request, seqno))
  if (twin) {
    const adopted = await save(sender, request, twin).catch(ignoreStale)
    return adopted !== undefined && follow(tick, adopted as Send, account)
  }
  const step = found ? await landed(tick, request, found) : missed(request, isUsed)
  return (await save(sender, request, step).catch(ignoreStale)) !== undefined
}

async function landed(tick: Tick, request: Send, transaction: WalletTransaction): Promise<Step> {
  const { hash, sent, fee } = transaction
  const asked = request.intent.targets.length
  const attached = sent > 0 ? findSendable(tick, request)?.order?.attached : undefined
  const receipt: Receipt = {
    hash,
    nonce: request.sending.nonce ?? 0,
    outcome: sent > 0 ? 'succeeded' : 'reverted',
    fee: `${fee + (attached ?? 0n)}`,
    ...(sent < asked && { skipped: skippedIn(transaction) }),
  }
  const sending = { ...withoutNonce(request.sending), wish: undefined, receipts: [receipt] }
  const applied = await appliedTo(tick, request)
  const spent = spentBy(tick, request, { sending, isWhole: sent > 0 }, applied)
  const ended = { actor: 'system', sending, spent }
  if (sent === asked) return { ...ended, status: 'completed' }
  const message = `The wallet had the coins for ${sent} of its ${asked} messages`
  return { ...ended, status: 'failed', error: { code: 'reverted', message } }
}

/** The message can never run now, so nothing of it stays reserved. */
function missed({ sending }: Send, isUsed: boolean): Step {
  const ended = {
    actor: 'system',
    result: null,
    sending: { ...withoutNonce(sending), wish: undefined },
  }
  if (sending.wish === 'cancel') return { ...ended, status: 'cancelled' }
  if (!isUsed) return { ...ended, status: 'expired' }
  const message = 'A message from outside Keyward used its seqno, so it was not sent'
  return { ...ended, status: 'failed', error: { code: 'conflict', message } }
}

/** Signs, stores and sends a request's message. Gives false if the next may go instead. */
async function dispatch(tick: Tick, request: Send, account: Account): Promise<boolean> {
  const { sender, queue, wallet } = tick
  if (await isWithdrawn(tick, request)) return false
  const sendable = sendableOf(tick, request) as Sendable & { order: Order }
  const { intent, order } = sendable
  const now = Math.floor(sender.clock.now() / 1000)
  const validUntil = Math.min(order.validUntil ?? Number.POSITIVE_INFINITY, now + lifeSeconds)
  if (validUntil <= now) return end(tick, request, { status: 'expired' }).then(() => false)
  const { seqno, balance } = account
  // A node that lags shows a seqno that is used already.
  const [used] = await latestTransactions(sender, queue.id, seqno, seqno)
  if (used && !sender.clock.hasElapsed(used.createdAt, 3_600_000)) {
    const cause = `A node of ${queue.chain} lags: it shows seqno ${seqno}, which is used already`
    watch(tick, `seqno ${seqno}`, { code: 'node', cause, holds: 'queue' })
    return true
  }

  // A jetton's contract would refuse only after the wallet has sent its order.
  const jettons = intent.actions
    .flatMap(({ spends }) => spends)
    .filter(({ asset }) => asset.standard === 'jetton')
  const error = await lackOf(sender, wallet.address, jettons)
  if (error) return end(tick, request, { status: 'failed', error }).then(() => false)
  const clearance = await clearSend(tick.sender, request)
  if (!isCleared(clearance)) return refuse(tick, request, false)
  const need = { amount: coinOf(sendable), fee: ceilingOf(request), funds: balance }
  if (need.amount + need.fee > balance) return lackFunds(tick, request, need).then(() => false)
  const toSign = await orderToSign(tick, { request, clearance }, order, { ...account, validUntil })
  const stored = await signAndStore(tick, [toSign])
  if (stored === 'short') return refuse(tick, request, true)
  if (stored !== 'old') for (const message of stored) await broadcast(tick, message)
  return true
}

async function orderToSign(
  tick: Tick,
  { request, clearance }: { request: Send; clearance: Clearance },
  order: Order,
  { seqno, isDeployed, last, validUntil }: Account & { validUntil: number },
): Promise<ToSign> {
  const { sender, queue, wallet } = tick
  const attempt = await countWithNonce(sender, queue.id, seqno)
  const publicKey = Buffer.from(wallet.publicKey, 'hex')
  return {
    clearance,
    payloads: [order.seal({ seqno, validUntil, publicKey, isDeployed })],
    record([result]) {
      const raw = result as string
      const hash = hashOfExternal(raw)
      const external = { hash, validUntil, afterLt: `${last.lt}` }
      const entry = { queueId: queue.id, nonce: seqno, attempt, hash, raw, isCancel: false }
      const step = submitted(tick, request, entry, { phase: 'in_flight', nonce: seqno, external })
      return { ...step, result: { value: raw } }
    },
  }
}

async function broadcast({ sender, queue }: Tick, stored: Stored): Promise<void> {
  await noteDelivery(
    sender,
    stored,
    await sendExternal(sender, queue.chain, await rawOf(sender, stored)),
  )
}
