import type { Action, Authorization, ParseContext, SingleUse } from '@keyward/chains'
import { encodeFunctionData, parseAbi } from 'viem/utils'
import type { Hex } from './hex.ts'
import { permit2 } from './known.ts'

const records = parseAbi([
  'function authorizationState(address, bytes32) view returns (bool)',
  'function nonceBitmap(address, uint256) view returns (uint256)',
])

/** The slot of every transaction with a nonce. */
export const slotOfNonce = (nonce: number): string => `nonce ${nonce}`

/** The slot of every ERC-3009 authorisation with a nonce, on one token. */
export const slotOfAuthorization = (token: string, nonce: string): string =>
  `${token} ${nonce}`.toLowerCase()

/**
 * Recognises an ERC-3009 authorisation or a Permit2 transfer of the wallet's own tokens. One that
 * names no chain is left out, since no single chain can show that it has run out unused.
 */
export function singleUseOf(
  action: Action,
  chain: string,
  { address }: ParseContext,
): SingleUse | undefined {
  const { typedData, target, opaque } = action
  if (!typedData || !target || opaque || action.chain !== chain) return undefined
  const { primaryType, message } = typedData
  const owner = address.toLowerCase() as Hex
  if (/^Permit(Batch)?(Witness)?TransferFrom$/.test(primaryType)) {
    const nonce = message.nonce as bigint
    const args = [owner, nonce >> 8n] as const
    const data = encodeFunctionData({ abi: records, functionName: 'nonceBitmap', args })
    const record = { to: permit2, data, bit: Number(nonce & 255n) }
    const authorization = { validAfter: 0, validUntil: Number(message.deadline), record }
    return { slot: `permit2 ${nonce}`, authorization }
  }
  if (!/^(Receive|Transfer)WithAuthorization$/.test(primaryType) || message.from !== owner)
    return undefined
  const args = [owner, message.nonce as Hex] as const
  const data = encodeFunctionData({ abi: records, functionName: 'authorizationState', args })
  const authorization: Authorization = {
    validAfter: Number(message.validAfter),
    validUntil: Number(message.validBefore),
    record: { to: target, data, bit: 0 },
  }
  return { slot: slotOfAuthorization(target, args[1]), authorization }
}
