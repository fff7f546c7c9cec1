import { expect, it } from 'vitest'
import { receptionOf } from './broadcast.ts'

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
  ['unknown', ['', 'context deadline exceeded', 'internal error']],
])(
  'reads the words of geth, erigon, nethermind, besu, reth, nitro and anvil for %s',
  (reception, messages) => {
    expect(messages.map(receptionOf)).toEqual(messages.map(() => reception))
  },
)
