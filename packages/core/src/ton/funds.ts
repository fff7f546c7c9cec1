import { type Asset, assetId, readAddress, type Spend } from '@keyward/chains'
import type { Core } from '../core.ts'
import type { Failure } from '../request/request.sql.ts'
import { jettonsOn, readAccount } from './center.ts'

/** What an address holds of Toncoin or a jetton. */
export async function balance(
  core: Core,
  { chain, standard, reference }: Asset,
  address: string,
): Promise<bigint | undefined> {
  if (standard === 'slip44') return (await readAccount(core, chain, address)).balance
  const jettons = jettonsOn(core, chain)
  const holder = await jettons.walletOf(reference, readAddress(address, 'address'))
  return holder === undefined ? undefined : ((await jettons.claimOf(holder))?.balance ?? 0n)
}

/** What a wallet has too little of. The chain would skip or bounce such a message, and take the fee. */
export async function lackOf(
  core: Core,
  address: string,
  spends: readonly Spend[],
): Promise<Failure | undefined> {
  for (const [id, asset] of new Map(spends.map(({ asset }) => [assetId(asset), asset]))) {
    const same = spends.filter((spend) => assetId(spend.asset) === id)
    const needed = same.reduce((sum, { amount }) => sum + amount, 0n)
    const held = (await balance(core, asset, address)) ?? 0n
    const say = (amount: bigint): string => core.catalog.describe({ asset, amount })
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
