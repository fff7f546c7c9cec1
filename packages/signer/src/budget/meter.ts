import type { Budget, Charge, Charges } from '@keyward/policy'

/** The wallet that spends. */
export interface Spender {
  readonly id: string
  readonly userId: string | null
}

/** An amount reserved on one meter. */
export interface Hold {
  readonly meter: string
  readonly unit: string
  readonly amount: string
}

/** What `change_budgets` adds to an account's reserved and signed amounts. */
export interface Move {
  readonly meter: string
  readonly unit: string
  readonly held: string
  readonly spent: string
}

/** A budget that must not be past its limit once the moves are made. */
export interface Check {
  readonly meter: string
  readonly budget: Budget
}

/** A policy's budget, and for one that is per recipient, whose. */
export type Metered = Omit<Charge, 'cost'>

/**
 * The meter that a budget reads. It goes by the policy and not by the budget's name, limit or
 * window, so no edit resets it. A wallet without a user counts as its own user.
 */
export function meterOf(
  { applied: { id }, budget: { per }, recipient }: Metered,
  wallet: Spender,
): string {
  if (per === 'policy') return `${id}/all`
  if (per === 'recipient') return `${id}/to/${recipient ?? ''}`
  return `${id}/${(per === 'user' && wallet.userId) || wallet.id}`
}

/** The sum of what a request takes from one budget. */
export function totalOf({ cost }: Charge): bigint {
  let total = 0n
  for (const amount of cost.values()) total += amount
  return total
}

/** What to reserve for a request. Budgets of one policy share meters, so it is counted once. */
export function holdsOf({ charges, memos }: Charges, wallet: Spender): Hold[] {
  const holds = new Map<string, Hold>()
  const hold = (meter: string, unit: string, amount: bigint): void => {
    const key = `${meter} ${unit}`
    if (amount > BigInt(holds.get(key)?.amount ?? 0))
      holds.set(key, { meter, unit, amount: String(amount) })
  }
  for (const charge of charges)
    for (const [unit, amount] of charge.cost) {
      hold(meterOf(charge, wallet), unit, amount)
      // The wallet's own meter is kept too, for the day an edit changes `per`.
      if (!charge.recipient) hold(`${charge.applied.id}/${wallet.id}`, unit, amount)
    }
  for (const { applied, unit, amount } of memos) hold(`${applied.id}/${wallet.id}`, unit, amount)
  return [...holds.values()]
}

/** How much of a budget's usage is a request's own earlier reservation. */
export function ownShare(charge: Charge, wallet: Spender, holds: readonly Hold[]): bigint {
  const meter = meterOf(charge, wallet)
  return holds
    .filter((hold) => hold.meter === meter && charge.budget.units.includes(hold.unit))
    .reduce((sum, hold) => sum + BigInt(hold.amount), 0n)
}

/** The moves that take a request from one set of holds to another, and record what it spent. */
export function movesOf(
  before: readonly Hold[],
  now: readonly Hold[],
  spent: readonly Hold[],
): Move[] {
  return [
    ...before.map(({ meter, unit, amount }) => ({ meter, unit, held: `-${amount}`, spent: '0' })),
    ...now.map(({ meter, unit, amount }) => ({ meter, unit, held: amount, spent: '0' })),
    ...spent.map(({ meter, unit, amount }) => ({ meter, unit, held: '0', spent: amount })),
  ]
}

/** Sums moves into one for each account. */
export function mergeMoves(moves: readonly Move[]): Move[] {
  const merged = new Map<string, Move>()
  for (const move of moves) {
    const key = `${move.meter} ${move.unit}`
    const earlier = merged.get(key)
    const sum = (field: 'held' | 'spent'): string =>
      `${BigInt(earlier?.[field] ?? 0) + BigInt(move[field])}`
    merged.set(key, earlier ? { ...move, held: sum('held'), spent: sum('spent') } : move)
  }
  return [...merged.values()]
}

/** For each distinct check, the most that may be in use for all these moves still to fit. */
export function roomFor(
  checks: readonly Check[],
  moves: readonly Move[],
): { meter: string; units: readonly string[]; seconds: number; room: string }[] {
  const distinct = checks.filter(
    (check, index) =>
      index ===
      checks.findIndex(({ meter, budget }) => budget === check.budget && meter === check.meter),
  )
  return distinct.map(({ meter, budget: { units, seconds, limit } }) => {
    const own = moves.filter((move) => move.meter === meter && units.includes(move.unit))
    const room = own.reduce((left, { held, spent }) => left - BigInt(held) - BigInt(spent), limit)
    return { meter, units, seconds, room: String(room) }
  })
}
