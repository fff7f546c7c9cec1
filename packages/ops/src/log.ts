import { AsyncLocalStorage } from 'node:async_hooks'
import type { Log } from '@keyward/store'

/** The id of the HTTP call that the running code works for, while calls are observed. */
export const currentCall = new AsyncLocalStorage<string>()

/** Writes each entry as one line of JSON. */
export function logTo(write: (line: string) => void): Log {
  return (entry) =>
    write(
      JSON.stringify({ time: new Date().toISOString(), callId: currentCall.getStore(), ...entry }),
    )
}
