import type { Authorization } from '@keyward/chains'
import type { Network, Transfers } from '@keyward/sending'
import { toHex } from 'viem/utils'
import { shortageOf, transferOf } from './funds.ts'
import { headOf, readBlock, readMined, readSender } from './mined.ts'
import { findByNonce } from './nonce.ts'

/** Transfers of the coin and of ERC-20 tokens. */
export const transfers: Transfers = {
  method: 'eth_sendTransaction',
  paramsOf: (holding, from, to) => [transferOf(holding, from, to)],
  termsCall: (address, terms) => ({
    chain: 'eip155:1',
    method: 'eth_signTypedData_v4',
    params: [address, terms],
  }),
  isLocal: (chain) => chain === 'eip155:31337',
  shortageOf,
  headOf,
  readBlock,
  readMined,
  readSender,
  findByNonce,
  hasLapsed,
}

async function hasLapsed(
  network: Network,
  chain: string,
  { validUntil, record: { to, data, bit } }: Authorization,
): Promise<boolean> {
  const { nodes } = network
  if (!nodes.serves(chain)) return false
  const safe = Math.max(
    (await headOf(network, chain)) - nodes.settingsOf(chain).confirmations + 1,
    0,
  )
  if (!(Number((await readBlock(network, chain, safe))?.timestamp) > validUntil)) return false
  const word = await nodes.read<string>(chain, 'eth_call', { to, data }, toHex(safe))
  return /^0x[\da-f]{64}$/i.test(word) && ((BigInt(word) >> BigInt(bit)) & 1n) === 0n
}
