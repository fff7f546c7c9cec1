import { pruneCredentials, pruneLogins } from '@keyward/auth'
import { pruneConnections } from '@keyward/connect'
import type { Core } from '@keyward/core'
import { pruneCheckouts, prunePayments } from '@keyward/pay'
import { rewindQueues } from '@keyward/sending'
import { pruneRequests, pruneSpends, tidySearchIndex } from '@keyward/signer'
import {
  deadlineIn,
  logFailure,
  pruneClaims,
  pruneEvents,
  pruneRateLimits,
  sealEvents,
  timeLeft,
} from '@keyward/store'
import { pruneDeliveries } from '@keyward/webhooks'

/** One kind of due work. It does at most `batch` items, and gives how many it did. */
interface Duty {
  readonly name: string
  readonly batch: number
  /** The milliseconds between two turns in a process that stays up, where that is not a second. */
  readonly pause?: number
  run(core: Core, batch: number): Promise<number>
}

export const duties: readonly Duty[] = [
  { name: 'Following a clock that stepped back', batch: 1000, run: rewindQueues },
  { name: 'Sealing events', batch: 1000, run: sealEvents },
  { name: 'Indexing requests', batch: 1, pause: 10_000, run: tidySearchIndex },
  { name: 'Forgetting idempotency keys', batch: 1000, run: pruneClaims },
  { name: 'Forgetting rate limits', batch: 1000, run: pruneRateLimits },
  { name: 'Forgetting tokens and login codes', batch: 1000, run: pruneLogins },
]

/** Letting go of old history is in no hurry, and looking for it is not free. */
export const retention: readonly Duty[] = [
  { name: 'Forgetting requests', batch: 1000, run: pruneRequests },
  { name: 'Forgetting payments', batch: 1000, run: prunePayments },
  { name: 'Forgetting checkouts', batch: 1000, run: pruneCheckouts },
  { name: 'Forgetting connections', batch: 1000, run: pruneConnections },
  { name: 'Forgetting logins and grants', batch: 1000, run: pruneCredentials },
  { name: 'Forgetting deliveries', batch: 1000, run: pruneDeliveries },
  { name: 'Forgetting spends', batch: 1000, run: pruneSpends },
  { name: 'Forgetting events', batch: 20, run: pruneEvents },
]

/** Gives whether the duty has more waiting. A duty that fails does not hold up the others. */
export async function perform(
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

/** Performs duties until each is done or a function's time is up. Gives whether none failed. */
export async function performAll(core: Core, all: readonly Duty[]): Promise<boolean> {
  const deadline = deadlineIn(50_000)
  const outcomes = all.map(async (duty) => {
    let outcome = await perform(core, duty)
    while (outcome === 'more' && timeLeft(deadline) > 0) outcome = await perform(core, duty)
    return outcome
  })
  return !(await Promise.all(outcomes)).includes('failed')
}
