import { isObject, type Json, quote, signingMethods } from '@keyward/chains'
import { type Access, type Core, submit } from '@keyward/core'
import { errorOfRequest, type RpcError, rpcCodes } from './errors.ts'

export type Answer = { result: Json } | { error: RpcError }

/** The only methods that reach a node. None of them signs, sends or keeps state there. */
const readMethods = new Set([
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
  'eth_getTransactionByHash',
  'eth_getTransactionCount',
  'eth_getTransactionReceipt',
  'eth_maxPriorityFeePerGas',
  'eth_simulateV1',
  'eth_syncing',
])

/** Answers one JSON-RPC call for a wallet on a chain. */
export async function answer(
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
  }
  if (signingMethods.includes(method)) {
    const request = await submit(core, access, { chain, method, params }, 'rpc')
    return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
  }
  if (!readMethods.has(method)) {
    return { error: { code: rpcCodes.unsupported, message: `${quote(method)} is not supported` } }
  }
  if (core.nodes.serves(chain)) return core.nodes.request(chain, method, params ?? [])
  const message = `${method} needs a node; add ${chain} to KEYWARD_CHAINS`
  return { error: { code: rpcCodes.chainDisconnected, message } }
}

function switchChain(chainId: number, params: unknown): Answer {
  const [wish] = Array.isArray(params) ? params : []
  const wanted = isObject(wish) && typeof wish.chainId !== 'object' && Number(wish.chainId)
  if (wanted === chainId) return { result: null }
  const message = `This URL serves chain ${chainId}; for another, change the end of its path`
  return { error: { code: rpcCodes.chainDisconnected, message } }
}
