import { setTimeout as sleep } from 'node:timers/promises'
import {
  type Core,
  dueQueues,
  dueWebhooks,
  type Job,
  logFailure,
  workQueue,
  workWebhook,
} from '@keyward/core'
import { dueCheckouts, duePayments, type Pay, workCheckout, workPayment } from '@keyward/pay'
import { duties, perform, performAll, retention } from './duties.ts'

export { bossJobs } from './hints.ts'

/** Work that comes in lanes. Each runs by itself, so a slow node or endpoint delays no other. */
interface Lanes {
  readonly name: Job['lane']
  /** The most that one process works on at a time. */
  readonly width: number
  find(core: Core, limit: number): Promise<string[]>
  work(core: Core, id: string): Promise<void>
}

function lanesOf(pay: Pay | undefined): Lanes[] {
  return [
    { name: 'queue', width: 100, find: dueQueues, work: workQueue },
    { name: 'webhook', width: 200, find: dueWebhooks, work: workWebhook },
    { name: 'checkout', width: 100, find: dueCheckouts, work: workCheckout },
    {
      name: 'payment',
      width: 100,
      find: (core, limit) => duePayments(core, pay, limit),
      work: (core, id) => workPayment(core, pay, id),
    },
  ]
}

function laneOf(pay: Pay | undefined, { lane }: Job): Lanes {
  return lanesOf(pay).find(({ name }) => name === lane) as Lanes
}

function traced(core: Core, { name, work }: Lanes, id: string): Promise<void> {
  return core.trace(`work on ${name}`, { 'keyward.id': id }, () => work(core, id))
}

/** Gives whether the work went through. */
async function workOn(core: Core, lanes: Lanes, id: string): Promise<boolean> {
  try {
    await traced(core, lanes, id)
    return true
  } catch (error) {
    logFailure(core.log, `Work on ${lanes.name} ${id} failed`, error)
    return false
  }
}

/** Does the work that a hint points at, if it is due and nobody else has it. */
export function runJob(core: Core, pay: Pay | undefined, job: Job): Promise<void> {
  return traced(core, laneOf(pay, job), job.id)
}

/** Has a process that stays up, but does not sweep, do the work that it wakes. */
export function withOwnJobs(given: Core): Core {
  const hint: Core['jobs']['hint'] = async (job, at = new Date()) => {
    const delay = Math.min(at.getTime() + 5 - Date.now(), 3_600_000)
    setTimeout(() => workOn(core, laneOf(undefined, job), job.id), Math.max(delay, 0)).unref()
  }
  const core = { ...given, jobs: { hint } }
  return core
}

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
