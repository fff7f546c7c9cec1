import type { Authorization } from '@keyward/chains'
import type { Network, Transfers } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { shortageOf, transferOf } from './funds.ts'
import { headOf, readBlock, readMined, readSender } from './mined.ts'
import { findByNonce } from './nonce.ts'
import { verdictOf } from './verdict.ts'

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
  isUsed,
}

async function isUsed(
  { nodes }: Network,
  chain: string,
  { record: { to, data, bit } }: Authorization,
  block?: { hash: string },
): Promise<boolean | undefined> {
  const tag = block ? { blockHash: block.hash } : 'latest'
  const { reply, words } = await nodes.consult(chain, 'eth_call', [{ to, data }, tag])
  if ('error' in reply && !verdictOf(reply.error))
    throw new KeywardError('unavailable', `No node of ${chain} answered: ${words}`)
  const word = 'result' in reply ? `${reply.result}` : ''
  return /^0x[\da-f]{64}$/i.test(word) ? ((BigInt(word) >> BigInt(bit)) & 1n) === 1n : undefined
}

async function hasLapsed(
  network: Network,
  chain: string,
  authorization: Authorization,
): Promise<boolean> {
  const { nodes } = network
  if (!nodes.serves(chain)) return false
  const safe = Math.max(
    (await headOf(network, chain)) - nodes.settingsOf(chain).confirmations + 1,
    0,
  )
  const block = await readBlock(network, chain, safe)
  if (!block || Number(block.timestamp) <= authorization.validUntil) return false
  return (await isUsed(network, chain, authorization, block)) === false
}
