import { setTimeout as sleep } from 'node:timers/promises'
import { KeywardError } from '@keyward/core'

/** Runs a call's work if there is room for it. */
export type Gate = (work: () => Promise<Response>) => Promise<Response>

/**
 * Refuses calls while `most` are being worked on. Past that, more would only lengthen every wait,
 * until all calls ran out of time together.
 */
export function openGate(most: number): Gate {
  let inside = 0
  return async (work) => {
    if (inside >= most) {
      // Refused at once, callers who never pause would leave no time for the calls inside.
      await sleep(500 + Math.random() * 1000)
      const message = 'Keyward is overloaded, and has done nothing with this call; try again'
      throw new KeywardError('unavailable', message, { retryAfter: 1 })
    }
    inside++
    try {
      return await work()
    } finally {
      inside--
    }
  }
}
