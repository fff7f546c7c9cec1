import { and, desc, eq, isNotNull, type SQL, sql } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { brokenConstraint } from '../database/failure.ts'
import { KeywardError } from '../error.ts'
import { recordEvent } from '../event/event.ts'
import { dueIn, type Lease } from '../lease.ts'
import { causeOf } from '../log.ts'
import { requests } from '../request/request.sql.ts'
import { takeSteps } from '../steps.ts'
import { wallets } from '../wallet/wallet.sql.ts'
import { confirm } from './confirm.ts'
import { dispatch } from './dispatch.ts'
import { end } from './end.ts'
import { nextNonceOf } from './ledger.ts'
import { type Obstacle, type Queue, queues, type Transaction, transactions } from './queue.sql.ts'
import { fillGap, replace } from './replace.ts'
import { allTaken, resend } from './send.ts'
import { countAt, type Send, type Turn } from './turn.ts'

/** How long an idle queue goes on checking that a reorg has not undone its last transactions. */
const watchMilliseconds = 120_000

/**
 * Works on a queue if it is due and nobody else does. The lease only saves effort. What makes each
 * transaction run once is in the commit: a request's revision, and the uniqueness of a nonce.
 */
export async function workQueue(core: Core, id: string): Promise<void> {
  await takeSteps(core, queues, { lane: 'queue', id }, async (queue, lease) => {
    const [wallet] = await core.db.select().from(wallets).where(eq(wallets.id, queue.walletId))
    if (!wallet) return undefined
    const { obstacle, pause } = await takeTurn({ core, queue, wallet }, lease).catch(
      (error: unknown) => {
        // Another process took the same nonce first, or a node failed. Neither has lost anything.
        if (brokenConstraint(error) === 'transactions_nonce')
          return { obstacle: queue.obstacle, pause: 100 }
        if (!(error instanceof KeywardError) || error.code !== 'unavailable') throw error
        if (queue.obstacle !== 'node') core.log({ message: causeOf(error), queueId: id })
        return { obstacle: 'node' as const, pause: 1000 }
      },
    )
    await report({ core, queue, wallet }, obstacle ?? null)
    return pause
  })
}

type Setting = Pick<Turn, 'core' | 'queue' | 'wallet'>

/** One pass: confirm, send again, replace, fill, and give out nonces. Says when to come back. */
async function takeTurn(
  setting: Setting,
  { isOver }: Lease,
): Promise<{ obstacle?: Obstacle | null | undefined; pause: number | undefined }> {
  const { core, queue } = setting
  if (!core.nodes.serves(queue.chain)) return { obstacle: 'node', pause: 10_000 }
  const settings = core.nodes.settingsOf(queue.chain)
  const head = Number(await core.nodes.read<string>(queue.chain, 'eth_blockNumber'))
  const turn: Turn = { ...setting, settings, head, mined: await countAt(setting, head), isOver }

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

function isIn({ queue }: Turn): SQL | undefined {
  return and(
    eq(requests.walletId, queue.walletId),
    eq(requests.chain, queue.chain),
    sql`${requests.status} in ('queued', 'submitted')`,
    isNotNull(requests.sending),
  )
}

/** The requests that hold a nonce, the lowest first. */
async function inFlightOf(turn: Turn): Promise<Send[]> {
  const nonce = sql`(${requests.sending} ->> 'nonce')::bigint`
  return (await turn.core.db
    .select()
    .from(requests)
    .where(and(isIn(turn), isNotNull(nonce)))
    .orderBy(nonce)) as Send[]
}

/** The requests that may have a nonce now, in their order. One whose dependency failed is ended. */
async function readyOf(turn: Turn): Promise<{ ready: Send[]; waiting: number }> {
  const { core, queue, settings } = turn
  const dependency = (statuses: string) => sql<string | null>`(
    select earlier.id from requests earlier
    where earlier.id = any (array(
        select jsonb_array_elements_text(requests.sending -> 'dependsOn')
      ))
      and earlier.status = any (string_to_array(${statuses}, ' '))
    limit 1)`
  const failed = dependency('denied rejected failed cancelled expired')
  const open = dependency('pending_approval queued submitted')
  const isBlocked = sql<boolean>`${open} is not null and ${failed} is null`
  const rows = await core.db
    .select({ request: requests, failed, isBlocked })
    .from(requests)
    .where(and(isIn(turn), sql`${requests.sending} ->> 'nonce' is null`))
    // A batch that has begun goes on before anything new.
    .orderBy(
      isBlocked,
      desc(requests.status),
      desc(sql`(${requests.sending} ->> 'priority')::integer`),
      requests.id,
    )
    .limit(settings.maxInFlight)

  const ready: Send[] = []
  for (const { request, failed, isBlocked } of rows) {
    const send = request as Send
    if (failed) {
      const message = `It depends on ${failed}, which did not complete`
      await end(turn, send, { status: 'failed', error: { code: 'dependency_failed', message } })
    } else if (!isBlocked && (!queue.paused || send.sending.wish === 'cancel')) ready.push(send)
  }
  return { ready, waiting: queue.paused ? 0 : rows.length }
}

async function wasActive({ core, queue }: Turn, nextNonce: number): Promise<boolean> {
  const isLast = and(eq(transactions.queueId, queue.id), eq(transactions.nonce, nextNonce - 1))
  const rows = await core.db.select({ at: transactions.createdAt }).from(transactions).where(isLast)
  return rows.some(({ at }) => Date.now() < at.getTime() + watchMilliseconds)
}

/** Records that a queue has met an obstacle, or is past it. That event is the operator's alert. */
async function report(
  { core, queue, wallet }: Setting,
  obstacle: Queue['obstacle'],
): Promise<void> {
  if (obstacle === queue.obstacle) return
  await core.db.transaction(async (tx) => {
    const isLeased = and(eq(queues.id, queue.id), eq(queues.revision, queue.revision))
    if ((await tx.update(queues).set({ obstacle }).where(isLeased)).count === 0) return
    await recordEvent(tx, systemOf(wallet.tenantId), {
      type: obstacle ? 'queue.blocked' : 'queue.unblocked',
      subjectId: wallet.id,
      walletId: wallet.id,
      data: { chain: queue.chain, obstacle: obstacle ?? queue.obstacle },
    })
  })
}

/** The queues that are due, or whose process has died. */
export const dueQueues = (core: Core, limit: number): Promise<string[]> =>
  dueIn(core, queues, limit)
