import type { Signable } from '@keyward/chains'
import {
  formatUserOperation,
  getUserOperationHash,
  type RpcUserOperation,
  type UserOperation,
} from 'viem/account-abstraction'
import { chainIdOf } from './chain.ts'
import { type Hex, toBytes } from './hex.ts'
import { toRecoverable } from './signature.ts'

/** EntryPoint 0.8, which has this address on every chain. */
export const entryPoint = '0x4337084d9e255ff0702461cf8895ce9e3b5ff108'

/** An ERC-4337 user operation, as JSON-RPC writes it. */
export type Operation = RpcUserOperation<'0.8'>

/** The hash of a user operation, and what its wallet has to sign for it. */
export function sealOperation(
  operation: Operation,
  chain: string,
): Pick<Signable, 'payload' | 'result'> & { hash: Hex } {
  const userOperation = {
    ...formatUserOperation(operation),
    // The hash of an upgrade covers the address of the code.
    authorization: operation.eip7702Auth,
  } as UserOperation<'0.8'>
  const hash = getUserOperationHash({
    userOperation,
    chainId: chainIdOf(chain),
    entryPointAddress: entryPoint,
    entryPointVersion: '0.8',
  })
  return { hash, payload: toBytes(hash), result: toRecoverable }
}
