import { expected, InputError, readCounter } from '@keyward/chains'

/** Checks the CAIP-2 id of an EVM chain. */
export function readChain(chain: string, path: string): string {
  if (/^eip155:[1-9]\d{0,15}$/.test(chain) && Number.isSafeInteger(chainIdOf(chain))) return chain
  throw expected('"eip155:" and a decimal chain id above 0', chain, path)
}

/** The number in an EVM chain's CAIP-2 id. */
export function chainIdOf(chain: string): number {
  return Number(chain.slice('eip155:'.length))
}

/** Reads a chain id that is a number, or in CAIP-2's form as WalletConnect writes it. */
export function readChainId(value: unknown, path: string): number {
  return readCounter(typeof value === 'string' ? value.replace(/^eip155:/, '') : value, path)
}

/** Refuses a chain id inside a request that is not the chain the request was made for. */
export function checkChainId(chainId: bigint | number, path: string, chain: string): void {
  if (`eip155:${chainId}` === chain) return
  throw new InputError(path, `is chain ${chainId}, but the request is for ${chain}`)
}
