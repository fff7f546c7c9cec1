import type { Assumption } from '../access/access.ts'
import { type Check, type Hold, movesOf } from '../budget/meter.ts'
import type { Usage } from '../budget/usage.ts'
import type { Core } from '../core.ts'
import type { EventType } from '../event/types.ts'
import { newId } from '../id.ts'
import type { Claim } from '../idempotency/claim.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import type { Transaction } from '../queue/queue.sql.ts'
import { progressOf, queueIdOf } from '../queue/sending.ts'
import { commit, commitTogether, type Write } from './commit.ts'
import type { RequestRow } from './request.sql.ts'
import { canMove, isOpen } from './status.ts'

type Mutable =
  | 'intent'
  | 'sending'
  | 'decision'
  | 'reviews'
  | 'approvals'
  | 'holds'
  | 'result'
  | 'error'
  | 'joinKey'

/** One move of a request. A request that was never saved has revision 0. */
export interface Step extends Partial<Pick<RequestRow, Mutable | 'dueAt' | 'expiresAt'>> {
  readonly status: RequestRow['status']
  readonly actor: string
  /** By default a change of status is an event, and nothing else is. */
  readonly event?: { type: EventType; data: Record<string, unknown> }
  /** Budgets that must have room for the step to happen. */
  readonly checks?: readonly Check[]
  /** The policies whose budgets are charged. They must still be at these versions. */
  readonly versions?: readonly PolicyRef[]
  /** What is spent from this moment on. Whatever the request held before is released. */
  readonly spent?: readonly Hold[]
  readonly claim?: Claim | undefined
  /** A signed transaction to store with the step, before anyone broadcasts it. */
  readonly signed?: Transaction
  /** Makes the request's queue due. */
  readonly wakes?: boolean
  /** The remembered standing that a new request was judged on. */
  readonly assumed?: Assumption | undefined
}

/** Another process moved the request first. Nothing was written. */
export class StaleRequest extends Error {}

/** The credential, the wallet or a policy is not as it was remembered. Nothing was written. */
export class WrongAssumption extends Error {}

/** A policy was edited since it judged the request. Nothing was written. */
export class OutdatedPolicy extends Error {
  readonly request: RequestRow

  constructor(request: RequestRow) {
    super()
    this.request = request
  }
}

/** A checked budget had no room. Nothing was written. */
export class ShortBudget {
  readonly usages: readonly Usage[]

  constructor(usages: readonly Usage[]) {
    this.usages = usages
  }
}

const columnNames = new Map<string, string>()

function toColumns(row: object): Record<string, unknown> {
  const columns: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(row)) {
    if (!columnNames.has(key)) columnNames.set(key, key.replace(/[A-Z]/g, '_$&').toLowerCase())
    if (value !== null) columns[columnNames.get(key) as string] = value
  }
  return columns
}

/** Works out the row after a step, and all that has to be written with it. */
function prepare(before: RequestRow, step: Step): { row: RequestRow; write: Write } {
  const {
    actor,
    event,
    checks = [],
    versions = [],
    spent = [],
    claim,
    signed,
    wakes,
    assumed,
    ...changed
  } = step
  const isNew = before.revision === 0
  const hasMoved = before.status !== step.status
  if (!isNew && hasMoved && !canMove(before.status, step.status)) {
    throw new Error(`A request cannot go from ${before.status} to ${step.status}`)
  }
  const ended = isOpen(step.status) ? {} : { holds: null, dueAt: null }
  const row = {
    ...before,
    ...changed,
    ...ended,
    revision: before.revision + 1,
    updatedAt: new Date(),
  }

  const happened = event ?? (isNew || hasMoved ? eventOf(row) : undefined)
  const touchesBudgets = spent.length > 0 || row.holds !== before.holds
  const subject = { tenant_id: row.tenantId, subject_id: row.id, wallet_id: row.walletId }
  const write = {
    // Parameters never change, and can be large.
    request: toColumns(isNew ? row : { ...row, params: null }),
    isNew,
    versions,
    checks,
    moves: touchesBudgets ? movesOf(before.holds ?? [], row.holds ?? [], spent) : [],
    claim: claim && { ...claim, resource_id: row.id },
    event: happened && { id: newId('evt'), actor, ...subject, ...happened },
    assumed,
    signed: signed && toColumns(signed),
    woken: wakes
      ? { id: queueIdOf(row), wallet_id: row.walletId, chain: row.sending?.chain ?? row.chain }
      : undefined,
  }
  return { row, write }
}

/** Commits a step with its budgets, event and idempotency key, or reports the short budgets. */
export async function trySave(
  core: Core,
  before: RequestRow,
  step: Step,
): Promise<RequestRow | ShortBudget> {
  const { row, write } = prepare(before, step)
  const refusal = await commit(core.db, write)
  if (refusal === 'outdated') throw new OutdatedPolicy(before)
  if (refusal === 'assumed') throw new WrongAssumption()
  if (refusal === 'stale') throw new StaleRequest()
  if (refusal) return new ShortBudget(refusal)
  if (step.wakes) await core.jobs.hint({ lane: 'queue', id: queueIdOf(row) })
  return row
}

/**
 * Commits steps of several requests, all or none, and gives their new rows. `old` is a row or a
 * policy that has moved on.
 */
export async function saveTogether(
  { db }: Core,
  steps: readonly { before: RequestRow; step: Step }[],
): Promise<RequestRow[] | 'short' | 'old'> {
  const prepared = steps.map(({ before, step }) => prepare(before, step))
  const refusal = await commitTogether(
    db,
    prepared.map(({ write }) => write),
  )
  if (refusal === null) return prepared.map(({ row }) => row)
  return Array.isArray(refusal) ? 'short' : 'old'
}

/** Commits a step that checks no budget. */
export async function save(
  core: Core,
  before: RequestRow,
  step: Omit<Step, 'checks'>,
): Promise<RequestRow> {
  return (await trySave(core, before, step)) as RequestRow
}

/** The signature stays out of the event, as more people read events than may hold signatures. */
function eventOf(row: RequestRow): NonNullable<Step['event']> {
  const { chain, method, source, digest, intent, decision, error } = row
  const data = { chain, method, source, ...row.context, digest, summary: intent.summary }
  return {
    type: `request.${row.status}`,
    data: {
      ...data,
      ...(row.sending && progressOf(row.sending)),
      ...(decision && { decision }),
      ...(error && { error }),
    },
  }
}
