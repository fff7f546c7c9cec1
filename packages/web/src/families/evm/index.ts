import {
  encodeFunctionData,
  getAddress,
  hexToString,
  isAddress,
  isHex,
  parseAbi,
  toHex,
} from 'viem/utils'
import type { Family } from '../family.ts'

const abi = parseAbi(['function transfer(address, uint256)'])

export const evm: Family = {
  type: 'evm',
  namespace: 'eip155',
  label: 'Ethereum and other EVM chains',
  addressHint: '0x…',
  takesComment: false,
  example: { chain: 'eip155:8453', method: 'personal_sign', params: '["Hello"]' },
  looksLikeAddress: (text) => /^0x[\da-fA-F]{40}$/.test(text),
  readRecipient: (text) => (isAddress(text) ? getAddress(text) : undefined),
  transferCall({ token, to, amount }) {
    const contract = token.asset.split('/erc20:')[1]
    const call = contract
      ? { to: contract, data: encodeFunctionData({ abi, args: [getAddress(to), amount] }) }
      : { to, value: toHex(amount) }
    return { method: 'eth_sendTransaction', params: [call] }
  },
  signedText({ method, params }) {
    // The message is the first parameter of one method, and the second of the other.
    const hex = (params as unknown[])[['personal_sign', 'eth_sign'].indexOf(method)]
    return isHex(hex) ? hexToString(hex) : undefined
  },
}
