import { getTableColumns } from 'drizzle-orm'
import { type Check, type Hold, movesOf } from '../budget/meter.ts'
import type { Usage } from '../budget/usage.ts'
import type { Core } from '../core.ts'
import type { EventType } from '../event/types.ts'
import { newId } from '../id.ts'
import type { Claim } from '../idempotency/claim.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import { commit } from './commit.ts'
import { type RequestRow, requests } from './request.sql.ts'
import { canMove, isOpen } from './status.ts'

type Mutable = 'decision' | 'reviews' | 'approvals' | 'holds' | 'result' | 'error' | 'joinKey'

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

const columnNames = Object.keys(getTableColumns(requests)).map(
  (key) => [key as keyof RequestRow, key.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`)] as const,
)

/** Commits a step with its budgets, event and idempotency key, or reports the short budgets. */
export async function trySave(
  core: Core,
  before: RequestRow,
  step: Step,
): Promise<RequestRow | ShortBudget> {
  const { actor, event, checks = [], versions = [], spent = [], claim, ...changed } = step
  if (
    before.revision > 0 &&
    before.status !== step.status &&
    !canMove(before.status, step.status)
  ) {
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

  const isNews = before.revision === 0 || before.status !== row.status
  const happened = event ?? (isNews ? eventOf(row) : undefined)
  const touchesBudgets = spent.length > 0 || row.holds !== before.holds
  const moves = touchesBudgets ? movesOf(before.holds ?? [], row.holds ?? [], spent) : []
  const request: Record<string, unknown> = {}
  for (const [key, column] of columnNames) request[column] = row[key] ?? undefined
  const subject = { tenant_id: row.tenantId, subject_id: row.id, wallet_id: row.walletId }

  const refusal = await commit(core.db, {
    request,
    isNew: before.revision === 0,
    versions,
    checks,
    moves,
    claim: claim && { ...claim, resource_id: row.id },
    event: happened && { id: newId('evt'), actor, ...subject, ...happened },
  })
  if (refusal === null) return row
  if (refusal === 'outdated') throw new OutdatedPolicy(before)
  if (refusal !== 'stale') return new ShortBudget(refusal)
  throw new StaleRequest()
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
  const data = { chain, method, source, digest, summary: intent.summary }
  return {
    type: `request.${row.status}`,
    data: { ...data, ...(decision && { decision }), ...(error && { error }) },
  }
}
