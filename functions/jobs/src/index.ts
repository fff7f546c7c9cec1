import { setTimeout as sleep } from 'node:timers/promises'
import {
  type Core,
  logFailure,
  pruneClaims,
  pruneRateLimits,
  sealEvents,
  sweepCreations,
  sweepRequests,
} from '@keyward/core'

/** One kind of due work. It does at most `batch` items, and gives how many it did. */
interface Duty {
  readonly name: string
  readonly batch: number
  run(core: Core, batch: number): Promise<number>
}

const duties: readonly Duty[] = [
  { name: 'Expiring and resuming requests', batch: 50, run: sweepRequests },
  { name: 'Recovering wallet creations', batch: 10, run: sweepCreations },
  { name: 'Sealing events', batch: 1000, run: sealEvents },
  { name: 'Forgetting idempotency keys', batch: 1000, run: pruneClaims },
  { name: 'Forgetting rate limits', batch: 1000, run: pruneRateLimits },
]

/** Gives whether the duty has more waiting. A duty that fails does not hold up the others. */
async function perform(
  core: Core,
  { name, batch, run }: Duty,
): Promise<'more' | 'done' | 'failed'> {
  try {
    return (await run(core, batch)) >= batch ? 'more' : 'done'
  } catch (error) {
    logFailure(core.log, `${name} failed`, error)
    return 'failed'
  }
}

/** Does all the work that is due. Any number of processes may sweep at once. */
export async function sweep(core: Core): Promise<void> {
  await Promise.all(
    duties.map(async (duty) => {
      while ((await perform(core, duty)) === 'more');
    }),
  )
}

/** Keeps sweeping, for a process that stays up. The function it gives stops it. */
export function startSweeper(core: Core): () => Promise<void> {
  const stopped = new AbortController()
  const loops = duties.map(async (duty) => {
    while (!stopped.signal.aborted) {
      const pause = { more: 0, done: 1000, failed: 5000 }[await perform(core, duty)]
      await sleep(pause, undefined, { signal: stopped.signal }).catch(() => {})
    }
  })
  return async () => {
    stopped.abort()
    await Promise.all(loops)
  }
}
