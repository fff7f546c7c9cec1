import { expect, it } from 'vitest'
import { receptionOf, revertDataOf, verdictOf } from './verdict.ts'

it.each([
  ['invalid', ['exceeds max transaction gas limit', 'Invalid transaction type']],
  [
    'known',
    [
      'already known',
      'existing txn with same hash',
      'AlreadyKnown',
      'Known transaction',
      'transaction already imported',
    ],
  ],
  [
    'nonceUsed',
    ['nonce too low: next nonce 5, tx nonce 4', 'OldNonce, Current nonce: 5', 'Nonce too low'],
  ],
  [
    'outbid',
    [
      'replacement transaction underpriced',
      'INTERNAL_ERROR: could not replace existing tx',
      'ReplacementNotAllowed',
    ],
  ],
  [
    'noFunds',
    [
      'insufficient funds for gas * price + value',
      'Upfront gas cost exceeds account balance',
      'InsufficientFunds, Balance is 0',
      'Upfront cost exceeds account balance',
    ],
  ],
  [
    'feeTooLow',
    [
      'max fee per gas less than block base fee',
      'fee too low',
      'transaction underpriced',
      'FeeTooLow, MaxFeePerGas too low.',
      'Gas price below current base fee',
      'transaction gas price below minimum',
    ],
  ],
  [
    'full',
    [
      'txpool is full',
      'nonce too high',
      'in-flight transaction limit reached for delegated accounts',
    ],
  ],
  [
    'unknown',
    [
      '',
      'context deadline exceeded',
      'User balance exceeded',
      'Request size exceeds the maximum allowed',
      'Insufficient funds on your account, top it up',
    ],
  ],
])(
  'reads the words of geth, erigon, nethermind, besu, reth, nitro and anvil for %s',
  (reception, messages) => {
    expect(messages.map(receptionOf)).toEqual(messages.map(() => reception))
  },
)

it.each([
  ['geth', 3, 'execution reverted: ERC20: insufficient funds', 'fails'],
  ['geth', -32000, 'gas required exceeds allowance (50000000)', 'fails'],
  ['geth', -32000, 'failed with 21064 gas: stack limit reached 1024 (1023)', 'fails'],
  ['geth', -32000, 'invalid code: must not begin with 0xef', 'fails'],
  ['geth', -32000, 'insufficient funds for transfer', 'noFunds'],
  ['nethermind', -32015, 'VM execution error.', 'fails'],
  ['nethermind', -32015, 'revert', 'fails'],
  ['nethermind', -32000, 'insufficient sender balance', 'noFunds'],
  ['besu', -32000, 'Execution reverted', 'fails'],
  ['besu', -32005, 'Transaction gas limit exceeds block gas limit', 'fails'],
  ['besu', -32004, 'Upfront gas cost exceeds account balance', 'noFunds'],
  ['reth', -32003, 'EVM error: InvalidJump', 'fails'],
  ['reth', -32003, 'out of gas: gas required exceeds: 30000000', 'fails'],
  ['anvil', -32603, 'EVM error OutOfFunds', 'noFunds'],
  ['hardhat', -32603, 'Error: VM Exception while processing transaction: invalid opcode', 'fails'],
  ['zkSync', 3, 'insufficient funds for gas + value. balance: 0', 'noFunds'],
  ['zkSync', 3, 'server shutting down', undefined],
  ['geth', -32000, 'execution aborted (timeout = 5s)', undefined],
  ['geth', -32000, 'missing trie node', undefined],
  ['besu', -32005, 'Number of requests exceeds max batch size', undefined],
  ['nitro', -32000, '502 Bad Gateway', undefined],
  ['proxyd', -32015, 'gateway timeout', undefined],
  ['proxyd', -32019, 'block is out of range', undefined],
  ['dRPC', 30, 'Request timeout on the free tier', undefined],
  ['dRPC', 10, 'User balance exceeded', undefined],
  ['any provider', -32005, 'Your usage exceeds the daily quota', undefined],
])("reads %s's %i, %j, to an estimate as %s", (_, code, message, verdict) => {
  expect(verdictOf({ code, message })).toBe(verdict)
})

it.each([
  ['0xdf2d9b42', '0xdf2d9b42'],
  ['Reverted 0xdf2d9b42', '0xdf2d9b42'],
  ['err: 0xdf2d9b42 (supplied gas 36000000)', '0xdf2d9b42'],
  [{ message: 'reverted', data: '0xdf2d9b42' }, '0xdf2d9b42'],
  [{ programCounter: 7, result: '0xdf2d9b42' }, '0xdf2d9b42'],
  [{ trace_id: '0x0123456789' }, undefined],
  ['revert', undefined],
])('finds the bytes of a revert in %j', (data, bytes) => {
  expect(revertDataOf({ data })).toBe(bytes)
})
