import { quote } from '@keyward/chains'
import { SetupError } from '../error.ts'

/** Environment variables, as an entry point hands them over. */
export type Variables = Readonly<Record<string, string | undefined>>

/** Reads a variable. Spaces and quotes that an env file left around it go; empty means unset. */
export function readVariable(variables: Variables, name: string): string | undefined {
  return variables[name]?.trim().replace(/^(["'])(.*)\1$/s, '$2') || undefined
}

/** Reads a variable that holds a whole number. */
export function readNumber(
  variables: Variables,
  name: string,
  min: number,
  max: number,
): number | undefined {
  const text = readVariable(variables, name)
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new SetupError(`${name} must be a whole number from ${min} to ${max}, not ${quote(text)}`)
}
