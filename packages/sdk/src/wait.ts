import type { Schemas } from './api.gen.ts'
import type { KeywardError } from './error.ts'

export interface WaitOptions<Awaited = Schemas['Request']> {
  /** By default there is no limit: a review can take a day. Giving up cancels nothing. */
  readonly timeoutSeconds?: number | undefined
  readonly signal?: AbortSignal | undefined
  /** Called for each status that it is seen in, such as `pending_approval`. */
  readonly onStatus?: ((seen: Awaited) => void) | undefined
}

interface Watch<Item> {
  read(id: string, query: { wait?: number }, options: Pick<WaitOptions, 'signal'>): Promise<Item>
  isDone(item: Item): boolean
  /** The longest that the server is asked to hold one read. */
  readonly pollSeconds: number
  timedOut(item: Item): KeywardError
}

/** Reads something again and again until it is done, and reports each status on the way. */
export async function waitUntil<Item extends { id: string; status: string }>(
  { read, isDone, pollSeconds, timedOut }: Watch<Item>,
  given: string | Item,
  { timeoutSeconds = Number.POSITIVE_INFINITY, signal, onStatus }: WaitOptions<Item>,
): Promise<Item> {
  const deadline = Date.now() + timeoutSeconds * 1000
  let item = typeof given === 'string' ? await read(given, {}, { signal }) : given
  for (let seen = ''; ; ) {
    if (item.status !== seen) onStatus?.(item)
    seen = item.status
    if (isDone(item)) return item
    const wait = Math.min((deadline - Date.now()) / 1000, pollSeconds)
    if (wait <= 0) throw timedOut(item)
    item = await read(item.id, { wait }, { signal })
  }
}
