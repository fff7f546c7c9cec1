import { readFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { decodeText, oneLine, readJson } from '@keyward/chains'
import { createKeyward, isKeywardError, type Keyward, type KeywardError } from '@keyward/sdk'
import { causeOf, readVariable, type Variables } from '@keyward/store'
import { type Command, type Flag, jsonFlag, print, UsageError } from '../commands/command.ts'
import { table } from '../help.ts'
import { codeOf } from '../secret-file.ts'

/** What a command that calls the API is given. */
export interface Call {
  readonly keyward: Keyward
  /** Its arguments, in order. */
  readonly args: readonly [string, string, string]
  /** The value of a flag. */
  text(flag: string): string | undefined
  /** The values of a flag that may be repeated, or hold several with commas between them. */
  list(flag: string): string[] | undefined
  count(flag: string): number | undefined
  has(flag: string): boolean
}

interface Definition<Result> extends Omit<Command, 'run' | 'isRemote'> {
  call(call: Call): Promise<Result>
  /** The lines for people. With --json the result is printed as it is. */
  show(result: Result, keyward: Keyward): string[] | Promise<string[]>
  exitCode?(result: Result): number
}

/** The client for the Keyward and the key that the variables name. */
export function connect(variables: Variables): Keyward {
  const apiKey =
    readVariable(variables, 'KEYWARD_API_KEY') ?? readVariable(variables, 'KEYWARD_ADMIN_KEY')
  if (!apiKey)
    throw new UsageError('Set KEYWARD_API_KEY, such as to the admin key from the first start')
  const url = readVariable(variables, 'KEYWARD_URL') ?? 'http://127.0.0.1:8787'
  try {
    return createKeyward({ url, apiKey, retries: 2 })
  } catch (error) {
    throw new UsageError(
      causeOf(error)
        .replace(/^url/, 'KEYWARD_URL')
        .replace(/^apiKey/, 'KEYWARD_API_KEY'),
    )
  }
}

function report(error: KeywardError, asJson: boolean): number {
  const { code, message, details } = error
  const about = details.requestId ? ` (request ${details.requestId})` : ''
  const line = asJson
    ? JSON.stringify({ code, detail: message, ...details })
    : `keyward: ${oneLine(message, 2000)}${about}`
  process.stderr.write(`${line}\n`)
  if (code === 'timeout') return 4
  return isKeywardError(error, 'policy_denied', 'budget_exceeded', 'wallet_frozen', 'would_revert')
    ? 3
    : 1
}

/** Declares a command that goes through the SDK. */
export function remote<Result>({ call, show, exitCode, ...about }: Definition<Result>): Command {
  return {
    ...about,
    flags: { ...about.flags, ...jsonFlag },
    isRemote: true,
    async run({ variables, args, flags }) {
      const text = (flag: string): string | undefined => flags[flag] as string | undefined
      const count = (flag: string): number | undefined => {
        if (/^\d+$/.test(text(flag) ?? '0'))
          return flags[flag] === undefined ? undefined : Number(text(flag))
        throw new UsageError(`--${flag} takes a whole number`)
      }
      const list = (flag: string): string[] | undefined =>
        (flags[flag] as string[] | undefined)?.flatMap((value) => {
          // An unset shell variable must not come to mean "no policy".
          const entries = value.match(/[^\s,]+/g)
          if (!entries)
            throw new UsageError(`--${flag} is empty; for an empty list, say --${flag} none`)
          return value === 'none' ? [] : entries
        })
      const has = (flag: string): boolean => flags[flag] !== undefined
      try {
        const keyward = connect(variables)
        const result = await call({
          keyward,
          args: args as Call['args'],
          text,
          list,
          count,
          has,
        })
        // Names and summaries are anyone's text, and must not drive the terminal.
        print(
          ...(flags.json
            ? [JSON.stringify(result, null, 2)]
            : (await show(result, keyward)).map((line) => oneLine(line, 100_000))),
        )
        return exitCode?.(result) ?? 0
      } catch (error) {
        if (!isKeywardError(error)) throw error
        return report(error, Boolean(flags.json))
      }
    },
  }
}

/** Leaves out the fields that no flag gave. */
export function given<Fields extends object>(
  fields: Fields,
): { [Name in keyof Fields]?: Exclude<Fields[Name], undefined> } {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as object
}

export const limitFlag: Record<string, Flag> = {
  limit: { value: 'count', about: 'The most to list. Default 100' },
}

/** The first items of a list, over as many pages as that takes. */
export async function take<Item>(items: AsyncIterable<Item>, limit = 100): Promise<Item[]> {
  const taken: Item[] = []
  for await (const item of items) {
    if (taken.length >= limit) break
    taken.push(item)
  }
  return taken
}

/** One line for each field that has a value. */
export function fields(entries: Record<string, unknown>): string[] {
  const shown = Object.entries(entries).filter(
    ([, value]) => value !== undefined && value !== null && `${value}` !== '',
  )
  return table(
    shown.map(([name, value]) => [
      name,
      [value]
        .flat()
        .map((each) => (typeof each === 'object' ? JSON.stringify(each) : each))
        .join(', '),
    ]),
  )
}

/** The bytes of a file, or for `-`, of standard input. The server tells their encoding. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path))
  } catch (error) {
    throw new UsageError(`Cannot read ${path} (${codeOf(error)})`)
  }
}

/** JSON from a flag: the text itself, or `@` and the file that has it. */
export async function readJsonFlag(flag: string, text: string): Promise<unknown> {
  try {
    return readJson(text.startsWith('@') ? decodeText(await readInput(text.slice(1))) : text, {
      path: `--${flag}`,
    })
  } catch (error) {
    throw new UsageError(causeOf(error))
  }
}
