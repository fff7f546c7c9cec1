import { upgradeMethod } from '@keyward/chains'
import { and, eq } from 'drizzle-orm'
import { operate } from '../account/operate.ts'
import { followBridge } from '../bridge/transit.ts'
import type { Lease } from '../lease.ts'
import { readBalance } from '../node/funds.ts'
import type { Sender } from '../sender.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { nextNonceOf } from './ledger.ts'
import { inFlightOf, readyOf } from './line.ts'
import { plan } from './plan.ts'
import { type Transaction, transactions } from './queue.sql.ts'
import { fillGap, replace } from './replace.ts'
import { allTaken, resend } from './send.ts'
import { countAt, type Outcome, type Send, type Setting, type Turn, turnOf } from './turn.ts'

export const evmSender: Sender = { plan, takeTurn, balance: readBalance }

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/** One pass: confirm, send again, replace, fill, and give out nonces. */
async function takeTurn(setting: Setting, lease: Lease): Promise<Outcome> {
  const { core, queue, settings } = setting
  const head = Number(await core.nodes.read<string>(queue.chain, 'eth_blockNumber'))
  const turn = turnOf(setting, lease, { head, mined: await countAt(setting, head) })

  const inFlight = await confirm(turn, await inFlightOf(turn))
  const nextNonce = await nextNonceOf(core, queue.id)
  const unmined = await resend(turn, nextNonce)
  await replace(turn, inFlight, unmined)
  await fillGap(turn, unmined)

  const { ready: all, waiting } = await readyOf(turn)
  const bridging = all.filter(({ sending }) => sending.funding?.status === 'bridging')
  // One bridge at a time leaves a chain, or its approval would overwrite another's.
  const leaving = [...inFlight, ...all].find(({ sending }) => sending.chain)
  const ready = all.filter(
    (request) => !bridging.includes(request) && (!request.sending.chain || request === leaving),
  )
  const plain = ready.filter(({ sending }) => !sending.isSponsored)
  // More nonces behind one that no node takes would only make more to replace.
  const isClear = !turn.obstacle && allTaken(unmined.map(({ reception }) => reception ?? 'unknown'))
  if (isClear) await dispatch(turn, upToUpgrade(plain, inFlight), inFlight, nextNonce)
  if (plain.length < ready.length)
    await operate(
      turn,
      ready.filter(({ sending }) => sending.isSponsored),
    )
  await Promise.all(bridging.map((request) => followBridge(turn, request)))
  if (!isClear && unmined.some(({ reception }) => reception === 'noFunds'))
    turn.obstacle ??= 'low_funds'

  const isIgnored = ({ reception, createdAt }: Transaction): boolean =>
    reception === 'unknown' && Date.now() > createdAt.getTime() + 30_000
  if (unmined.some(isIgnored)) turn.obstacle ??= 'node'

  const { obstacle } = turn
  if (inFlight.length + ready.length + unmined.length > 0)
    return { obstacle, pause: obstacle ? 1000 : settings.pollMilliseconds }
  if (waiting + bridging.length > 0) return { obstacle, pause: 1000 }
  return { obstacle, pause: (await wasActive(turn, nextNonce)) ? 3000 : undefined }
}

/** An upgrade uses the nonce after its own as well, so nothing takes one until it is mined. */
function upToUpgrade(ready: readonly Send[], inFlight: readonly Send[]): readonly Send[] {
  const isUpgrade = ({ method }: Send): boolean => method === upgradeMethod
  if (inFlight.some(isUpgrade)) return []
  return ready.slice(0, ready.findIndex(isUpgrade) + 1 || ready.length)
}

async function wasActive({ core, queue }: Turn, nextNonce: number): Promise<boolean> {
  const isLast = and(eq(transactions.queueId, queue.id), eq(transactions.nonce, nextNonce - 1))
  const rows = await core.db.select({ at: transactions.createdAt }).from(transactions).where(isLast)
  return rows.some(({ at }) => Date.now() < at.getTime() + watchMilliseconds)
}
