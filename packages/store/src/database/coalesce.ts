import type { Database } from './connect.ts'

/** Much of a statement's cost is fixed, but a larger batch holds its locks for longer. */
const largestBatch = 32
/** A batch that takes longer is probably waiting for a lock, and no longer holds up the next. */
const slowBatchMilliseconds = 20

/** Gives one result per item, in order. */
type Run<Item, Result> = (db: Database, items: Item[]) => Promise<(Result | Promise<Result>)[]>

class Queue<Item, Result> {
  readonly #run: (items: Item[]) => ReturnType<Run<Item, Result>>
  readonly #waiting: { item: Item; resolve(result: Promise<Result>): void }[] = []
  #isBusy = false

  constructor(db: Database, run: Run<Item, Result>) {
    this.#run = (items) => run(db, items)
  }

  add(item: Item): Promise<Result> {
    return new Promise((resolve) => {
      this.#waiting.push({ item, resolve })
      if (this.#isBusy) return
      this.#isBusy = true
      // At the end of this turn of the event loop, when every socket that is ready has been read.
      setImmediate(() => this.#drain())
    })
  }

  async #drain(): Promise<void> {
    while (this.#waiting.length > 0) {
      const batch = this.#waiting.splice(0, largestBatch)
      const results = this.#run(batch.map(({ item }) => item))
      const settled = new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, slowBatchMilliseconds)
        const finish = (): void => resolve(void clearTimeout(timer))
        results.then(finish, finish)
      })
      for (const [index, { resolve }] of batch.entries()) {
        resolve(results.then((all) => all[index] as Result))
      }
      await settled
    }
    this.#isBusy = false
  }
}

/**
 * Lets calls that arrive together share one statement, and so one round trip and one commit.
 * A call only joins a statement that has not been sent yet, so it never sees older data than it
 * would alone, and a lone call waits for nobody.
 */
export function coalesce<Item, Result>(
  run: Run<Item, Result>,
): (db: Database, item: Item) => Promise<Result> {
  return (db, item) => {
    const queue = (db.$batches.get(run) as Queue<Item, Result> | undefined) ?? new Queue(db, run)
    db.$batches.set(run, queue)
    return queue.add(item)
  }
}
