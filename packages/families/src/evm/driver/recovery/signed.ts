import { type Account, signedOnly } from '@keyward/sending'
import type { Store } from '@keyward/store'
import type { Hex } from 'viem'
import { keccak256, toHex } from 'viem/utils'

/** The hashes of what `eth_signTransaction` has signed with some nonces, for others to broadcast. */
export async function signedWith(
  store: Store,
  account: Account,
  nonces: readonly number[],
): Promise<string[]> {
  const signed = await signedOnly(store, account, {
    method: 'eth_signTransaction',
    pattern: '"nonce":"(0x[0-9a-f]+)"',
    values: nonces.map((each) => toHex(each)),
  })
  return signed.map((raw) => keccak256(raw as Hex))
}
