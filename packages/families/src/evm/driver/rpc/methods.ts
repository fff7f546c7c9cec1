import { type Call, isObject, type Json, methodsOf, oneLine } from '@keyward/chains'
import { type Network, type RpcCall, type Sender, submit } from '@keyward/sending'
import { type Access, type Answer, errorOfRequest, rpcCodes } from '@keyward/signer'
import { toHex } from 'viem/utils'
import { chainIdOf } from '../../parse/chain.ts'
import { capabilitiesOf } from '../account/account.ts'
import { freeNonce } from '../send/nonce.ts'
import { callsStatus } from './batch.ts'
import { followBumps, sendCalls, sendTransaction, viaRpc } from './sending.ts'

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

type Handler = (
  sender: Sender,
  access: Access,
  call: Call,
  hasLeft: () => boolean,
) => Promise<Answer>

const forward = ({ nodes }: Network, _: Access, { chain, method, params }: Call): Promise<Answer> =>
  nodes.request(chain, method, params ?? [])

/** A node does not know of the sends that the queue has yet to hand it. */
const countTransactions: Handler = async (sender, access, call) => {
  const [address, block] = [call.params].flat()
  const { wallet } = access
  if (block !== 'pending' || `${address}`.toLowerCase() !== wallet.address.toLowerCase())
    return forward(sender, access, call)
  return { result: toHex(await freeNonce(sender, wallet, call.chain)) }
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
    (sender, access, call, hasLeft) =>
      sendTransaction(sender, access, { ...call, method: 'eth_sendTransaction' }, hasLeft),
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

/** Answers one JSON-RPC call for a wallet on a chain. */
export async function answerRpc(
  sender: Sender,
  access: Access,
  { chain, method, params, hasLeft = () => false }: RpcCall,
): Promise<Answer> {
  const chainId = chainIdOf(chain)
  const fact = facts.get(method)
  if (fact) return { result: fact(access.wallet.address, chainId) }
  switch (method) {
    case 'wallet_addEthereumChain':
    case 'wallet_switchEthereumChain':
      return switchChain(chainId, params)
    case 'wallet_getCapabilities':
      return { result: await capabilitiesOf(sender, access.wallet, [chain]) }
    case 'wallet_getCallsStatus':
      return callsStatus(sender, access, params, viaRpc)
  }
  const withNode = sends.get(method) ?? reads.get(method)
  if (withNode) {
    if (sender.nodes.serves(chain))
      return withNode(sender, access, { chain, method, params }, hasLeft)
    const message = `${method} needs a node; add ${chain} to KEYWARD_CHAINS`
    return { error: { code: rpcCodes.chainDisconnected, message } }
  }
  if (sender.catalog.families.flatMap(methodsOf).includes(method)) {
    const request = await submit(sender, access, { chain, method, params }, viaRpc)
    return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
  }
  // Libraries fall back, as from filters to polling, only on words that they know: ethers on geth's,
  // and viem on the rest.
  const name = oneLine(method)
  const message = `the method ${name} does not exist/is not available: ${name} is not available at Keyward`
  return { error: { code: rpcCodes.unsupported, message } }
}

function switchChain(chainId: number, params: unknown): Answer {
  const [asked] = Array.isArray(params) ? params : []
  const wanted = isObject(asked) && typeof asked.chainId !== 'object' && Number(asked.chainId)
  if (wanted === chainId) return { result: null }
  const message = `This URL serves chain ${chainId}; for another, change the end of its path`
  return { error: { code: rpcCodes.chainDisconnected, message } }
}
