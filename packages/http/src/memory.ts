import { KeywardError } from '@keyward/core'
import { Semaphore, withTimeout } from 'async-mutex'

/** A call with no more than this is bounded well enough by the count of calls. */
export const lightBytes = 16 * 1024
/** Working on a body takes up to ten times its size. */
const mostBytes = 4 * 1024 * 1024
/** A semaphore's work grows with its size, so it counts shares and not bytes. */
const sharesOf = (bytes: number): number => Math.ceil(Math.min(bytes, mostBytes) / lightBytes)
const waitMilliseconds = 15_000

/** Waits until so many bytes may be loaded. They count until the call has its answer. */
export type Hold = (bytes: number) => Promise<void>

/** Runs a call's work, and afterwards gives back what that has held. */
export type Memory = (work: (hold: Hold) => Promise<Response>) => Promise<Response>

/** Has large calls take turns, so that no number of them can exhaust the heap. */
export function openMemory(): Memory {
  const message = 'Keyward is busy with large calls, and has done nothing with this one; try again'
  const busy = new KeywardError('unavailable', message, { retryAfter: 1 })
  const semaphore = withTimeout(new Semaphore(sharesOf(mostBytes)), waitMilliseconds, busy)
  return async (work) => {
    let release: (() => void) | undefined
    // A call that waited for a second share while it held one could wait for ever.
    const hold: Hold = async (bytes) => {
      if (bytes > lightBytes && !release) [, release] = await semaphore.acquire(sharesOf(bytes))
    }
    try {
      return await work(hold)
    } finally {
      release?.()
    }
  }
}
