import { setTimeout as sleep } from 'node:timers/promises'
import { ProviderError } from '../error.ts'

/** Something that was just made or granted and has not shown up yet. It is waited for. */
export class NotYet extends ProviderError {
  constructor(message: string) {
    super('unavailable', message)
  }
}

/** Keyward's own rate limit has no turn left before the deadline, so asking again is useless. */
export class NoTurn extends ProviderError {
  constructor(message: string) {
    super('throttled', message)
  }
}

/** How long after a call whose outcome is unknown its effect may still turn up. */
export const settlingMilliseconds = 5 * 60_000

/**
 * A call needs this long before the deadline to be worth starting. One that is cut short hides why
 * the last try failed, and leaves it unknown whether the provider acted.
 */
export const timeForCall = 2000

/** An outage gets this many tries, so that callers hear of it quickly. */
const triesInOutage = 4

/** Tries until it works, with jitter, while the failure is a passing one and there is time. */
export async function persist<Result>(
  deadline: number,
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (let round = 0, outages = 0; ; round++) {
    try {
      return await attempt()
    } catch (error) {
      if (!(error instanceof ProviderError) || error instanceof NoTurn) throw error
      const isWorthIt =
        error instanceof NotYet ||
        error.fault === 'throttled' ||
        (error.fault === 'unavailable' && ++outages < triesInOutage)
      const pause = Math.min(100 * 2 ** round, 2000) * (0.5 + Math.random() / 2)
      if (!isWorthIt || Date.now() + pause + timeForCall > deadline) throw error
      await sleep(pause)
    }
  }
}

/** The signal for one try. By default a try that hangs leaves time for another. */
export function signalUntil(deadline: number, longest = 5000): AbortSignal {
  return AbortSignal.timeout(Math.ceil(Math.max(Math.min(deadline - Date.now(), longest), 1)))
}
