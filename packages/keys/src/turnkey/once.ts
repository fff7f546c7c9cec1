import { ProviderError } from '../error.ts'
import { type Notes, noteOf } from '../remote/host.ts'
import { settlingMilliseconds } from '../remote/retry.ts'
import { ActivityEnded } from './client.ts'

/** Something to make in Turnkey exactly once. */
export interface Creation {
  /** The note that holds the result. `<name>/at` holds the timestamp of its activity. */
  readonly name: string
  /** Looks for it in Turnkey. */
  find(): Promise<string | undefined>
  submit(timestampMs: string): Promise<string>
}

/** Turnkey takes a timestamp for an hour. */
const timestampLife = 50 * 60_000

/**
 * Turnkey answers an identical body with the same activity, so the timestamp is stored before it is
 * used, and every retry and every process sends that one. Once it is too old, a search takes over.
 */
export async function makeOnce(notes: Notes, creation: Creation): Promise<string> {
  const { name } = creation
  for (;;) {
    const made = await noteOf(notes, name)
    if (made) return made
    const timestamp = await notes.add(`${name}/at`, String(Date.now()))
    if (Date.now() > Number(timestamp) + timestampLife) {
      const found = await creation.find()
      if (found) return notes.add(name, found)
      await notes.remove(`${name}/at`, timestamp)
      continue
    }
    try {
      return await notes.add(name, await creation.submit(timestamp))
    } catch (error) {
      if (error instanceof ActivityEnded) await notes.remove(`${name}/at`, timestamp)
      throw error
    }
  }
}

/** What an interrupted `makeOnce` made; nothing if it certainly made nothing. */
export async function findMade(
  notes: Notes,
  { name, find }: Creation,
): Promise<string | undefined> {
  const known = await notes.get(name, `${name}/at`)
  const timestamp = known.get(`${name}/at`)
  if (known.has(name) || !timestamp) return known.get(name)
  const isSettled = Date.now() > Number(timestamp) + settlingMilliseconds
  const found = await find()
  if (found || isSettled) return found && notes.add(name, found)
  throw new ProviderError('unavailable', 'it is not known yet whether the key was created')
}
