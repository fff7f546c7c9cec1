import { end, type Tick, watch } from '@keyward/sending'
import { ignoreStale, type Phase, type Send, save, type Transit } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { readMined } from '../node/mined.ts'
import { lifi } from './lifi.ts'

/** A bridge that has shown no result for so long is given up on, and its payment is not made. */
const longestMilliseconds = 86_400_000
const longestPause = 600_000

type Landing = Pick<Transit, 'status' | 'received'> & { problem?: string }

/** Asks after the money of a request that is between two chains, and lets it go on once that is there. */
export async function followBridge(tick: Tick, request: Send): Promise<void> {
  const { sender } = tick
  const { sending, status } = request
  const transit = sending.funding as Transit
  const waited = sender.clock.now() - (transit.leftAt ?? 0)
  watchTransit(tick, request, waited)
  const untilAsking = (transit.askAt ?? 0) - sender.clock.now()
  // A longer pause than any that is set is from before the clock stepped back.
  if (untilAsking > 0 && untilAsking <= longestPause) return
  let trouble: string | undefined
  let pause = Math.min(Math.max(waited, 0) / 10, 60_000)
  const found = await landingOf(tick, request, transit).catch((error: unknown) => {
    if (!(error instanceof KeywardError)) throw error
    pause = Math.max(pause, Math.min((error.details.retryAfter ?? 1) * 1000, longestPause))
    trouble = error.message
    return undefined
  })
  const landing = found ?? (waited > longestMilliseconds ? lost(transit, 'took a day') : undefined)
  const { problem, ...changed } = landing ?? { askAt: sender.clock.now() + pause }
  const phase: Phase = landing ? 'waiting' : 'bridging'
  const next = { ...sending, phase, funding: { ...transit, ...changed, trouble } }
  if (problem) {
    const error = { code: 'bridge_failed', message: `${problem}. Nothing was paid` } as const
    return end(tick, { ...request, sending: next }, { status: 'failed', error })
  }
  const event = landing && ({ type: 'bridge.arrived', data: changed } as const)
  const step = { actor: 'system', status, sending: next, ...(event && { event, wakes: true }) }
  await save(sender, request, step).catch(ignoreStale)
}

/** A bridge is an obstacle when it cannot be followed, or takes twice the time that it named. */
function watchTransit(tick: Tick, { id, sending }: Send, waited: number): void {
  const { tool, hash, seconds, trouble } = sending.funding as Transit
  if (!trouble && waited < 2000 * seconds) return
  const what = `The money left by ${tool} in ${hash}, and has not been seen to arrive`
  const cause = trouble ? `${what}. ${trouble}` : `${what}, though that was to take ${seconds} s`
  watch(tick, `bridge ${id}`, { code: 'bridge', cause, requestId: id, holds: 'request' })
}

function lost({ tool, hash }: Transit, what: string): Landing {
  const problem = `The bridge ${what}, and the money is still with it: ask ${tool} about ${hash}`
  return { status: 'lost', problem }
}

/** The provider says where to look. What has arrived is read from the chain. */
async function landingOf(
  tick: Tick,
  request: Send,
  transit: Transit,
): Promise<Landing | undefined> {
  const { sender, wallet } = tick
  const { shortfall, reference, hash: started = '' } = transit
  const source = request.sending.receipts.at(-1)?.chain ?? ''
  const tracking = await lifi(sender.lifi).track(reference ?? started, source, request.chain)
  if (tracking.state === 'pending') return undefined
  if (tracking.state === 'failed') return lost(transit, `failed (${tracking.reason})`)
  const { state, hash } = tracking
  // Some bridges give their refunds on the other side.
  const back = state === 'refunded' ? await readMined(sender, source, hash) : undefined
  const chain = back ? source : request.chain
  const mined = back ?? (await readMined(sender, chain, hash))
  // An old transfer is no delivery. Block times can be a little behind the clock.
  if (!mined?.isConfirmed || mined.minedAt.getTime() < request.createdAt.getTime() - 60_000)
    return undefined
  const received = mined.movements
    .filter(({ to }) => to === wallet.address.toLowerCase())
    .map(({ asset, amount }) => ({ asset, amount: `${amount}`, hash }))
  if (received.length === 0) return undefined
  const where = `The money is in the wallet on ${sender.catalog.chainName(chain)}`
  if (back) return { status: 'refunded', received, problem: `The bridge gave a refund. ${where}` }
  const arrived = received
    .filter(({ asset }) => asset === shortfall.asset)
    .reduce((sum, { amount }) => sum + BigInt(amount), 0n)
  if (arrived >= BigInt(shortfall.amount)) return { status: 'arrived', received }
  const problem = `The bridge delivered too little, or another token. ${where}`
  return { status: 'partial', received, problem }
}
