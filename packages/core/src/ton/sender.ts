import { prepareTon } from '@keyward/chains'
import { judge } from '../request/judge.ts'
import type { Sender } from '../sender.ts'
import { jettonsOn } from './center.ts'
import { balance, lackOf } from './funds.ts'
import { tonHistory } from './history.ts'
import { takeTonTurn } from './turn.ts'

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
  async plan(core, access, parsed, { door, isWaiting }) {
    const { intent } = parsed.signable
    const judgement = await judge(core, access, intent, door)
    if (judgement.verdict === 'deny') return { parsed, denial: judgement }
    const spends = isWaiting ? [] : intent.actions.flatMap((action) => action.spends)
    const failure = await lackOf(core, access.wallet.address, spends)
    return { parsed, ...(failure && { failure }) }
  },

  takeTurn: takeTonTurn,
  history: tonHistory,
  balance,
}
