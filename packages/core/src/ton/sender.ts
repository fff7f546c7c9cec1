import { type Asset, assetId, type Intent, prepareTon, readAddress } from '@keyward/chains'
import type { Core } from '../core.ts'
import { judge } from '../request/judge.ts'
import type { Sender } from '../sender.ts'
import { jettonsOn, readAccount } from './center.ts'
import { takeTonTurn } from './turn.ts'

async function balance(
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
async function lackOf(
  core: Core,
  address: string,
  { actions }: Intent,
): Promise<string | undefined> {
  const spends = actions.flatMap((action) => action.spends)
  for (const [id, asset] of new Map(spends.map(({ asset }) => [assetId(asset), asset]))) {
    const same = spends.filter((spend) => assetId(spend.asset) === id)
    const needed = same.reduce((sum, { amount }) => sum + amount, 0n)
    const held = (await balance(core, asset, address)) ?? 0n
    const say = (amount: bigint): string => core.catalog.describe({ asset, amount })
    if (held < needed) return `it sends ${say(needed)}, and the wallet has ${say(held)}`
  }
  return undefined
}

export const tonSender: Sender = {
  prepare: (core, { wallet }, call, { context }) =>
    prepareTon(
      call,
      { address: wallet.address, catalog: core.catalog },
      {
        jettons: jettonsOn(core, call.chain),
        now: Math.floor(Date.now() / 1000),
        publicKey: wallet.publicKey,
        origin: context?.origin?.url,
      },
    ),

  // The network sets the fee, so the intent has its bound already.
  async price(core, access, { intent }, { door, isWaiting }) {
    const isDenied = (await judge(core, access, intent, door)).verdict === 'deny'
    const reason =
      isDenied || isWaiting ? undefined : await lackOf(core, access.wallet.address, intent)
    if (!reason) return {}
    const message = `The message would fail: ${reason}`
    return { failure: { code: 'would_revert', message, details: { reason } } }
  },

  takeTurn: takeTonTurn,
  balance,
}
