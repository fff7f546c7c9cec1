/** Small facts that a provider has to remember across processes and crashes. No secrets. */
export interface Notes {
  /** The values of those names that have one. */
  get(...names: string[]): Promise<Map<string, string>>
  /** Stores a value unless the name has one, and gives the value it has now. */
  add(name: string, value: string): Promise<string>
  put(name: string, value: string): Promise<void>
  /** Removes a note; with `value`, only if it still has that. */
  remove(name: string, value?: string): Promise<void>
}

/** What Keyward lends a remote provider. Both parts are shared by all its processes. */
export interface ProviderHost {
  readonly notes: Notes
  /** Waits for a turn at `perSecond`. Throws `throttled` if none comes before the deadline. */
  pace(bucket: string, perSecond: number, deadline: number): Promise<void>
}

/** The value of one note. */
export async function noteOf(notes: Notes, name: string): Promise<string | undefined> {
  return (await notes.get(name)).get(name)
}
