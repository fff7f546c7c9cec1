import { logFailure, timeLeft } from '@keyward/store'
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
  #waiting: Due[] = []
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
      if (timeLeft(deadline) === 0) this.#waiting = []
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
      this.#waiting = await findDue(context, this.#workflow, mostFound)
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
    if (!this.#isStopped) this.#waiting = this.#waiting.filter((due) => !this.#begin(due))
  }

  #begin(due: Due): boolean {
    const free = this.#running.has(due.id) ? undefined : this.#slots.take(due)
    if (!free) return false
    const done = runWorkflow(this.#context, this.#workflow, due.id, this.#foundAt).then(
      (isSound) => {
        this.#isSound &&= isSound
        this.#running.delete(due.id)
        free()
        this.#fill()
      },
    )
    this.#running.set(due.id, done)
    return true
  }
}
