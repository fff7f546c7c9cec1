import { checkChainOf, InputError } from '@keyward/chains'
import type { ChainDriver } from '@keyward/sending'
import { judge, parse, rehearsalOf } from '@keyward/signer'
import { tonChains } from '../parse/known.ts'
import { prepareTon } from '../parse/prepare.ts'
import { dialect } from './dialect.ts'
import { balance, lackOf } from './funds.ts'
import { tonHistory } from './history.ts'
import { scanner } from './scan.ts'
import { runTonTick } from './tick.ts'
import { jettonsOn } from './toncenter.ts'

/** All that TON needs toncenter for. */
export const tonDriver: ChainDriver = {
  dialect,
  // What a V4R2 wallet signs names no network, and the wallet has the same address on both.
  checkSettings(chains, path) {
    if (Object.keys(tonChains).filter((chain) => chains[chain]?.rpc.length).length < 2) return
    const problem =
      'has both TON networks, so a message allowed on the testnet could be replayed on the mainnet'
    throw new InputError(path, `${problem}; run one Keyward for each`)
  },
  async read(sender, { wallet }, call, { context }) {
    const { catalog, clock } = sender
    checkChainOf(wallet, call.chain, catalog)
    const prepared = await prepareTon(
      call,
      { address: wallet.address, catalog },
      {
        jettons: jettonsOn(sender, call.chain),
        now: Math.floor(clock.now() / 1000),
        publicKey: wallet.publicKey,
        origin: context?.origin?.url,
      },
    )
    return parse(sender, wallet, prepared)
  },

  // The network sets the fee, so the intent has its bound already.
  async plan(sender, access, parsed, { via, isWaiting, policies }) {
    const { intent } = parsed.signable
    const send = rehearsalOf(parsed.signable, { sending: null })
    const judgement = await judge(sender, access, intent, via, { policies, send })
    if (judgement.verdict === 'deny') return { parsed, denial: judgement }
    const spends = isWaiting ? [] : intent.actions.flatMap((action) => action.spends)
    const failure = await lackOf(sender, access.wallet.address, spends)
    return { parsed, ...(failure && { failure }) }
  },

  runTick: runTonTick,
  history: tonHistory,
  balance,
  scanner,
}
