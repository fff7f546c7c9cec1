import type { Due } from './workflow.ts'

/** How many rows of one workflow a process works on at a time. */
const width = 300
/** Rows that were blocked are likely to be so again, and get few slots however many they are. */
const mostStalled = { ofTenant: 8, besideOtherWork: 1, ofDependency: 32 }
const mostHeavy = 2

/**
 * Shares a process between rows. No group has a fixed part: it may take a slot only while it holds
 * fewer than some part of those that are free. So a group that hangs stops growing, and however
 * many do, there is room left for one that holds little.
 */
export class Slots {
  readonly #held = new Map<string, number>()

  /** Takes a slot if a row's groups may have one. Gives the function that frees it. */
  take({ tenant, dependency, isStalled, isHeavy }: Due): (() => void) | undefined {
    const free = width - this.#countOf('')
    const own = `${tenant} on ${dependency}`
    const limits = new Map([
      ['', width],
      [`on ${dependency}`, free],
      [own, free / 2],
    ])
    if (isStalled) {
      limits.set(`stalled on ${dependency}`, mostStalled.ofDependency)
      const isBusy = this.#countOf(own) > this.#countOf(`stalled ${own}`)
      limits.set(`stalled ${own}`, isBusy ? mostStalled.besideOtherWork : mostStalled.ofTenant)
    }
    if (isHeavy) limits.set('heavy', mostHeavy)
    for (const [group, limit] of limits) if (this.#countOf(group) >= limit) return undefined
    this.#add(limits.keys(), 1)
    return () => this.#add(limits.keys(), -1)
  }

  #countOf(group: string): number {
    return this.#held.get(group) ?? 0
  }

  #add(groups: Iterable<string>, change: number): void {
    for (const group of groups) {
      const count = this.#countOf(group) + change
      if (count > 0) this.#held.set(group, count)
      else this.#held.delete(group)
    }
  }
}
