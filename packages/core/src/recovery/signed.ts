import type { Hex } from 'viem'
import { keccak256, toHex } from 'viem/utils'
import type { Core } from '../core.ts'
import type { Account } from './history.ts'

/** The hashes of what `eth_signTransaction` has signed with some nonces, for others to broadcast. */
export async function signedWith(
  { db }: Core,
  { walletId, chain }: Account,
  nonces: readonly number[],
): Promise<string[]> {
  const signed = await db.$client<{ raw: Hex }[]>`
    select result ->> 'value' as raw from requests
    where wallet_id = ${walletId} and chain = ${chain} and status = 'completed'
      and method = 'eth_signTransaction'
      and substring(params from '"nonce":"(0x[0-9a-f]+)"') = any (${nonces.map((each) => toHex(each))}::text[])`
  return signed.map(({ raw }) => keccak256(raw))
}
