import { type Call, InputError, isObject } from '@keyward/chains'
import type { DappSession, Sender, WalletRpc } from '@keyward/sending'
import { type Access, type Answer, rpcCodes } from '@keyward/signer'
import { capabilitiesOf } from '../account/account.ts'
import { callsStatus, claimBatch } from './batch.ts'
import { answerRpc, isRead } from './methods.ts'

type Handler = (sender: Sender, access: Access, call: Call, session: DappSession) => Promise<Answer>

const switchChain: Handler = async (_core, _access, { params }, session) => {
  const [wanted] = [params].flat()
  const id =
    isObject(wanted) && typeof wanted.chainId !== 'object' ? Number(wanted.chainId) : Number.NaN
  if (!Number.isSafeInteger(id)) throw new InputError('params[0].chainId', 'is not a chain id')
  const chain = `eip155:${id}`
  if (!session.chains.includes(chain))
    return { error: { code: rpcCodes.unknownChain, message: `Chain ${id} is not in the session` } }
  await session.switchTo(chain)
  return { result: null }
}

/** What a session answers differently from the wallet's own endpoint. */
const handlers = new Map<string, Handler>([
  ['wallet_switchEthereumChain', switchChain],
  // A chain is never added from a dapp's word: its node could say anything.
  ['wallet_addEthereumChain', switchChain],
  [
    'wallet_getCapabilities',
    async (sender, { wallet }, _, { chains }) => ({
      result: await capabilitiesOf(sender, wallet, chains),
    }),
  ],
  [
    'wallet_getCallsStatus',
    (sender, access, { params }, { via }) => callsStatus(sender, access, params, via),
  ],
])

/** The JSON-RPC methods of an EVM wallet. */
export const walletRpc: WalletRpc = {
  answer: answerRpc,
  answersDapps: (method) => handlers.has(method) || isRead(method),
  answerDapp: (sender, access, call, session) =>
    handlers.get(call.method)?.(sender, access, call, session) ?? answerRpc(sender, access, call),
  claim: claimBatch,
}
