import { type Call, isObject, quote, signingMethods } from '@keyward/chains'
import type { Access } from '../access/access.ts'
import { capabilitiesOf } from '../account/account.ts'
import type { Core } from '../core.ts'
import { submit } from '../request/submit.ts'
import { callsStatus } from './batch.ts'
import { type Answer, errorOfRequest, rpcCodes } from './errors.ts'
import { followBumps, rpcDoor, sendCalls, sendTransaction } from './sending.ts'

/** The methods that are forwarded as they are. None of them signs, sends or keeps state there. */
export const readMethods: ReadonlySet<string> = new Set([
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
  'eth_getTransactionCount',
  'eth_maxPriorityFeePerGas',
  'eth_simulateV1',
  'eth_syncing',
])

type Handler = (core: Core, access: Access, call: Call) => Promise<Answer>

const forward: Handler = ({ nodes }, _, { chain, method, params }) =>
  nodes.request(chain, method, params ?? [])

const methodsWithNode = new Map<string, Handler>([
  ['eth_sendTransaction', sendTransaction],
  ['wallet_sendCalls', sendCalls],
  ['eth_getTransactionByHash', followBumps],
  ['eth_getTransactionReceipt', followBumps],
])

/** Answers one JSON-RPC call for a wallet on a chain. */
export async function answerRpc(
  core: Core,
  access: Access,
  { chainId, method, params }: { chainId: number; method: string; params: unknown },
): Promise<Answer> {
  const chain = `eip155:${chainId}`
  switch (method) {
    case 'eth_accounts':
    case 'eth_requestAccounts':
      return { result: [access.wallet.address] }
    case 'eth_chainId':
      return { result: `0x${chainId.toString(16)}` }
    case 'net_version':
      return { result: String(chainId) }
    case 'wallet_switchEthereumChain':
      return switchChain(chainId, params)
    case 'wallet_getCapabilities':
      return { result: await capabilitiesOf(core, access.wallet, [chain]) }
    case 'wallet_getCallsStatus':
      return callsStatus(core, access, params, rpcDoor)
  }
  const withNode = methodsWithNode.get(method) ?? (readMethods.has(method) ? forward : undefined)
  if (withNode) {
    if (core.nodes.serves(chain)) return withNode(core, access, { chain, method, params })
    const message = `${method} needs a node; add ${chain} to KEYWARD_CHAINS`
    return { error: { code: rpcCodes.chainDisconnected, message } }
  }
  if (signingMethods.includes(method)) {
    const request = await submit(core, access, { chain, method, params }, rpcDoor)
    return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
  }
  return { error: { code: rpcCodes.unsupported, message: `${quote(method)} is not supported` } }
}

function switchChain(chainId: number, params: unknown): Answer {
  const [wish] = Array.isArray(params) ? params : []
  const wanted = isObject(wish) && typeof wish.chainId !== 'object' && Number(wish.chainId)
  if (wanted === chainId) return { result: null }
  const message = `This URL serves chain ${chainId}; for another, change the end of its path`
  return { error: { code: rpcCodes.chainDisconnected, message } }
}
