import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '@keyward/core'
import type { Pay } from '@keyward/pay'
import { deadlineIn } from '@keyward/store'
import { type Jobs, Runner } from '@keyward/workflow'
import { duties, perform, performAll, retention } from './duties.ts'
import { workflowsOf } from './workflows.ts'

/** How often a process that stays up looks for work that no hint of its own has told it of. */
const lookMilliseconds: Readonly<Record<string, number>> = {
  request: 1000,
  'wallet creation': 1000,
}
const usualLookMilliseconds = 200

/** Does all the work that is due, and gives whether none failed. Any number may sweep at once. */
export async function sweep(core: Core, pay?: Pay): Promise<boolean> {
  const deadline = deadlineIn(30_000)
  const swept = workflowsOf(pay).map((workflow) => new Runner(core, workflow).sweep(deadline))
  return (await Promise.all([...swept, performAll(core, duties)])).every(Boolean)
}

/** Lets go of history that is past its time, and gives whether none of that failed. */
export function applyRetention(core: Core): Promise<boolean> {
  return performAll(core, retention)
}

export interface Sweeper {
  /** Takes hints from this process, which saves their work the wait for the next look. */
  readonly jobs: Jobs
  stop(): Promise<void>
}

/** Keeps sweeping, for a process that stays up. */
export function startSweeper(given: Core, pay?: Pay): Sweeper {
  const stopped = new AbortController()
  // Every loop sleeps on it, and past ten Node 20 would warn of a leak.
  setMaxListeners(0, stopped.signal)
  const jobs: Jobs = {
    async hint({ lane }, at) {
      const delay = at ? at.getTime() + 2 - given.clock.now() : 0
      const look = (): void => runners.get(lane)?.hint()
      if (delay <= 0) look()
      // Work that is further off is in no such hurry.
      else if (delay < 1000) setTimeout(look, delay).unref()
    },
  }
  const core = { ...given, jobs }
  const runners = new Map(
    workflowsOf(pay).map((workflow) => [
      workflow.name,
      new Runner(core, workflow).start(lookMilliseconds[workflow.name] ?? usualLookMilliseconds),
    ]),
  )
  const repeat = async (round: () => Promise<number>): Promise<void> => {
    while (!stopped.signal.aborted) {
      await sleep(await round(), undefined, { signal: stopped.signal }).catch(() => {})
    }
  }
  const loops = [
    ...duties.map((duty) =>
      repeat(
        async () =>
          ({ more: 0, done: duty.pause ?? 1000, failed: 5000 })[await perform(core, duty)],
      ),
    ),
    ...retention.map((duty) =>
      repeat(async () => ((await perform(core, duty)) === 'more' ? 100 : 3_600_000)),
    ),
  ]
  return {
    jobs,
    async stop() {
      stopped.abort()
      await Promise.all([...loops, ...[...runners.values()].map((runner) => runner.stop())])
    },
  }
}
