import { ledgerOf } from '../account/ledger.ts'
import { operate } from '../account/operate.ts'
import { followBridge } from '../bridge/transit.ts'
import { hasElapsed } from '../elapsed.ts'
import { readBalance } from '../node/funds.ts'
import { headOf } from '../node/mined.ts'
import { evmHistory } from '../recovery/evm.ts'
import { screen } from '../recovery/screen.ts'
import type { Sender } from '../sender.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { fillGap } from './gap.ts'
import { lastSignedAt, nextNonceOf } from './ledger.ts'
import { inFlightOf, readyOf } from './line.ts'
import { plan } from './plan.ts'
import { openPurse, type Purse } from './purse.ts'
import { replace } from './replace.ts'
import { isTaken, resend } from './send.ts'
import { countAt, isHalted, isolated, type Leased, type Send, type Turn, turnOf } from './turn.ts'
import { watchChain } from './waits.ts'

export const evmSender: Sender = { plan, takeTurn, balance: readBalance, history: evmHistory }

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/** One pass: confirm, send again, replace, fill, give out nonces, and see to what takes none. */
async function takeTurn(leased: Leased): Promise<number | undefined> {
  const { core, queue, settings } = leased
  const head = await headOf(core, queue.chain)
  const turn = turnOf(leased, { head, mined: await countAt(leased, head) })

  const inFlight = await confirm(turn, await inFlightOf(turn))
  const nextNonce = await nextNonceOf(core, queue.id)
  const unmined = await resend(turn, nextNonce)
  await replace(turn, inFlight, unmined)
  const hasFilled = await fillGap(turn, unmined)
  watchChain(turn, inFlight, unmined)

  // More nonces behind one that no node takes would only make more to replace.
  const mayDispatch = !hasFilled && !isHalted(turn) && unmined.every(isTaken)
  const open = async (): Promise<Purse | undefined> =>
    mayDispatch ? openPurse(turn, inFlight, nextNonce) : undefined
  const { hasPlain, sponsored, bridging } = await serve(turn, inFlight, open)

  const isBehind = (settings.bundler || sponsored[0]) && (await operate(turn, sponsored))
  await Promise.all(
    bridging.map((request) => isolated(turn, request, () => followBridge(turn, request))),
  )

  const isBusy = [inFlight, unmined, sponsored].some(({ length }) => length > 0)
  if (isBusy || isBehind || hasPlain || hasFilled) return settings.pollMilliseconds
  if (bridging.length > 0) return 1000
  return (await wasActive(turn)) ? 3000 : undefined
}

/** Dispatches the plain transactions among the ready requests, and gives the others. */
async function serve(
  turn: Turn,
  inFlight: readonly Send[],
  open: () => Promise<Purse | undefined>,
): Promise<{ hasPlain: boolean; sponsored: Send[]; bridging: Send[] }> {
  const found = { hasPlain: false, sponsored: [] as Send[], bridging: [] as Send[] }
  // One bridge at a time leaves a chain, or its approval would overwrite another's.
  let leaving = inFlight.find(({ sending }) => sending.chain)
  let purse: Purse | undefined
  for await (const ready of readyOf(turn)) {
    leaving ??= ready.find(({ sending, status }) => sending.chain && status === 'submitted')
    const { plain, sponsored, bridging } = byWay(ready, leaving)
    // One operation is in flight at a time, so a page of them is enough.
    if (found.sponsored.length === 0) found.sponsored = sponsored
    found.bridging.push(...bridging)
    if (plain.length === 0) continue
    found.hasPlain = true
    purse ??= await open()
    if (!purse) break
    const unsent = await screen(turn, evmHistory, plain, { pending: purse.pending, inFlight })
    if (!(await dispatch(turn, unsent, purse))) break
  }
  if (purse?.hasBridged) found.sponsored = found.sponsored.filter(({ sending }) => !sending.chain)
  return found
}

/** Sorts the requests that are ready by what each needs next. */
function byWay(
  ready: readonly Send[],
  leaving: Send | undefined,
): Record<'plain' | 'sponsored' | 'bridging', Send[]> {
  const isBridging = ({ sending }: Send): boolean => sending.funding?.status === 'bridging'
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

async function wasActive(turn: Turn): Promise<boolean> {
  const { core, queue, settings } = turn
  const ledgers = settings.bundler ? [queue.id, ledgerOf(turn)] : [queue.id]
  const times = await Promise.all(ledgers.map((id) => lastSignedAt(core, id)))
  return !hasElapsed(Math.max(...times), watchMilliseconds)
}
