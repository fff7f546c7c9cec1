import { type Order, type Sendable, ton } from '@keyward/chains'
import type { Lease } from '../lease.ts'
import { signFor, submitted } from '../queue/attempt.ts'
import { ceilingOf, clear } from '../queue/clearance.ts'
import { end, ignoreStale } from '../queue/end.ts'
import {
  countWithNonce,
  hasRested,
  latestTransactions,
  noteReception,
  voidRivals,
} from '../queue/ledger.ts'
import { inFlightOf, readyOf } from '../queue/line.ts'
import type { Transaction } from '../queue/queue.sql.ts'
import { findSendable, sendableOf } from '../queue/sendable.ts'
import type { Receipt } from '../queue/sending.ts'
import { appliedTo, spentBy } from '../queue/spent.ts'
import { type Outcome, type Send, type Setting, type Turn, turnOf } from '../queue/turn.ts'
import { isWithdrawn, refuse } from '../queue/withdrawal.ts'
import { type Step, save, saveTogether } from '../request/save.ts'
import { type Account, findTransaction, readAccount, sendExternal } from './center.ts'
import { lackOf } from './funds.ts'

/** How long a signed message is valid at the most. A lost one holds its queue up for as long. */
const lifeSeconds = 120
/** An account's shard can be a few seconds from the block whose time a node gives. */
const marginSeconds = 15
const resendMilliseconds = 3000

/**
 * One pass at a TON queue. A wallet takes only its next seqno, so one message is in flight at a
 * time. It is signed once, and sent as the same bytes until the chain has it or is past its time.
 */
export async function takeTonTurn(setting: Setting, lease: Lease): Promise<Outcome> {
  const { core, queue, wallet, settings } = setting
  // The account is read last. A message that is signed in between has a later state than it.
  const [flying] = await inFlightOf(setting)
  const { ready, waiting } = await readyOf(setting)
  if (!flying && ready.length === 0) return { pause: waiting > 0 ? 1000 : undefined }
  const account = await readAccount(core, queue.chain, wallet.address)
  const turn = turnOf(setting, lease, { head: account.block, mined: account.seqno })
  if (!flying || (await follow(turn, flying, account))) {
    for (const request of ready)
      if (turn.isOver() || (await dispatch(turn, request, account))) break
  }
  return { obstacle: turn.obstacle, pause: turn.obstacle ? 1000 : settings.pollMilliseconds }
}

/** Ends the message in flight if the chain has decided, or sends it again. Gives whether it ended. */
async function follow(turn: Turn, request: Send, account: Account): Promise<boolean> {
  const { core, queue, wallet } = turn
  const { nonce: seqno, external, wish } = request.sending
  if (seqno === null || !external) throw new Error(`${request.id} has no message in flight`)
  const isPassed = account.seqno > seqno
  if (!isPassed && account.time <= external.validUntil + marginSeconds) {
    const [stored] = await latestTransactions(core, queue.id, seqno, seqno)
    if (stored && hasRested(stored, resendMilliseconds) && wish !== 'cancel')
      await broadcast(turn, stored)
    return false
  }
  const place = { chain: queue.chain, address: wallet.address }
  const found = await findTransaction(core, place, account.last, external)
  await voidRivals(core, queue.id, seqno, found ? external.hash : '')
  const step = found ? await landed(turn, request, found) : missed(request, isPassed)
  return (await save(core, request, step).catch(ignoreStale)) !== undefined
}

async function landed(
  turn: Turn,
  request: Send,
  { hash, sent, fee }: ton.WalletTransaction,
): Promise<Step> {
  const attached = sent > 0 ? findSendable(turn, request)?.order?.attached : undefined
  const receipt: Receipt = {
    hash,
    nonce: request.sending.nonce ?? 0,
    outcome: sent > 0 ? 'succeeded' : 'reverted',
    fee: `${fee + (attached ?? 0n)}`,
  }
  const sending = { ...request.sending, nonce: null, wish: undefined, receipts: [receipt] }
  const applied = await appliedTo(turn, request)
  const spent = spentBy(turn, request, { sending, isWhole: sent > 0 }, applied)
  const ended = { actor: 'system', sending, spent }
  const asked = request.intent.targets.length
  if (sent === asked) return { ...ended, status: 'completed' }
  const message = `The wallet had the coins for ${sent} of its ${asked} messages`
  return { ...ended, status: 'failed', error: { code: 'reverted', message } }
}

/** The message can never run now, so nothing of it stays reserved. */
function missed({ sending }: Send, isPassed: boolean): Step {
  const ended = {
    actor: 'system',
    result: null,
    sending: { ...sending, nonce: null, wish: undefined },
  }
  if (sending.wish === 'cancel') return { ...ended, status: 'cancelled' }
  if (!isPassed) return { ...ended, status: 'expired' }
  const message = 'A message from outside Keyward used its seqno, so it was not sent'
  return { ...ended, status: 'failed', error: { code: 'conflict', message } }
}

/** Signs, stores and sends a request's message. Gives false if the request has left the queue instead. */
async function dispatch(turn: Turn, request: Send, account: Account): Promise<boolean> {
  const { core, queue, wallet } = turn
  if (await isWithdrawn(turn, request)) return false
  const { intent, order } = sendableOf(turn, request) as Sendable & { order: Order }
  const now = Math.floor(Date.now() / 1000)
  const validUntil = Math.min(order.validUntil ?? Number.POSITIVE_INFINITY, now + lifeSeconds)
  if (validUntil <= now) return end(turn, request, { status: 'expired' }).then(() => false)
  const { seqno, isDeployed } = account
  // A node that lags shows a seqno that is used already.
  const [used] = await latestTransactions(core, queue.id, seqno, seqno)
  if (used && Date.now() < used.createdAt.getTime() + 3_600_000) return true
  const attempt = await countWithNonce(core, queue.id, seqno)

  // A jetton's contract would refuse only after the wallet has sent its order.
  const jettons = intent.actions
    .flatMap(({ spends }) => spends)
    .filter(({ asset }) => asset.standard === 'jetton')
  const error = await lackOf(core, wallet.address, jettons)
  if (error) return end(turn, request, { status: 'failed', error }).then(() => false)
  const clearance = await clear(turn, request)
  if (!clearance) return refuse(turn, request, false)
  const cost = intent.actions.reduce((sum, { value = 0n }) => sum + value, ceilingOf(request))
  if (cost > account.balance) turn.obstacle = 'low_funds'
  const publicKey = Buffer.from(wallet.publicKey, 'hex')
  const sealed = order.seal({ seqno, validUntil, publicKey, isDeployed })
  const raw = !turn.obstacle && (await signFor(turn, sealed))
  if (typeof raw !== 'string') return true
  const hash = ton.hashOfExternal(raw)
  const external = { hash, validUntil, afterLt: `${account.last.lt}` }
  const entry = { queueId: queue.id, nonce: seqno, attempt, hash, raw, isCancel: false }
  const step = {
    ...clearance,
    ...submitted(request, entry, { nonce: seqno, external }),
    result: { value: raw },
  }
  const outcome = await saveTogether(core, [{ before: request, step }])
  if (outcome === 'saved') await broadcast(turn, step.signed)
  return outcome !== 'short' || refuse(turn, request, true)
}

async function broadcast({ core, queue }: Turn, stored: Transaction): Promise<void> {
  const isTaken = await sendExternal(core, queue.chain, stored.raw)
  await noteReception(core, stored, isTaken ? 'accepted' : 'unknown')
}
