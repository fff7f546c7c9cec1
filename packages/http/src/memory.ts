import { KeywardError } from '@keyward/store'
import { Semaphore, withTimeout } from 'async-mutex'

/** A call with no more than this is bounded well enough by the count of calls. */
export const lightBytes = 16 * 1024
const megabyte = 1024 * 1024
/**
 * The most that one credential, one tenant and the whole process may hold. Working on a body takes
 * up to ten times its size.
 */
const mostBytes = { credential: 2 * megabyte, tenant: 3 * megabyte, process: 4 * megabyte }
const waitMilliseconds = 15_000

/** A semaphore's work grows with its size, so it counts shares and not bytes. */
const sharesOf = (bytes: number): number => Math.ceil(bytes / lightBytes)

/** Whose call it is. */
export interface Holder {
  readonly id: string
  readonly tenantId: string
}

/** Waits until so many bytes may be loaded. They count until the call has its answer. */
export type Hold = (bytes: number, holder: Holder) => Promise<void>

/** Runs a call's work, and afterwards gives back what that has held. */
export type Memory = (work: (hold: Hold) => Promise<Response>) => Promise<Response>

/** Has large calls take turns, so that they neither exhaust the heap nor keep others out. */
export function openMemory(): Memory {
  const message = 'Keyward is busy with large calls, and has done nothing with this one; try again'
  const busy = new KeywardError('unavailable', message, { retryAfter: 1 })
  const pools = new Map<string, { semaphore: Semaphore; calls: number }>()

  /** Adds to `undo` what gives the share back. */
  async function take(
    name: string,
    most: number,
    bytes: number,
    wait: number,
    undo: (() => void)[],
  ): Promise<void> {
    const pool = pools.get(name) ?? { semaphore: new Semaphore(sharesOf(most)), calls: 0 }
    pools.set(name, pool)
    pool.calls++
    undo.push(() => --pool.calls === 0 && pools.delete(name))
    const waiting = withTimeout(pool.semaphore, Math.max(wait, 1), busy)
    undo.push((await waiting.acquire(sharesOf(Math.min(bytes, most))))[1])
  }

  return async (work) => {
    const undo: (() => void)[] = []
    const hold: Hold = async (bytes, { id, tenantId }) => {
      // A call that waited for a second share while it held one could wait for ever.
      if (bytes <= lightBytes || undo.length > 0) return
      const deadline = performance.now() + waitMilliseconds
      const names = { credential: `credential ${id}`, tenant: `tenant ${tenantId}`, process: '' }
      for (const level of ['credential', 'tenant', 'process'] as const)
        await take(names[level], mostBytes[level], bytes, deadline - performance.now(), undo)
    }
    try {
      return await work(hold)
    } finally {
      for (const step of undo) step()
    }
  }
}
