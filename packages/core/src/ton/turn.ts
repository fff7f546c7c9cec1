import { type Order, type Sendable, ton } from '@keyward/chains'
import { hasElapsed } from '../elapsed.ts'
import { commitSigned, type SignedStep, signFor, submitted } from '../queue/attempt.ts'
import { type Clearance, ceilingOf, clear, isCleared } from '../queue/clearance.ts'
import { end, ignoreStale } from '../queue/end.ts'
import { coinOf, lackFunds } from '../queue/funds.ts'
import {
  countWithNonce,
  hasRested,
  latestTransactions,
  noteDelivery,
  rawOf,
  type Stored,
  voidRivals,
} from '../queue/ledger.ts'
import { inFlightOf, readyOf } from '../queue/line.ts'
import { findSendable, sendableOf } from '../queue/sendable.ts'
import type { Receipt } from '../queue/sending.ts'
import { appliedTo, spentBy } from '../queue/spent.ts'
import {
  isolated,
  isPassed,
  type Leased,
  type Send,
  type Turn,
  turnOf,
  watch,
} from '../queue/turn.ts'
import { isWithdrawn, refuse } from '../queue/withdrawal.ts'
import { screen } from '../recovery/screen.ts'
import { type Step, save } from '../request/save.ts'
import { type Account, findTransaction, readAccount, sendExternal } from './center.ts'
import { lackOf } from './funds.ts'
import { adoptTwin, tonHistory } from './history.ts'

/** How long a signed message is valid at the most. A lost one holds its queue up for as long. */
const lifeSeconds = 120
/** An account's shard can be a few seconds from the block whose time a node gives. */
const marginSeconds = 15
const resendMilliseconds = 3000

/**
 * One pass at a TON queue. A wallet takes only its next seqno, so one message is in flight at a
 * time. It is signed once, and sent as the same bytes until the chain has it or is past its time.
 */
export async function takeTonTurn(leased: Leased): Promise<number | undefined> {
  const { core, queue, wallet, settings } = leased
  // The account is read last. A message that is signed in between has a later state than it.
  const [flying, adopted] = await inFlightOf(leased)
  const pages = readyOf(leased)
  let ready = (await pages.next()).value as Send[] | undefined
  if (!flying && !ready) return undefined
  const account = await readAccount(core, queue.chain, wallet.address)
  const turn = turnOf(leased, { head: account.block, mined: account.seqno })
  if (flying && !(await isolated(turn, flying, () => follow(turn, flying, account))))
    return settings.pollMilliseconds
  for (; ready && !adopted; ready = (await pages.next()).value) {
    for (const request of await screen(turn, tonHistory, ready, {
      pending: account.seqno,
      inFlight: [],
    })) {
      if (isPassed(turn, request)) continue
      if (turn.isOver() || (await isolated(turn, request, () => dispatch(turn, request, account))))
        return settings.pollMilliseconds
    }
  }
  return settings.pollMilliseconds
}

