import { parseCall } from '@keyward/chains'
import { openCatalog } from '../../catalog.fixture.ts'

export const wallet = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'
export const alice = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
export const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
export const permit2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'

const catalog = openCatalog({ 'eip155:8453': { delegates: [alice] } })

/** Parses a call to the test wallet. */
export function parse(method: string, params: unknown, chain = 'eip155:8453', address = wallet) {
  return parseCall({ chain, method, params }, { type: 'evm', address, catalog })
}

/** Parses a call on Base whose parameters Keyward has added its facts to. */
export function parseCompleted(method: string, params: unknown) {
  const call = { chain: 'eip155:8453', method, params, isCompleted: true } as const
  return parseCall(call, { type: 'evm', address: wallet, catalog })
}
