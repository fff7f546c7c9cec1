import { type Core, readSettings } from '@keyward/core'
import type { Variables } from '@keyward/store'
import { DataFolder } from '../data-folder.ts'
import { openInstallation } from '../installation.ts'

export interface Invocation {
  readonly variables: Variables
  readonly args: readonly string[]
  readonly flags: Readonly<Record<string, unknown>>
}

export interface Flag {
  /** What the help calls its value. Without one it is a switch. */
  readonly value?: string
  /** It may be given several times. */
  readonly isList?: boolean
  readonly about: string
}

export const jsonFlag: Readonly<Record<string, Flag>> = { json: { about: 'Print JSON' } }

export interface Command {
  /** The words that select it. */
  readonly name: string
  /** The names of its arguments. */
  readonly args?: readonly string[]
  readonly flags?: Readonly<Record<string, Flag>>
  readonly summary: string
  /** Arguments and flags that show its use. */
  readonly example?: string
  /** It goes through the API, and not to the database. */
  readonly isRemote?: boolean
  /** Gives the exit code. */
  run(invocation: Invocation): Promise<number>
}

/** A command was called in a way that it cannot be. */
export class UsageError extends Error {}

export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''))
}

/** Does some work on the installation, beside a running server or without one. */
export async function withCore<Result>(
  variables: Variables,
  work: (core: Core) => Promise<Result>,
): Promise<Result> {
  const installation = await openInstallation(readSettings(variables), new DataFolder(variables))
  return work(installation.core).finally(installation.close)
}
