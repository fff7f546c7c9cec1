import { type Call, chainIdOf, InputError, isObject } from '@keyward/chains'
import {
  type Access,
  type Answer,
  answerRpc,
  callsStatus,
  capabilitiesOf,
  type Door,
  rpcCodes,
} from '@keyward/core'
import { eq } from 'drizzle-orm'
import { type Connection, connections } from '../connection/connection.sql.ts'
import { emit } from '../session/protocol.ts'
import type { Answering } from './answer.ts'

/** Answers an EVM session's methods that sign nothing. */
export async function answerQuestion(
  answering: Answering,
  connection: Connection,
  access: Access,
  { chain, method, params }: Call,
  door: Door,
): Promise<Answer> {
  switch (method) {
    // A chain is never added from a dapp's word: its node could say anything.
    case 'wallet_addEthereumChain':
    case 'wallet_switchEthereumChain':
      return switchChain(answering, connection, params)
    case 'wallet_getCapabilities':
      return { result: await capabilitiesOf(answering.core, access.wallet, connection.chains) }
    case 'wallet_getCallsStatus':
      return callsStatus(answering.core, access, params, door)
    default:
      return answerRpc(answering.core, access, { chainId: chainIdOf(chain), method, params })
  }
}

async function switchChain(
  { core, client }: Answering,
  connection: Connection,
  params: unknown,
): Promise<Answer> {
  const [wish] = [params].flat()
  const id = isObject(wish) && typeof wish.chainId !== 'object' ? Number(wish.chainId) : Number.NaN
  if (!Number.isSafeInteger(id)) throw new InputError('params[0].chainId', 'is not a chain id')
  const chain = `eip155:${id}`
  if (!connection.chains.includes(chain)) {
    return { error: { code: rpcCodes.unknownChain, message: `Chain ${id} is not in the session` } }
  }
  if (chain !== connection.chain) {
    await core.db.update(connections).set({ chain }).where(eq(connections.id, connection.id))
    await emit(client, { ...connection, chain }, 'chainChanged', id)
  }
  return { result: null }
}
