import {
  type Call,
  type Fields,
  InputError,
  type ParseContext,
  quote,
  readObject,
  readOptional,
} from '@keyward/chains'
import { readAddress } from './address.ts'

export const path = 'params[0]'

/**
 * Reads a call's request, which dapps send bare or as a list of one, and what Keyward has put after
 * it. Whatever a caller puts there is replaced before the call is parsed.
 */
export function readRequest(
  { chain, params }: Call,
  signer: ParseContext,
  names: readonly string[],
): { request: Fields; facts: unknown } {
  const [given, facts] = Array.isArray(params) ? params : [params]
  const request = readObject(given, path, new Set([...names, 'from', 'network']))
  readOptional(request, ['from'], path, (from, at) => {
    if (readAddress(from, at) !== readAddress(signer.address, 'wallet'))
      throw new InputError(at, `${quote(from)} is not this wallet, which is ${signer.address}`)
  })
  readOptional(request, ['network'], path, (network, at) => {
    if (typeof network === 'object' || ![chain, chain.slice(4)].includes(`${network}`))
      throw new InputError(at, `is ${quote(network)}, but the request is for ${chain}`)
  })
  return { request, facts }
}
