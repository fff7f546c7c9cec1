import { upgradeMethod } from '@keyward/chains'
import { ledgerOf } from '../account/ledger.ts'
import { operate } from '../account/operate.ts'
import { followBridge } from '../bridge/transit.ts'
import type { Lease } from '../lease.ts'
import { readBalance } from '../node/funds.ts'
import { headOf } from '../node/mined.ts'
import type { Sender } from '../sender.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { fillGap } from './gap.ts'
import { lastSignedAt, nextNonceOf } from './ledger.ts'
import { inFlightOf, readyOf } from './line.ts'
import { plan } from './plan.ts'
import type { Transaction } from './queue.sql.ts'
import { replace } from './replace.ts'
import { allTaken, resend } from './send.ts'
import { countAt, type Outcome, type Send, type Setting, type Turn, turnOf } from './turn.ts'

export const evmSender: Sender = { plan, takeTurn, balance: readBalance }

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/** One pass: confirm, send again, replace, fill, give out nonces, and see to what takes none. */
async function takeTurn(setting: Setting, lease: Lease): Promise<Outcome> {
  const { core, queue, settings } = setting
  const head = await headOf(core, queue.chain)
  const turn = turnOf(setting, lease, { head, mined: await countAt(setting, head) })

  const inFlight = await confirm(turn, await inFlightOf(turn))
  const nextNonce = await nextNonceOf(core, queue.id)
  const unmined = await resend(turn, nextNonce)
  await replace(turn, inFlight, unmined)
  await fillGap(turn, unmined)

  const { ready, waiting } = await readyOf(turn)
  const { plain, sponsored, bridging } = byWay(ready, inFlight)
  // More nonces behind one that no node takes would only make more to replace.
  if (!turn.obstacle && allTaken(unmined.map(({ reception }) => reception ?? 'unknown')))
    await dispatch(turn, upToUpgrade(plain, inFlight), inFlight, nextNonce)
  if (unmined.some(({ reception }) => reception === 'noFunds')) turn.obstacle ??= 'low_funds'
  if (unmined.some(isIgnored)) turn.obstacle ??= 'node'

  const isBehind = (settings.bundler || sponsored[0]) && (await operate(turn, sponsored))
  await Promise.all(bridging.map((request) => followBridge(turn, request)))

  const { obstacle } = turn
  if (obstacle) return { obstacle, pause: 1000 }
  if (isBehind || [inFlight, unmined, plain, sponsored].some(({ length }) => length > 0))
    return { pause: settings.pollMilliseconds }
  if (waiting + bridging.length > 0) return { pause: 1000 }
  return { pause: (await wasActive(turn)) ? 3000 : undefined }
}

/** Sorts the requests that are ready by what each needs next. */
function byWay(
  ready: readonly Send[],
  inFlight: readonly Send[],
): Record<'plain' | 'sponsored' | 'bridging', Send[]> {
  const isBridging = ({ sending }: Send): boolean => sending.funding?.status === 'bridging'
  // One bridge at a time leaves a chain, or its approval would overwrite another's.
  const leaving = [...inFlight, ...ready].find(({ sending }) => sending.chain)
  const due = ready.filter(
    (request) => !isBridging(request) && (!request.sending.chain || request === leaving),
  )
  return {
    plain: due.filter(({ sending }) => !sending.isSponsored),
    sponsored: due.filter(({ sending }) => sending.isSponsored),
    bridging: ready.filter(isBridging),
  }
}

function isIgnored({ reception, createdAt }: Transaction): boolean {
  return reception === 'unknown' && Date.now() > createdAt.getTime() + 30_000
}

/** An upgrade uses the nonce after its own as well, so nothing takes one until it is mined. */
function upToUpgrade(ready: readonly Send[], inFlight: readonly Send[]): readonly Send[] {
  const isUpgrade = ({ method }: Send): boolean => method === upgradeMethod
  if (inFlight.some(isUpgrade)) return []
  return ready.slice(0, ready.findIndex(isUpgrade) + 1 || ready.length)
}

async function wasActive(turn: Turn): Promise<boolean> {
  const { core, queue, settings } = turn
  const ledgers = settings.bundler ? [queue.id, ledgerOf(turn)] : [queue.id]
  const times = await Promise.all(ledgers.map((id) => lastSignedAt(core, id)))
  return Date.now() < Math.max(...times) + watchMilliseconds
}
