import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Core, type Job, logFailure } from '@keyward/core'
import type { Pay } from '@keyward/pay'
import { duties, perform, performAll, retention } from './duties.ts'
import { type Lanes, lanesOf, workOn } from './lanes.ts'

/** Does all the work that is due, and gives whether none failed. Any number may sweep at once. */
export async function sweep(core: Core, pay?: Pay): Promise<boolean> {
  const inLanes = lanesOf(pay).map(async (lanes) => {
    const ids = await lanes.find(core, lanes.width)
    return Promise.all(ids.map((id) => workOn(core, lanes, id)))
  })
  return (await Promise.all([...inLanes, performAll(core, duties)])).flat().every(Boolean)
}

/** Lets go of history that is past its time, and gives whether none of that failed. */
export function applyRetention(core: Core): Promise<boolean> {
  return performAll(core, retention)
}

export interface Sweeper {
  /** Starts on a hinted job at once, without waiting for the next sweep. */
  take(job: Job): void
  stop(): Promise<void>
}

/** Keeps sweeping, for a process that stays up. */
export function startSweeper(core: Core, pay?: Pay): Sweeper {
  const stopped = new AbortController()
  // Every loop sleeps on it, and past ten Node 20 would warn of a leak.
  setMaxListeners(0, stopped.signal)
  const running = new Map(lanesOf(pay).map((lanes) => [lanes, new Map<string, Promise<unknown>>()]))
  const start = (lanes: Lanes, id: string): void => {
    const busy = running.get(lanes)
    if (!busy || busy.has(id) || busy.size >= lanes.width || stopped.signal.aborted) return
    busy.set(
      id,
      workOn(core, lanes, id).finally(() => busy.delete(id)),
    )
  }
  const repeat = async (round: () => Promise<number>): Promise<void> => {
    while (!stopped.signal.aborted) {
      await sleep(await round(), undefined, { signal: stopped.signal }).catch(() => {})
    }
  }

  const loops = [
    ...duties.map((duty) =>
      repeat(async () => ({ more: 0, done: 1000, failed: 5000 })[await perform(core, duty)]),
    ),
    ...retention.map((duty) =>
      repeat(async () => ((await perform(core, duty)) === 'more' ? 100 : 3_600_000)),
    ),
    ...[...running.keys()].map((lanes) =>
      repeat(async () => {
        try {
          for (const id of await lanes.find(core, lanes.width)) start(lanes, id)
          return 200
        } catch (error) {
          logFailure(core.log, `Looking for ${lanes.name} work failed`, error)
          return 5000
        }
      }),
    ),
  ]
  return {
    take({ lane, id }) {
      for (const lanes of running.keys()) if (lanes.name === lane) start(lanes, id)
    },
    async stop() {
      stopped.abort()
      await Promise.all([...loops, ...[...running.values()].flatMap((busy) => [...busy.values()])])
    },
  }
}
