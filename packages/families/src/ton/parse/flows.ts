import type { Cell, Message, Slice, Transaction } from '@ton/core'
import { attempt } from './cell.ts'
import { burnOp, transferOp } from './jetton.ts'
import { tonCore } from './library.cjs'

/* What a transaction moved: the coins of a wallet, or the jettons of the contract that holds them. */

/** TEP-74's messages: one holder's credit to the next, and what an owner is sent about a transfer. */
const [creditOp, burnNoticeOp, noticeOp, excessOp] = [
  0x178d4519, 0x7bdd97de, 0x7362d09c, 0xd53276db,
]
const bounceOp = 0xffffffff

/** So much came in or went out. Addresses are raw. */
export interface Flow {
  readonly direction: 'in' | 'out'
  readonly amount: bigint
  readonly counterparty: string | null
  /** The logical time of the message that carried it, or that ordered it. */
  readonly messageLt: bigint
  /** It is change, a notice's postage, or the wallet's own money come back. */
  readonly isIncidental: boolean
}

const opOf = (body: Cell): number | undefined => attempt(() => body.beginParse().loadUint(32))

function flowOf({ info, body }: Message, direction: Flow['direction']): Flow[] {
  if (info.type !== 'internal') return []
  const op = opOf(body)
  const isReturned =
    info.bounced || op === excessOp || op === noticeOp || info.src.equals(info.dest)
  return [
    {
      direction,
      amount: info.value.coins,
      counterparty: (direction === 'in' ? info.src : info.dest).toRawString(),
      messageLt: info.createdLt,
      isIncidental: direction === 'in' && isReturned,
    },
  ]
}

/** The coins that a transaction moved, and all that it cost beside them. */
export function coinFlowsIn(transaction: Transaction): { flows: Flow[]; fee: bigint } {
  const { inMessage, outMessages, totalFees, description } = transaction
  const sent = outMessages.values()
  const carriage = sent.map(({ info }) =>
    info.type === 'internal' ? info.forwardFee + info.ihrFee : 0n,
  )
  const fee = carriage.reduce((sum, each) => sum + each, totalFees.coins)
  const flows = [
    ...(inMessage ? flowOf(inMessage, 'in') : []),
    ...sent.flatMap((message) => flowOf(message, 'out')),
  ]
  // Coins that bounce are sent back in the same transaction, which takes its cost out of them.
  if (description.type !== 'generic' || description.bouncePhase?.type !== 'ok')
    return { flows, fee }
  const kept = flows.reduce(
    (sum, { direction, amount }) => sum + (direction === 'in' ? amount : -amount),
    0n,
  )
  return { flows: [], fee: fee > kept ? fee - kept : 0n }
}

/** The jettons that a holder's transaction moved. A holder runs only orders that it has verified. */
export function jettonFlowIn(
  { inMessage, description }: Transaction,
  owner: string,
): Flow | undefined {
  if (description.type !== 'generic' || description.aborted) return undefined
  if (inMessage?.info.type !== 'internal') return undefined
  const { bounced, createdLt: messageLt } = inMessage.info
  return attempt((): Flow | undefined => {
    const slice = inMessage.body.beginParse()
    if (bounced && slice.loadUint(32) !== bounceOp) return undefined
    const op = slice.loadUint(32)
    const amount = slice.skip(64).loadCoins()
    const party = (): string | null => slice.loadMaybeAddress()?.toRawString() ?? null
    const common = { amount, messageLt, isIncidental: false }
    if (bounced) {
      const isOwn = op === creditOp || op === burnNoticeOp
      return isOwn
        ? { ...common, direction: 'in', counterparty: null, isIncidental: true }
        : undefined
    }
    if (op === burnOp) return { ...common, direction: 'out', counterparty: null }
    if (op === transferOp) return { ...common, direction: 'out', counterparty: party() }
    if (op !== creditOp) return undefined
    const counterparty = party()
    return { ...common, direction: 'in', counterparty, isIncidental: counterparty === owner }
  })
}

/**
 * The balance in a holder's data, if that has one of the two usual layouts: the standard's, or
 * Tether's, which has four bits of status first. Its owner and its master say which it is.
 */
export function jettonBalanceIn(data: string, owner: string, master: string): bigint | undefined {
  const read = (slice: Slice): bigint | undefined => {
    const balance = slice.loadCoins()
    const parties = [slice.loadAddress().toRawString(), slice.loadAddress().toRawString()]
    return parties[0] === owner && parties[1] === master ? balance : undefined
  }
  const [standard, withStatus] = [0, 4].map((bits) =>
    attempt(() => read(tonCore().Cell.fromBase64(data).beginParse().skip(bits))),
  )
  return standard ?? withStatus
}
