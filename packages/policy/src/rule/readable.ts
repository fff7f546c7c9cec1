import type { Action, DeclaredFunction, Json, Value } from '@keyward/chains'
import type { Facts, ReadCall } from '../facts.ts'
import type { Rule } from './compile.ts'

/** A request's parameters are kept in any case, so larger arguments are not stored a second time. */
const mostCharacters = 8192

/** Decodes the opaque calls among some actions, by the rules that have an `abi` for their contract. */
export function readCalls(
  rules: readonly Rule[],
  actions: readonly Action[],
  facts: Facts,
): ReadCall[] {
  return actions.flatMap(({ opaque, data, target }, action): ReadCall[] => {
    if (!opaque || !data || !target) return []
    const functions = rules.flatMap(({ contracts, functions = [] }) =>
      (contracts?.has(target, facts) ?? true) ? functions : [],
    )
    const call = functions.find((each) => each.selects(data))?.decode(data)
    if (!call) return []
    const args = toJson(call.args, functions)
    const fits = JSON.stringify(args).length <= mostCharacters
    return [{ action, name: call.name, args: fits ? args : undefined }]
  })
}

/** Bytes that call one of the `functions`, as those of a multicall do, are decoded too. */
function toJson(value: Value, functions: readonly DeclaredFunction[]): Json {
  if (typeof value === 'bigint') return `${value}`
  if (typeof value === 'boolean') return value
  if (typeof value === 'string') {
    const inner = functions.find((each) => each.selects(value))?.decode(value)
    // Postgres stores neither a NUL nor half of a surrogate pair in JSON.
    return inner
      ? { [inner.name]: toJson(inner.args, []) }
      : value.toWellFormed().replaceAll('\0', '\\u{0}')
  }
  if (Array.isArray(value)) return value.map((each) => toJson(each, functions))
  const entries = Object.entries(value).map(([name, each]) => [name, toJson(each, functions)])
  return Object.fromEntries(entries)
}