/** Ends the message in flight if the chain has decided, or sends it again. Gives whether it ended. */
async function follow(turn: Turn, request: Send, account: Account): Promise<boolean> {
  const { core, queue, wallet } = turn
  const { nonce: seqno, external, wish } = request.sending
  if (seqno === null || !external) throw new Error(`${request.id} has no message in flight`)
  const isUsed = account.seqno > seqno
  if (!isUsed && account.time <= external.validUntil + marginSeconds) {
    const [stored] = await latestTransactions(core, queue.id, seqno, seqno)
    if (stored && hasRested(stored, resendMilliseconds) && wish !== 'cancel')
      await broadcast(turn, stored)
    const lapses = `It lapses at ${new Date(external.validUntil * 1000).toISOString()}`
    const cause = stored?.refusal
      ? `No node takes its message: ${stored.refusal}. ${lapses}`
      : `Nodes have its message, and show no transaction of it. ${lapses}`
    const code = stored?.refusal ? 'node' : 'not_mined'
    watch(turn, `message ${external.hash}`, { code, cause, requestId: request.id, holds: 'queue' })
    return false
  }
  const place = { chain: queue.chain, address: wallet.address }
  const found = await findTransaction(core, place, account.last, external)
  await voidRivals(core, queue.id, seqno, found ? external.hash : '')
  const twin = !found && isUsed && (await adoptTwin(turn, request, seqno))
  if (twin) {
    const adopted = await save(core, request, twin).catch(ignoreStale)
    return adopted !== undefined && follow(turn, adopted as Send, account)
  }
  const step = found ? await landed(turn, request, found) : missed(request, isUsed)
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
function missed({ sending }: Send, isUsed: boolean): Step {
  const ended = {
    actor: 'system',
    result: null,
    sending: { ...sending, nonce: null, wish: undefined },
  }
  if (sending.wish === 'cancel') return { ...ended, status: 'cancelled' }
  if (!isUsed) return { ...ended, status: 'expired' }
  const message = 'A message from outside Keyward used its seqno, so it was not sent'
  return { ...ended, status: 'failed', error: { code: 'conflict', message } }
}

/** Signs, stores and sends a request's message. Gives false if the next may go instead. */
async function dispatch(turn: Turn, request: Send, account: Account): Promise<boolean> {
  const { core, queue, wallet } = turn
  if (await isWithdrawn(turn, request)) return false
  const sendable = sendableOf(turn, request) as Sendable & { order: Order }
  const { intent, order } = sendable
  const now = Math.floor(Date.now() / 1000)
  const validUntil = Math.min(order.validUntil ?? Number.POSITIVE_INFINITY, now + lifeSeconds)
  if (validUntil <= now) return end(turn, request, { status: 'expired' }).then(() => false)
  const { seqno, balance } = account
  // A node that lags shows a seqno that is used already.
  const [used] = await latestTransactions(core, queue.id, seqno, seqno)
  if (used && !hasElapsed(used.createdAt, 3_600_000)) {
    const cause = `A node of ${queue.chain} lags: it shows seqno ${seqno}, which is used already`
    watch(turn, `seqno ${seqno}`, { code: 'node', cause, holds: 'queue' })
    return true
  }

  // A jetton's contract would refuse only after the wallet has sent its order.
  const jettons = intent.actions
    .flatMap(({ spends }) => spends)
    .filter(({ asset }) => asset.standard === 'jetton')
  const error = await lackOf(core, wallet.address, jettons)
  if (error) return end(turn, request, { status: 'failed', error }).then(() => false)
  const clearance = await clear(turn, request)
  if (!isCleared(clearance)) return refuse(turn, request, false)
  const need = { amount: coinOf(sendable), fee: ceilingOf(request), balance, funds: balance }
  if (need.amount + need.fee > balance) return lackFunds(turn, request, need).then(() => false)
  const outcome = await commitSigned(
    turn,
    { request, clearance },
    (bid) => signOrder(turn, bid, order, { ...account, validUntil }),
    (signed) => broadcast(turn, signed),
  )
  return outcome !== 'short' || refuse(turn, request, true)
}

async function signOrder(
  turn: Turn,
  { request, clearance }: { request: Send; clearance: Clearance },
  order: Order,
  { seqno, isDeployed, last, validUntil }: Account & { validUntil: number },
): Promise<SignedStep | undefined> {
  const { core, queue, wallet } = turn
  const attempt = await countWithNonce(core, queue.id, seqno)
  const publicKey = Buffer.from(wallet.publicKey, 'hex')
  const raw = await signFor(turn, order.seal({ seqno, validUntil, publicKey, isDeployed }))
  if (typeof raw !== 'string') return undefined
  const hash = ton.hashOfExternal(raw)
  const external = { hash, validUntil, afterLt: `${last.lt}` }
  const entry = { queueId: queue.id, nonce: seqno, attempt, hash, raw, isCancel: false }
  const step = submitted(request, entry, { nonce: seqno, external })
  return { ...clearance, ...step, result: { value: raw } }
}

async function broadcast({ core, queue }: Turn, stored: Stored): Promise<void> {
  await noteDelivery(core, stored, await sendExternal(core, queue.chain, await rawOf(core, stored)))
}
