import {
  inFlightOf,
  isHalted,
  isolated,
  type Leased,
  lastSignedAt,
  ledgerOf,
  nextNonceOf,
  readyOf,
  screen,
  type Tick,
  tickOf,
} from '@keyward/sending'
import type { Send } from '@keyward/signer'
import { operate } from '../account/operate.ts'
import { followBridge } from '../bridge/transit.ts'
import { headOf } from '../node/mined.ts'
import { evmHistory } from '../recovery/history.ts'
import { countAt, isTaken, resend } from '../send/broadcast.ts'
import { watchChain } from '../send/waits.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { fillGap } from './gap.ts'
import { type Headroom, readHeadroom } from './headroom.ts'
import { replace } from './replace.ts'

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/** One pass: confirm, send again, replace, fill, give out nonces, and see to what takes none. */
export async function runTick(leased: Leased): Promise<number | undefined> {
  const { sender, queue, settings } = leased
  // Queues that were due together share one reading.
  const head = await sender.nodes.shared(`head ${queue.chain}`, leased.dueBy, () =>
    headOf(sender, queue.chain),
  )
  const tick = tickOf(leased, { head, mined: await countAt(leased, head) })

  const inFlight = await confirm(tick, await inFlightOf(tick))
  const nextNonce = await nextNonceOf(sender, queue.id)
  const unmined = await resend(tick, nextNonce)
  await replace(tick, inFlight, unmined)
  const hasFilled = await fillGap(tick, unmined)
  watchChain(tick, inFlight, unmined)

  // More nonces behind one that no node takes would only make more to replace.
  const mayDispatch = !hasFilled && !isHalted(tick) && unmined.every(isTaken)
  const open = async (): Promise<Headroom | undefined> =>
    mayDispatch ? readHeadroom(tick, inFlight, nextNonce) : undefined
  const { hasPlain, sponsored, bridging } = await serve(tick, inFlight, open)

  const isBehind = (settings.bundler || sponsored[0]) && (await operate(tick, sponsored))
  await Promise.all(
    bridging.map((request) => isolated(tick, request, () => followBridge(tick, request))),
  )

  const isBusy = [inFlight, unmined, sponsored].some(({ length }) => length > 0)
  if (isBusy || isBehind || hasPlain || hasFilled) return settings.pollMilliseconds
  if (bridging.length > 0) return 1000
  return (await wasActive(tick)) ? 3000 : undefined
}

/** Dispatches the plain transactions among the ready requests, and gives the others. */
async function serve(
  tick: Tick,
  inFlight: readonly Send[],
  open: () => Promise<Headroom | undefined>,
): Promise<{ hasPlain: boolean; sponsored: Send[]; bridging: Send[] }> {
  const found = { hasPlain: false, sponsored: [] as Send[], bridging: [] as Send[] }
  // One bridge at a time leaves a chain, or its approval would overwrite another's.
  let leaving = inFlight.find(({ sending }) => sending.chain)
  let headroom: Headroom | undefined
  for await (const ready of readyOf(tick)) {
    leaving ??= ready.find(({ sending, status }) => sending.chain && status === 'submitted')
    const { plain, sponsored, bridging } = byRoute(ready, leaving)
    // One operation is in flight at a time, so a page of them is enough.
    if (found.sponsored.length === 0) found.sponsored = sponsored
    found.bridging.push(...bridging)
    if (plain.length === 0) continue
    found.hasPlain = true
    headroom ??= await open()
    if (!headroom) break
    const unsent = await screen(tick, evmHistory, plain, { pending: headroom.pending, inFlight })
    if (!(await dispatch(tick, unsent, headroom))) break
  }
  if (headroom?.hasBridged)
    found.sponsored = found.sponsored.filter(({ sending }) => !sending.chain)
  return found
}

/** Sorts the requests that are ready by what each needs next. */
function byRoute(
  ready: readonly Send[],
  leaving: Send | undefined,
): Record<'plain' | 'sponsored' | 'bridging', Send[]> {
  const isBridging = ({ sending }: Send): boolean => sending.phase === 'bridging'
  const due = ready.filter(
    (request) =>
      !isBridging(request) && (!request.sending.chain || request === (leaving ?? request)),
  )
  return {
    plain: due.filter(({ sending }) => !sending.isSponsored),
    sponsored: due.filter(({ sending }) => sending.isSponsored),
    bridging: ready.filter(isBridging),
  }
}

async function wasActive(tick: Tick): Promise<boolean> {
  const { sender, queue, settings } = tick
  const ledgers = settings.bundler ? [queue.id, ledgerOf(tick)] : [queue.id]
  const times = await Promise.all(ledgers.map((id) => lastSignedAt(sender, id)))
  return !sender.clock.hasElapsed(Math.max(...times), watchMilliseconds)
}
