import type { ParseArgsConfig } from 'node:util'
import { type Core, readSettings, type Variables } from '@keyward/core'
import { DataFolder } from '../data-folder.ts'
import { openInstallation } from '../installation.ts'

export interface Invocation {
  readonly variables: Variables
  readonly args: readonly string[]
  readonly flags: Readonly<Record<string, unknown>>
}

export interface Command {
  /** The words that select it. */
  readonly name: string
  /** The names of its arguments. */
  readonly args?: readonly string[]
  readonly flags?: NonNullable<ParseArgsConfig['options']>
  readonly summary: string
  /** Gives the exit code. */
  run(invocation: Invocation): Promise<number>
}

/** A command was called in a way that it cannot be. */
export class UsageError extends Error {}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`)
}

/** Does some work on the installation, beside a running server or without one. */
export async function withCore<Result>(
  variables: Variables,
  work: (core: Core) => Promise<Result>,
): Promise<Result> {
  const installation = await openInstallation(readSettings(variables), new DataFolder(variables))
  return work(installation.core).finally(installation.close)
}
