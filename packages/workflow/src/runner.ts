import { groupBy, logFailure, timeLeft } from '@keyward/store'
import type { Runtime } from './jobs.ts'
import { Slots } from './slots.ts'
import { type Due, findDue, runWorkflow, type Workflow } from './workflow.ts'

/** How many due rows one look finds. Those that get no slot wait for one until the next look. */
const mostFound = 1000
/** A burst of hints is answered by one look in so long. */
const gapMilliseconds = 10
const retryMilliseconds = 5000

/** Runs one workflow's due rows in this process, as many at a time as is fair. */
export class Runner<Context extends Runtime> {
  readonly #context: Context
  readonly #workflow: Workflow<Context>
  readonly #slots = new Slots()
  readonly #running = new Map<string, Promise<void>>()
  /** The rows that the last look found and that have not been started, by their group. */
  #waiting = new Map<string, Due[]>()
  /**
   * A group starts its next row only once the last has its lease. A busy process takes longer over
   * that, so a group never has more under way than the process can keep moving.
   */
  readonly #starting = new Set<string>()
  #foundAt = 0
  #isSound = true
  #isStopped = false
  #loop: Promise<void> | undefined
  #isHinted = false
  #interrupt = (): void => {}

  constructor(context: Context, workflow: Workflow<Context>) {
    this.#context = context
    this.#workflow = workflow
  }

  /** Works on what is due now, starting nothing after the deadline. Gives whether none failed. */
  async sweep(deadline: number): Promise<boolean> {
    await this.#look()
    while (this.#running.size > 0) {
      await Promise.race(this.#running.values())
      if (timeLeft(deadline) === 0) this.#waiting.clear()
    }
    return this.#isSound
  }

  /** Keeps looking for due rows, every so many milliseconds and whenever it is given a hint. */
  start(pause: number): this {
    this.#loop ??= this.#repeat(pause)
    return this
  }

  /** Has it look now, and not only after its pause. */
  hint(): void {
    this.#isHinted = true
    this.#interrupt()
  }

  /** Starts nothing more, and waits for the steps that are under way. */
  async stop(): Promise<void> {
    this.#isStopped = true
    this.#interrupt()
    await this.#loop
    await Promise.all(this.#running.values())
  }

  async #repeat(pause: number): Promise<void> {
    while (!this.#isStopped) {
      this.#isHinted = false
      const hasLooked = await this.#look()
      await this.#rest(gapMilliseconds, false)
      await this.#rest(hasLooked ? pause : retryMilliseconds, hasLooked)
    }
  }

  #rest(milliseconds: number, endsOnHint: boolean): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds)
      this.#interrupt = (): void => {
        if (this.#isStopped || (endsOnHint && this.#isHinted)) resolve(void clearTimeout(timer))
      }
      this.#interrupt()
    })
  }

  async #look(): Promise<boolean> {
    const context = this.#context
    try {
      this.#waiting = groupBy(await findDue(context, this.#workflow, mostFound), groupOf)
    } catch (error) {
      logFailure(context.log, `Looking for ${this.#workflow.name} work failed`, error)
      this.#isSound = false
      return false
    }
    this.#foundAt = context.clock.now()
    this.#fill()
    return true
  }

  #fill(): void {
    for (const [group, rows] of this.#isStopped ? [] : this.#waiting) {
      if (this.#starting.has(group)) continue
      const index = rows.findIndex(({ id }) => !this.#running.has(id))
      const due = rows[index]
      const free = due && this.#slots.take(due)
      if (!free) continue
      rows.splice(index, 1)
      // The group goes last, so that scarce slots go round.
      this.#waiting.delete(group)
      if (rows.length > 0) this.#waiting.set(group, rows)
      this.#begin(group, due.id, free)
    }
  }

  #begin(group: string, id: string, free: () => void): void {
    this.#starting.add(group)
    let isStarting = true
    const startNext = (): void => {
      if (isStarting) this.#starting.delete(group)
      isStarting = false
      this.#fill()
    }
    const options = { dueBy: this.#foundAt, onLease: startNext }
    const done = runWorkflow(this.#context, this.#workflow, id, options).then((isSound) => {
      this.#isSound &&= isSound
      this.#running.delete(id)
      free()
      startNext()
    })
    this.#running.set(id, done)
  }
}

function groupOf({ tenant, dependency, isNew, isStalled, isHeavy }: Due): string {
  return [tenant, dependency, isNew, isStalled, isHeavy].join()
}
