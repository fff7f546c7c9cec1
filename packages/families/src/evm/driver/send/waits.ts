import { type Blocker, type Stored, type Tick, watch } from '@keyward/sending'
import type { Send } from '@keyward/signer'
import { isTaken } from './broadcast.ts'

/** How long nodes may refuse a transaction before that is an obstacle. */
const refusalMilliseconds = 5000

/** Notes what an EVM queue waits for from the chain, so that no wait can last without a cause. */
export function watchChain(
  tick: Tick,
  inFlight: readonly Send[],
  unmined: readonly Stored[],
): void {
  const { mined } = tick
  const [lowest] = unmined
  const unfunded = unmined.find(({ reception }) => reception === 'noFunds')
  if (unfunded) {
    const cause = `The wallet can no longer pay for its transaction: ${unfunded.refusal}`
    tick.obstacles.push({ code: 'low_funds', cause, requestId: unfunded.requestId, holds: 'queue' })
  }
  const waitFor = (name: string, why: Blocker, atMost?: number): void =>
    watch(tick, name, { ...why, requestId: lowest?.requestId, holds: 'queue' }, atMost)
  if (lowest && !isTaken(lowest)) {
    const cause = `No node takes its transaction: ${lowest.refusal ?? 'it was not broadcast yet'}`
    const isOfPrice = lowest.reception === 'feeTooLow' || lowest.reception === 'outbid'
    waitFor(
      `refusal ${mined} ${lowest.call}`,
      { code: isOfPrice ? 'not_mined' : 'node', cause },
      refusalMilliseconds,
    )
  }
  if (lowest || inFlight.length > 0) watchHead(tick, lowest?.requestId ?? inFlight[0]?.id)
  if (lowest) {
    const cause =
      lowest.nonce === mined
        ? `Nodes have its transaction ${lowest.hash}, and it is not mined; speed it up or cancel it`
        : `Nonce ${mined}, which a transaction from outside took, is not mined; an admin can fill it`
    waitFor(`nonce ${mined}`, { code: 'not_mined', cause })
  }
}

/** Notes that a request waits for the next block. */
export function watchHead(tick: Tick, requestId: string | undefined): void {
  const { queue, head } = tick
  const seen = `No node of ${queue.chain} has shown a block after ${head}`
  const cause = `${seen}; the chain or its nodes have stopped`
  watch(tick, `block ${head}`, { code: 'node', cause, requestId, holds: 'queue' })
}
