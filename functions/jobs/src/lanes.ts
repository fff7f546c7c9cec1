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

/** Work that comes in lanes. Each runs by itself, so a slow node or endpoint delays no other. */
export interface Lanes {
  readonly name: Job['lane']
  /** The most that one process works on at a time. */
  readonly width: number
  find(core: Core, limit: number): Promise<string[]>
  work(core: Core, id: string): Promise<void>
}

/** Every kind of lane. Without `pay`, only checkouts are paid. */
export function lanesOf(pay: Pay | undefined): Lanes[] {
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
export async function workOn(core: Core, lanes: Lanes, id: string): Promise<boolean> {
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
