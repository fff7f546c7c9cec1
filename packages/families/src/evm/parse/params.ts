import { type Call, expected, InputError, isObject, type ParseContext } from '@keyward/chains'
import { isAddress, readOwnAddress } from './address.ts'

/** Reads positional parameters. Trailing nulls, which some clients add, do not count. */
export function readParams(params: unknown, max: number, shape: string): unknown[] {
  const list = isObject(params) && max === 1 ? [params] : params
  if (!Array.isArray(list)) throw expected(`a list: ${shape}`, params, 'params')
  const given = list.slice(0, list.findLastIndex((entry) => entry !== null) + 1)
  if (given.length === 0) throw new InputError('params', `is empty; give ${shape}`)
  if (given.length > max) {
    throw new InputError(`params[${max}]`, `would be dropped; give only ${shape}`)
  }
  return given
}

/**
 * Picks what is to be signed from a pair that also holds the account. Dapps swap the two, so the
 * other order is taken when only the other position can be the account.
 */
export function pickBesideAccount(
  params: readonly unknown[],
  accountAt: 0 | 1,
  { address }: ParseContext,
): { value: unknown; path: string } {
  if (params.length === 1) {
    if (!isWallet(params[0], address)) return { value: params[0], path: 'params[0]' }
    throw new InputError('params', 'has the account but nothing to sign')
  }
  const otherAt = 1 - accountAt
  const [usual, other] = [params[accountAt], params[otherAt]]
  const isSwapped = isAddress(usual)
    ? !isWallet(usual, address) && isWallet(other, address)
    : isAddress(other)
  const [account, content] = isSwapped ? [otherAt, accountAt] : [accountAt, otherAt]
  readOwnAddress(params[account], `params[${account}]`, address)
  return { value: params[content], path: `params[${content}]` }
}

function isWallet(value: unknown, wallet: string): boolean {
  return isAddress(value) && value.toLowerCase() === wallet.toLowerCase()
}

/** Reads a call's one parameter, and the facts that Keyward itself has put behind it. */
export function readCompleted<Facts>(call: Call, shape: string): [unknown, Facts | undefined] {
  const [given, facts] = readParams(call.params, call.isCompleted ? 2 : 1, shape)
  return [given, facts as Facts | undefined]
}
