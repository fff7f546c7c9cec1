import { upgradeMethod } from '@keyward/chains'
import { bytesOf, findSendable, pageBytes, type Tick } from '@keyward/sending'
import type { Send } from '@keyward/signer'
import { balanceAtHead, costOf } from '../send/attempt.ts'
import { countAt } from '../send/broadcast.ts'
import { quoteOf } from './replace.ts'

/** What a tick has left to give to new transactions. */
export interface Headroom {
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
export function hasRoom({ room, bytes }: Pick<Headroom, 'room' | 'bytes'>): boolean {
  return room > 0 && bytes > 0
}

/** Reads what a tick has to give. Gives nothing if as much is in flight as may be. */
export async function readHeadroom(
  tick: Tick,
  inFlight: readonly Send[],
  nextNonce: number,
): Promise<Headroom | undefined> {
  const { mined, settings } = tick
  const room = settings.maxInFlight - Math.max(nextNonce - mined, 0)
  const bytes = pageBytes - bytesOf(inFlight)
  if (!hasRoom({ room, bytes }) || inFlight.some(isUpgrade)) return undefined
  const [count, balance] = await Promise.all([countAt(tick, 'pending'), balanceAtHead(tick)])
  const pending = Math.max(count, mined)
  // The chain's count is ahead if the key was used elsewhere. It never takes the queue's back.
  const nonce = Math.max(nextNonce, pending)
  return { pending, balance, nonce, funds: balance - committed(tick, inFlight), room, bytes }
}

/** Takes from the headroom what some requests that were just signed may cost. */
export function spend(
  headroom: Headroom,
  signed: readonly { request: Send }[],
  cost: bigint,
): void {
  headroom.nonce += signed.length
  headroom.room = signed.some(({ request }) => isUpgrade(request))
    ? 0
    : headroom.room - signed.length
  headroom.bytes -= bytesOf(signed.map(({ request }) => request))
  headroom.funds -= cost
  headroom.hasBridged ||= signed.some(({ request }) => request.sending.chain)
}

function committed(tick: Tick, inFlight: readonly Send[]): bigint {
  return inFlight.reduce((sum, request) => {
    const { nonce, attempts, receipts } = request.sending
    const last = attempts.at(-1)
    if (!last || (nonce ?? 0) < tick.mined) return sum
    return sum + costOf(findSendable(tick, request)?.calls[receipts.length], quoteOf(last).fee)
  }, 0n)
}
