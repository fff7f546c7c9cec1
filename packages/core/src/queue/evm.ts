import { and, eq } from 'drizzle-orm'
import type { Lease } from '../lease.ts'
import { readBalance } from '../node/funds.ts'
import type { Sender } from '../sender.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { nextNonceOf } from './ledger.ts'
import { inFlightOf, readyOf } from './line.ts'
import { price } from './price.ts'
import { type Transaction, transactions } from './queue.sql.ts'
import { fillGap, replace } from './replace.ts'
import { allTaken, resend } from './send.ts'
import { countAt, type Outcome, type Setting, type Turn } from './turn.ts'

export const evmSender: Sender = { price, takeTurn, balance: readBalance }

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/** One pass: confirm, send again, replace, fill, and give out nonces. */
async function takeTurn(setting: Setting, { isOver }: Lease): Promise<Outcome> {
  const { core, queue, settings } = setting
  const head = Number(await core.nodes.read<string>(queue.chain, 'eth_blockNumber'))
  const turn: Turn = { ...setting, head, mined: await countAt(setting, head), isOver }

  const inFlight = await confirm(turn, await inFlightOf(turn))
  const nextNonce = await nextNonceOf(core, queue.id)
  const unmined = await resend(turn, nextNonce)
  await replace(turn, inFlight, unmined)
  await fillGap(turn, unmined)

  const { ready, waiting } = await readyOf(turn)
  // More nonces behind one that no node takes would only make more to replace.
  const isClear = !turn.obstacle && allTaken(unmined.map(({ reception }) => reception ?? 'unknown'))
  if (isClear) await dispatch(turn, ready, inFlight, nextNonce)
  if (!isClear && unmined.some(({ reception }) => reception === 'noFunds'))
    turn.obstacle ??= 'low_funds'

  const isIgnored = ({ reception, createdAt }: Transaction): boolean =>
    reception === 'unknown' && Date.now() > createdAt.getTime() + 30_000
  if (unmined.some(isIgnored)) turn.obstacle ??= 'node'

  const { obstacle } = turn
  if (inFlight.length + ready.length + unmined.length > 0)
    return { obstacle, pause: obstacle ? 1000 : settings.pollMilliseconds }
  if (waiting > 0) return { obstacle, pause: 1000 }
  return { obstacle, pause: (await wasActive(turn, nextNonce)) ? 3000 : undefined }
}

async function wasActive({ core, queue }: Turn, nextNonce: number): Promise<boolean> {
  const isLast = and(eq(transactions.queueId, queue.id), eq(transactions.nonce, nextNonce - 1))
  const rows = await core.db.select({ at: transactions.createdAt }).from(transactions).where(isLast)
  return rows.some(({ at }) => Date.now() < at.getTime() + watchMilliseconds)
}
