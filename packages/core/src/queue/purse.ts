import { upgradeMethod } from '@keyward/chains'
import { balanceAtHead, costOf } from './funds.ts'
import { bytesOf, pageBytes } from './line.ts'
import { quoteOf } from './replace.ts'
import { findSendable } from './sendable.ts'
import { countAt, type Send, type Turn } from './turn.ts'

/** What a turn has left to give to new transactions. */
export interface Purse {
  /** The wallet's count of transactions with those that wait in the node's pool. */
  readonly pending: number
  readonly balance: bigint
  nonce: number
  /** The balance, less what the transactions that are not mined yet may still take. */
  funds: bigint
  /** How many more transactions, and how many more bytes of requests, may be in flight. */
  room: number
  bytes: number
  /** It has signed for a bridge, so no other may begin. */
  hasBridged?: boolean
}

/** An upgrade uses the nonce after its own as well, so nothing takes one until it is mined. */
export const isUpgrade = ({ method }: Send): boolean => method === upgradeMethod

/** Whether another transaction may go in flight. */
export function hasRoom({ room, bytes }: Pick<Purse, 'room' | 'bytes'>): boolean {
  return room > 0 && bytes > 0
}

/** Reads what a turn has to give. Gives nothing if as much is in flight as may be. */
export async function openPurse(
  turn: Turn,
  inFlight: readonly Send[],
  nextNonce: number,
): Promise<Purse | undefined> {
  const { mined, settings } = turn
  const room = settings.maxInFlight - Math.max(nextNonce - mined, 0)
  const bytes = pageBytes - bytesOf(inFlight)
  if (!hasRoom({ room, bytes }) || inFlight.some(isUpgrade)) return undefined
  const [count, balance] = await Promise.all([countAt(turn, 'pending'), balanceAtHead(turn)])
  const pending = Math.max(count, mined)
  // The chain's count is ahead if the key was used elsewhere. It never takes the queue's back.
  const nonce = Math.max(nextNonce, pending)
  return { pending, balance, nonce, funds: balance - committed(turn, inFlight), room, bytes }
}

/** Takes from a purse what some requests that were just signed may cost. */
export function spend(purse: Purse, signed: readonly { request: Send }[], cost: bigint): void {
  purse.nonce += signed.length
  purse.room = signed.some(({ request }) => isUpgrade(request)) ? 0 : purse.room - signed.length
  purse.bytes -= bytesOf(signed.map(({ request }) => request))
  purse.funds -= cost
  purse.hasBridged ||= signed.some(({ request }) => request.sending.chain)
}

function committed(turn: Turn, inFlight: readonly Send[]): bigint {
  return inFlight.reduce((sum, request) => {
    const { nonce, attempts, receipts } = request.sending
    const last = attempts.at(-1)
    if (!last || (nonce ?? 0) < turn.mined) return sum
    return sum + costOf(findSendable(turn, request)?.calls[receipts.length], quoteOf(last).fee)
  }, 0n)
}
