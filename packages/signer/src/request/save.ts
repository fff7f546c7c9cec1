import { type Claim, type EventType, newId } from '@keyward/store'
import type { Runtime } from '@keyward/workflow'
import type { Remembered } from '../access/access.ts'
import { StaleCredential } from '../access/remembered.ts'
import { type Check, type Hold, movesOf } from '../budget/meter.ts'
import type { Usage } from '../budget/usage.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import { callFatesOf } from './calls.ts'
import { commit, commitTogether, type Write } from './commit.ts'
import { signedFate } from './fate.ts'
import { checkPhase } from './phase.ts'
import type { RequestRow } from './request.sql.ts'
import { progressOf, queueIdOf } from './sending.ts'
import { canMove, isOpen } from './status.ts'
import type { Transaction } from './transaction.sql.ts'

type Mutable =
  | 'intent'
  | 'sending'
  | 'decision'
  | 'findings'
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
  /** Further events about the request. */
  readonly alarms?: readonly NonNullable<Step['event']>[]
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
  /** The remembered auth context that a new request was judged on. */
  readonly remembered?: Remembered | undefined
}

/** Another process moved the request first. Nothing was written. */
export class StaleRequest extends Error {}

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
function prepare(before: RequestRow, step: Step, now: Date): { row: RequestRow; write: Write } {
  const {
    actor,
    event,
    alarms = [],
    checks = [],
    versions = [],
    spent = [],
    claim,
    signed,
    wakes,
    remembered,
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
    updatedAt: now,
  }

  if (row.sending && isOpen(row.status)) checkPhase(before.sending, row.sending)
  if (row.fate && row.status === 'completed' && (isNew || hasMoved))
    row.fate = row.result && signedFate(row.fate, spent, row.sending !== null)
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
    events: [...(happened ? [happened] : []), ...alarms].map((each) => ({
      id: newId('evt'),
      actor,
      ...subject,
      ...each,
    })),
    remembered,
    signed: signed && toColumns(signed),
    woken: wakes
      ? { id: queueIdOf(row), wallet_id: row.walletId, chain: row.sending?.chain ?? row.chain }
      : undefined,
  }
  return { row, write }
}

/** A step, with the copy of the request that it starts from. */
export interface Change {
  readonly before: RequestRow
  readonly step: Step
}

/**
 * Commits steps with their budgets, events and idempotency keys, all or none. Gives the new rows,
 * or the budgets that are short.
 */
export async function saveAll(
  { db, clock, jobs }: Runtime,
  changes: readonly Change[],
): Promise<RequestRow[] | ShortBudget> {
  const prepared = changes.map(({ before, step }) => prepare(before, step, clock.date()))
  const [write, ...others] = prepared.map((each) => each.write)
  if (!write) return []
  const refusal = await (others[0] ? commitTogether(db, [write, ...others]) : commit(db, write))
  if (refusal === 'outdated') throw new OutdatedPolicy((changes[0] as Change).before)
  if (refusal === 'remembered') throw new StaleCredential()
  if (refusal === 'stale') throw new StaleRequest()
  if (refusal) return new ShortBudget(refusal)
  for (const { row, write } of prepared)
    if (write.woken) await jobs.hint({ lane: 'queue', id: queueIdOf(row) })
  return prepared.map(({ row }) => row)
}

/** Commits one step that checks no budget. */
export async function save(
  runtime: Runtime,
  before: RequestRow,
  step: Omit<Step, 'checks'>,
): Promise<RequestRow> {
  return ((await saveAll(runtime, [{ before, step }])) as [RequestRow])[0]
}

/** The signature stays out of the event, as more people read events than may hold signatures. */
function eventOf(row: RequestRow): NonNullable<Step['event']> {
  const { chain, method, source, digest, intent, decision, error, reference } = row
  const data = { chain, method, source, ...row.context, digest, summary: intent.summary }
  return {
    type: `request.${row.status}`,
    data: {
      ...data,
      ...(row.sending && progressOf(row.sending)),
      ...(intent.calls && row.sending && { calls: callFatesOf(row) }),
      ...(reference && { reference }),
      ...(decision && { decision }),
      ...(error && { error }),
    },
  }
}

/** A request that someone else has moved is seen afresh on the next tick. */
export function ignoreStale(error: unknown): undefined {
  if (error instanceof StaleRequest) return undefined
  throw error
}
