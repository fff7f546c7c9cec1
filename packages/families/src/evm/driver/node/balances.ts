import type { Asset } from '@keyward/chains'

/*
 * Code that reads balances when it is run as a contract's creation, so that it needs no deployment.
 * After it come pairs of an owner and a token, with the zero address for the coin. It returns a word
 * for each: the balance, or all ones if the token gave none. The stack is shown at the right.
 */
const reader = [
  '6370a08231 60e0 1b 6000 52', // put the selector of balanceOf at 0
  '6060 605a', //                                                         out pair
  '5b 6028 81 6010 39', // 0x0f: copy the pair to 16, so that the owner is the argument
  '6004 51 31 82 52', // store the owner's coins at out
  '6024 51 6060 1c', //                                                   out pair token
  '80 15 6042 57', // if that is zero, go on
  '6020 83 6024 6000 84 62030d40 fa', // call it with 200,000 gas         out pair token ok
  '3d 6020 11 15 16 6042 57', // if it has answered with a word, go on
  '6000 19 83 52', // store all ones at out
  '5b 50 6028 01 90 6020 01 90', // 0x42: move on to the next             out pair
  '80 38 11 600f 57', // while there is one
  '50 6060 90 03 6060 f3', // return all from 0x60 to out
]
  .join('')
  .replaceAll(' ', '')

const unreadable = 2n ** 256n - 1n

/** Someone's balance of an asset. */
export interface Pair {
  readonly address: string
  readonly asset: Asset
}

/** Code that reads some balances: the data of a call without a recipient, or an account's own code. */
export function readerOf(pairs: readonly Pair[]): string {
  const packed = pairs.map(
    ({ address, asset: { standard, reference } }) =>
      address.slice(2) + (standard === 'slip44' ? '0'.repeat(40) : reference.slice(2)),
  )
  return `0x${reader}${packed.join('')}`.toLowerCase()
}

/** The balances in that call's answer, unless it is none. One that its token did not give is empty. */
export function balancesIn(answer: string, count: number): (bigint | undefined)[] | undefined {
  if (answer.length !== 2 + 64 * count || !/^0x[\da-f]+$/i.test(answer)) return undefined
  return Array.from({ length: count }, (_, index) => {
    const word = BigInt(`0x${answer.slice(2 + 64 * index, 66 + 64 * index)}`)
    return word === unreadable ? undefined : word
  })
}
