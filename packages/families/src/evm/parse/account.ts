import {
  type Call,
  type Json,
  type Leg,
  type ParseContext,
  readObject,
  readRequired,
  type Sendable,
  type SmartAccount,
} from '@keyward/chains'
import { decodeFunctionData, encodeFunctionData, parseAbi } from 'viem/utils'
import { readAddress } from './address.ts'
import { chainIdOf } from './chain.ts'
import { interpretDelegation } from './delegation.ts'
import type { Hex } from './hex.ts'
import { readCompleted } from './params.ts'

type Transaction = Sendable['calls'][number]

/** It has no code anywhere. The wallet's own address may, and that could revert. */
export const nowhere = '0x000000000000000000000000000000000000dead'

const abi = parseAbi(['function executeBatch((address target, uint256 value, bytes data)[] calls)'])

/** The calldata that has a smart account make calls, all or none. */
export function batchOf(calls: readonly Transaction[]): Hex {
  const inner = calls.map(({ to, data, value }) => ({
    target: to as Hex,
    value: BigInt(value as string),
    data: data as Hex,
  }))
  return encodeFunctionData({ abi, args: [inner] })
}

/** The calls in calldata that `batchOf` would write. Any other calldata has none. */
export function callsInBatch(data: Hex): readonly { target: string; value: bigint }[] {
  try {
    return decodeFunctionData({ abi, data }).args[0]
  } catch {
    return []
  }
}

/** How calls on one chain go out: each by itself, or as one call of the wallet to its own code. */
export function legsOf(
  calls: readonly Transaction[],
  chain: string,
  account: SmartAccount | undefined,
  { address }: ParseContext,
): Leg[] {
  if (!account) return calls.map((call) => ({ chain, call }))
  const call = { from: address, to: address.toLowerCase(), data: batchOf(calls), value: '0x0' }
  return [{ chain, call, ...account }]
}

/** Parses the request that turns a wallet into a smart account, at the address it has. */
export function parseUpgrade(call: Call, signer: ParseContext): Sendable {
  const { chain, method } = call
  const [given, facts] = readCompleted<{ account?: SmartAccount }>(call, '[{implementation}]')
  const fields = readObject(given, 'params[0]')
  const address = readRequired(fields, ['implementation'], 'params[0]', readAddress)
  const { action } = interpretDelegation(
    { address, chainId: chainIdOf(chain), nonce: 0 },
    chain,
    signer,
  )
  const summary = `Upgrade the wallet to a smart account on ${signer.catalog.chainName(chain)}`
  // No estimate can include an authorisation that is not signed yet, so the gas is fixed.
  const carrier = { from: signer.address, to: nowhere, data: '0x', value: '0x0', gas: '0x186a0' }
  const isSponsored = facts?.account?.isSponsored ?? false
  return {
    intent: {
      ...{ kind: 'delegation', chain, method, summary },
      actions: [{ ...action, method: 'eth_signAuthorization' }],
    },
    params: [{ implementation: address }, ...(facts ? [facts as Json] : [])],
    calls: [carrier],
    legs: [{ chain, call: carrier, isSponsored, upgradesTo: address }],
  }
}
