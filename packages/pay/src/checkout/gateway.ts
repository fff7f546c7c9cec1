import { type Core, transferOf } from '@keyward/core'
import { type Gateway, Unpayable } from '../gateway/gateway.ts'
import type { Info, Option, Progress } from '../gateway/wire.ts'
import type { Payment } from '../payment/payment.sql.ts'
import type { Checkout } from './checkout.sql.ts'
import { findCheckout } from './checkout.ts'
import { confirmCheckout } from './confirm.ts'
import { type Due, dueOf, waysToPay } from './due.ts'
import { isPayable, refusals, standingOf, transferBy } from './status.ts'

/** One of Keyward's own checkouts in the place of the Gateway, so that one loop pays both. */
export function checkoutGateway(core: Core, { link, plan, txId }: Payment): Gateway {
  const read = (): Promise<Checkout> => findCheckout(core.db, link)
  const chain = plan?.chain ?? ''
  return {
    async offer(accounts) {
      const checkout = await read()
      const info = infoOf(core, checkout)
      if (!isPayable(checkout)) return { info, options: [] }
      const ways = await waysToPay(core, checkout, accounts)
      if (!Array.isArray(ways)) throw new Unpayable('no_option', ways.message)
      return { info, options: ways.map((way) => optionOf(core, way)) }
    },
    async calls({ id, account, amount }) {
      const checkout = await read()
      const accept = checkout.accepts.find(({ asset }) => asset === id)
      if (!accept || !isPayable(checkout))
        throw new Unpayable('conflict', `The checkout is ${standingOf(checkout)}`)
      const holding = { ...dueOf(core, checkout, accept), amount: BigInt(amount.value) }
      const transaction = transferOf(holding, account.split(':')[2] ?? '', accept.recipient)
      return [{ chain: accept.chain, method: 'eth_sendTransaction', params: [transaction] }]
    },
    async confirm(_, [txHash = '']) {
      const { checkout } = await confirmCheckout(core, link, { chain, txHash })
      return progressOf(checkout, chain, txHash)
    },
    async progress() {
      const checkout = await read()
      return txId ? progressOf(checkout, chain, txId) : reported(statusFor(checkout))
    },
  }
}

const reported = (status: string): Progress => ({
  status,
  isFinal: undefined,
  pollInMs: 300,
  info: undefined,
})

/** A checkout's status in the Gateway's words, for a wallet that has sent nothing. */
function statusFor(checkout: Checkout): string {
  if (isPayable(checkout)) return 'requires_action'
  const status = standingOf(checkout)
  if (status === 'underpaid') return 'expired'
  return status === 'expired' || status === 'cancelled' ? status : 'processing'
}

/** The same for a wallet that has sent a transfer, which only that transfer decides. */
function progressOf(checkout: Checkout, chain: string, hash: string): Progress {
  const transfer = transferBy(checkout, { chain, hash })
  if (transfer?.refusal)
    throw new Unpayable('conflict', `${refusals[transfer.refusal]}; ask the merchant about ${hash}`)
  if (transfer?.status === 'dropped') return reported('failed')
  const status = transfer?.status === 'received' && standingOf(checkout)
  if (status === 'paid') return reported('succeeded')
  if (status === 'late') return reported(checkout.cancelledAt ? 'cancelled' : 'expired')
  if (status && status !== 'confirming')
    throw new Unpayable('conflict', `The checkout is ${status} even with ${hash}`)
  return reported('processing')
}

function amountOf({ catalog }: Core, { asset, accept, amount }: Due): Option['amount'] {
  const token = catalog.token(asset)
  const display = token && { assetSymbol: token.symbol, decimals: token.decimals }
  return { unit: accept.asset, value: `${amount}`, display }
}

/** A checkout has no price in money, so its first asset stands for that. */
function infoOf(core: Core, checkout: Checkout): Info {
  const [accept] = checkout.accepts
  if (!accept) throw new Error(`${checkout.id} accepts nothing`)
  const amount = amountOf(core, dueOf(core, checkout, accept))
  return {
    status: statusFor(checkout),
    amount: { ...amount, unit: amount.display?.assetSymbol ?? amount.unit },
    expiresAt: checkout.expiresAt.getTime() / 1000,
    merchant: { name: checkout.merchant, iconUrl: undefined },
  }
}

function optionOf(core: Core, way: Due & { from: string }): Option {
  const { accept, from } = way
  const params = [transferOf(way, from, accept.recipient)]
  const data = { chain_id: accept.chain, method: 'eth_sendTransaction', params }
  return {
    id: accept.asset,
    account: `${accept.chain}:${from}`,
    amount: amountOf(core, way),
    actions: [{ type: 'walletRpc', data }],
    etaS: undefined,
    expiresAt: undefined,
    collectData: undefined,
  }
}
