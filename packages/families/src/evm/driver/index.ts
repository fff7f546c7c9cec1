import type { Call } from '@keyward/chains'
import type { ChainDriver, Filled, Incomplete, Sender } from '@keyward/sending'
import { type Access, type Parsed, parse } from '@keyward/signer'
import { splitNonce } from '../parse/send.ts'
import { IncompleteTransaction } from '../parse/transaction.ts'
import { upgradeOf } from './account/account.ts'
import { dialect } from './node/dialect.ts'
import { feeds } from './node/feeds.ts'
import { readBalance } from './node/funds.ts'
import type { Unsigned } from './node/gas.ts'
import { quote, withPrice } from './node/quote.ts'
import { signIn } from './node/sign-in.ts'
import { simulate } from './node/simulate.ts'
import { simulator } from './node/simulator.ts'
import { transfers } from './node/transfers.ts'
import { plan } from './queue/plan.ts'
import { runTick } from './queue/tick.ts'
import { evmHistory } from './recovery/history.ts'
import { walletRpc } from './rpc/dapp.ts'
import { checkNonce, freeNonce } from './send/nonce.ts'
import { allowances } from './watch/allowances.ts'
import { scanner } from './watch/index.ts'

/** All that EVM chains need a node for. */
export const evmDriver: ChainDriver = {
  dialect,
  read,
  plan,
  runTick,
  balance: readBalance,
  history: evmHistory,
  nonces: { split: splitNonce, check: checkNonce },
  transfers,
  rpc: walletRpc,
  signIn,
  scanner,
  allowances,
  simulator,
  feeds,
  upgrades: upgradeOf,
  bridges: (chain, transaction) => ({
    chain,
    method: 'eth_sendTransaction',
    params: [transaction],
  }),
  simulation: simulate,
}

/** A transaction to sign may lack its gas, fees and nonce, if there is a node to ask. */
async function read(sender: Sender, { wallet }: Access, call: Call): Promise<Parsed | Incomplete> {
  try {
    return parse(sender, wallet, call)
  } catch (error) {
    if (!(error instanceof IncompleteTransaction) || !sender.nodes.serves(call.chain)) throw error
    const { transaction } = error
    return {
      identity: JSON.stringify(transaction),
      fill: () => fill(sender, wallet, call, transaction),
    }
  }
}

async function fill(
  sender: Sender,
  wallet: Access['wallet'],
  { chain, method }: Call,
  transaction: Unsigned,
): Promise<Filled> {
  const gas = transaction.gas === undefined ? undefined : BigInt(transaction.gas as string)
  const [priced, nonce] = await Promise.all([
    quote(sender, chain, transaction, gas),
    freeNonce(sender, wallet, chain),
  ])
  const params = [{ nonce, ...withPrice(transaction, priced) }]
  return { call: { chain, method, params }, fee: priced.fee }
}
