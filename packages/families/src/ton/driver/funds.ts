import { type Asset, assetId, type Spend } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import type { Failure } from '@keyward/signer'
import { readAddress } from '../parse/address.ts'
import { jettonsOn, readAccount } from './toncenter.ts'

/** What an address holds of Toncoin or a jetton. */
export async function balance(
  sender: Sender,
  { chain, standard, reference }: Asset,
  address: string,
): Promise<bigint | undefined> {
  if (standard === 'slip44') return (await readAccount(sender, chain, address)).balance
  const jettons = jettonsOn(sender, chain)
  const holder = await jettons.walletOf(reference, readAddress(address, 'address'))
  return holder === undefined ? undefined : ((await jettons.claimOf(holder))?.balance ?? 0n)
}

/** What a wallet has too little of. The chain would skip or bounce such a message, and take the fee. */
export async function lackOf(
  sender: Sender,
  address: string,
  spends: readonly Spend[],
): Promise<Failure | undefined> {
  for (const [id, asset] of new Map(spends.map(({ asset }) => [assetId(asset), asset]))) {
    const same = spends.filter((spend) => assetId(spend.asset) === id)
    const needed = same.reduce((sum, { amount }) => sum + amount, 0n)
    const held = (await balance(sender, asset, address)) ?? 0n
    const say = (amount: bigint): string => sender.catalog.describe({ asset, amount })
    const reason = `it sends ${say(needed)}, and the wallet has ${say(held)}`
    if (held < needed)
      return {
        code: 'would_revert',
        message: `The message would fail: ${reason}`,
        details: { reason },
      }
  }
  return undefined
}
