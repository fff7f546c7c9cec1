import type { Scanner } from '@keyward/sending'
import type { Hex } from 'viem'
import { keccak256 } from 'viem/utils'
import { headOf } from '../node/mined.ts'
import { accountsAtOnce, statements } from './balances.ts'
import type { Cursor } from './cursor.ts'
import { scan } from './scan.ts'

/** Follows an EVM chain by its blocks and logs. */
export const scanner: Scanner<Cursor, never> = {
  pause: 1000,
  scan,
  accountsAtOnce,
  statements,
  headOf,
  hashOf: (signed) => keccak256(signed as Hex),
  // However a signature is packed, its first word, r, stays as it is.
  carries: (input, signature) =>
    signature.length === 132 && input.toLowerCase().includes(signature.slice(2, 66)),
}
