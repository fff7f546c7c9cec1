import { formatPath, InputError, quote } from '@keyward/chains'
import type { z } from 'zod'

type Issue = z.core.$ZodIssue

/** Checks input against a schema. The error names the first field at fault, in plain words. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  root = '',
): z.output<Schema> {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const { issues } = result.error
  // A misspelt field also shows up as a missing one; the misspelling is the better clue.
  const issue = issues.find(isOversized) ?? issues.find(isUnknown) ?? (issues[0] as Issue)
  const path =
    issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path
  const problem = describe(issue, valueAt(input, issue.path))
  const fault = isOversized(issue) ? 'too_large' : 'invalid'
  throw new InputError(formatPath(path, root) || 'body', problem, fault)
}

const isOversized = (issue: Issue): boolean => issue.code === 'too_big' && issue.origin === 'array'
const isUnknown = (issue: Issue): boolean => issue.code === 'unrecognized_keys'

function valueAt(input: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>(
    // A lone value may stand for a list of one.
    (value, key) => (typeof value === 'object' && value ? Reflect.get(value, key) : value),
    input,
  )
}

const kinds: Readonly<Record<string, string>> = {
  string: 'text',
  array: 'a list',
  object: 'an object',
  record: 'an object',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
}

function describe(issue: Issue, value: unknown): string {
  if (issue.code === 'unrecognized_keys') return 'is not a known field; check its spelling'
  if (value === undefined) return 'is missing'
  switch (issue.code) {
    case 'invalid_type':
      // The value is left out: this may be a field that holds a secret.
      return `must be ${kinds[issue.expected] ?? issue.expected}`
    case 'invalid_value':
      return `${quote(value)} is not one of ${issue.values.map(quote).join(', ')}`
    case 'too_big':
      if (issue.origin === 'array') return `has more entries than the limit of ${issue.maximum}`
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}`
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}` : 'must not be empty'
    default:
      return issue.message
  }
}
