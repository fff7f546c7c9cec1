import { type Call, isObject, type Json, oneLine, signingMethods } from '@keyward/chains'
import { toHex } from 'viem/utils'
import type { Access } from '../access/access.ts'
import { capabilitiesOf } from '../account/account.ts'
import type { Core } from '../core.ts'
import { freeNonce } from '../request/nonce.ts'
import { submit } from '../request/submit.ts'
import { callsStatus } from './batch.ts'
import { type Answer, errorOfRequest, rpcCodes } from './errors.ts'
import { followBumps, rpcDoor, sendCalls, sendTransaction } from './sending.ts'

/** The methods that are forwarded as they are. None of them signs, sends or keeps state there. */
const readMethods: ReadonlySet<string> = new Set([
  'eth_blobBaseFee',
  'eth_blockNumber',
  'eth_call',
  'eth_createAccessList',
  'eth_estimateGas',
  'eth_feeHistory',
  'eth_gasPrice',
  'eth_getBalance',
  'eth_getBlockByHash',
  'eth_getBlockByNumber',
  'eth_getBlockReceipts',
  'eth_getBlockTransactionCountByHash',
  'eth_getBlockTransactionCountByNumber',
  'eth_getCode',
  'eth_getLogs',
  'eth_getProof',
  'eth_getStorageAt',
  'eth_getTransactionByBlockHashAndIndex',
  'eth_getTransactionByBlockNumberAndIndex',
  'eth_getUncleByBlockHashAndIndex',
  'eth_getUncleByBlockNumberAndIndex',
  'eth_getUncleCountByBlockHash',
  'eth_getUncleCountByBlockNumber',
  'eth_maxPriorityFeePerGas',
  'eth_simulateV1',
  'eth_syncing',
])

type Handler = (core: Core, access: Access, call: Call, hasLeft: () => boolean) => Promise<Answer>

const forward = ({ nodes }: Core, _: Access, { chain, method, params }: Call): Promise<Answer> =>
  nodes.request(chain, method, params ?? [])

/** A node does not know of the sends that the queue has yet to hand it. */
const countTransactions: Handler = async (core, access, call) => {
  const [address, block] = [call.params].flat()
  const { wallet } = access
  if (block !== 'pending' || `${address}`.toLowerCase() !== wallet.address.toLowerCase())
    return forward(core, access, call)
  return { result: toHex(await freeNonce(core, wallet, call.chain)) }
}

const reads = new Map<string, Handler>([
  ...[...readMethods].map((method) => [method, forward] as const),
  ['eth_getTransactionCount', countTransactions],
  ['eth_getTransactionByHash', followBumps],
  ['eth_getTransactionReceipt', followBumps],
])

const sends = new Map<string, Handler>([
  ['eth_sendTransaction', sendTransaction],
  // viem tries this name after a send was refused as malformed, and reports only the second error.
  [
    'wallet_sendTransaction',
    (core, access, call, hasLeft) =>
      sendTransaction(core, access, { ...call, method: 'eth_sendTransaction' }, hasLeft),
  ],
  ['wallet_sendCalls', sendCalls],
])

/** What Keyward knows without a node. Libraries ask most of it unbidden. */
const facts = new Map<string, (address: string, chainId: number) => Json>([
  ['eth_accounts', (address) => [address]],
  ['eth_requestAccounts', (address) => [address]],
  ['eth_coinbase', (address) => address],
  ['eth_chainId', (_, chainId) => toHex(chainId)],
  ['eth_mining', () => false],
  ['net_version', (_, chainId) => `${chainId}`],
  ['net_listening', () => true],
  ['web3_clientVersion', () => 'Keyward'],
])

/** Whether a method only reads, and Keyward answers it. */
export function isRead(method: string): boolean {
  return reads.has(method) || facts.has(method)
}

interface RpcCall {
  readonly chainId: number
  readonly method: string
  readonly params: unknown
  /** Whether its client has hung up. */
  readonly hasLeft?: () => boolean
}

/** Answers one JSON-RPC call for a wallet on a chain. */
export async function answerRpc(
  core: Core,
  access: Access,
  { chainId, method, params, hasLeft = () => false }: RpcCall,
): Promise<Answer> {
  const chain = `eip155:${chainId}`
  const fact = facts.get(method)
  if (fact) return { result: fact(access.wallet.address, chainId) }
  switch (method) {
    case 'wallet_addEthereumChain':
    case 'wallet_switchEthereumChain':
      return switchChain(chainId, params)
    case 'wallet_getCapabilities':
      return { result: await capabilitiesOf(core, access.wallet, [chain]) }
    case 'wallet_getCallsStatus':
      return callsStatus(core, access, params, rpcDoor)
  }
  const withNode = sends.get(method) ?? reads.get(method)
  if (withNode) {
    if (core.nodes.serves(chain)) return withNode(core, access, { chain, method, params }, hasLeft)
    const message = `${method} needs a node; add ${chain} to KEYWARD_CHAINS`
    return { error: { code: rpcCodes.chainDisconnected, message } }
  }
  if (signingMethods.includes(method)) {
    const request = await submit(core, access, { chain, method, params }, rpcDoor)
    return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
  }
  // Libraries fall back, as from filters to polling, only on words that they know: ethers on geth's,
  // and viem on the rest.
  const name = oneLine(method)
  const message = `the method ${name} does not exist/is not available: ${name} is not available at Keyward`
  return { error: { code: rpcCodes.unsupported, message } }
}

function switchChain(chainId: number, params: unknown): Answer {
  const [wish] = Array.isArray(params) ? params : []
  const wanted = isObject(wish) && typeof wish.chainId !== 'object' && Number(wish.chainId)
  if (wanted === chainId) return { result: null }
  const message = `This URL serves chain ${chainId}; for another, change the end of its path`
  return { error: { code: rpcCodes.chainDisconnected, message } }
}
