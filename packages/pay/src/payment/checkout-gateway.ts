import type { Admin } from '@keyward/admin'
import type { Catalog } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import type { Clock } from '@keyward/store'
import type { Checkout } from '../checkout/checkout.sql.ts'
import { findCheckout } from '../checkout/checkout.ts'
import { confirmCheckout } from '../checkout/confirm.ts'
import { type Due, dueOf, transferCall, waysToPay } from '../checkout/due.ts'
import { currentStatusOf, isPayable, refusals, transferBy } from '../checkout/status.ts'
import type { Gateway } from '../gateway/gateway.ts'
import type { Info, Option, Progress } from '../gateway/wire.ts'
import type { Payment } from './payment.sql.ts'
import { Unpayable } from './status.ts'

/** One of Keyward's own checkouts in the place of the Gateway, so that one loop pays both. */
export function checkoutGateway(sender: Sender, { link, plan, txId }: Payment): Gateway {
  const read = (): Promise<Checkout> => findCheckout(sender.db, link)
  const chain = plan?.chain ?? ''
  return {
    async offer(accounts) {
      const checkout = await read()
      const info = infoOf(sender, checkout)
      if (!isPayable(sender.clock, checkout)) return { info, options: [] }
      const ways = await waysToPay(sender, checkout, accounts)
      if (!Array.isArray(ways)) throw new Unpayable('no_option', ways.message)
      return { info, options: ways.map((way) => optionOf(sender, way)) }
    },
    async calls({ id, account, amount }) {
      const checkout = await read()
      const accept = checkout.accepts.find(({ asset }) => asset === id)
      if (!accept || !isPayable(sender.clock, checkout))
        throw new Unpayable(
          'conflict',
          `The checkout is ${currentStatusOf(sender.clock, checkout)}`,
        )
      const holding = { ...dueOf(sender, checkout, accept), amount: BigInt(amount.value) }
      return [transferCall(sender, holding, account.split(':')[2] ?? '')]
    },
    async confirm(_, [txHash = '']) {
      const { checkout } = await confirmCheckout(sender, link, { chain, txHash })
      return progressOf(sender.clock, checkout, chain, txHash)
    },
    async progress() {
      const checkout = await read()
      return txId
        ? progressOf(sender.clock, checkout, chain, txId)
        : reported(statusFor(sender.clock, checkout))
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
function statusFor(clock: Clock, checkout: Checkout): string {
  if (isPayable(clock, checkout)) return 'requires_action'
  const status = currentStatusOf(clock, checkout)
  if (status === 'underpaid') return 'expired'
  return status === 'expired' || status === 'cancelled' ? status : 'processing'
}

/** The same for a wallet that has sent a transfer, which only that transfer decides. */
function progressOf(clock: Clock, checkout: Checkout, chain: string, hash: string): Progress {
  const transfer = transferBy(checkout, { chain, hash })
  if (transfer?.refusal)
    throw new Unpayable('conflict', `${refusals[transfer.refusal]}; ask the merchant about ${hash}`)
  if (transfer?.status === 'dropped') return reported('failed')
  const status = transfer?.status === 'received' && currentStatusOf(clock, checkout)
  if (status === 'paid') return reported('succeeded')
  if (status === 'late') return reported(checkout.cancelledAt ? 'cancelled' : 'expired')
  if (status && status !== 'confirming')
    throw new Unpayable('conflict', `The checkout is ${status} even with ${hash}`)
  return reported('processing')
}

function amountOf(
  { catalog }: { catalog: Catalog },
  { asset, accept, amount }: Due,
): Option['amount'] {
  const token = catalog.token(asset)
  const display = token && { assetSymbol: token.symbol, decimals: token.decimals }
  return { unit: accept.asset, value: `${amount}`, display }
}

/** A checkout has no price in money, so its first asset stands for that. */
function infoOf(core: Admin, checkout: Checkout): Info {
  const [accept] = checkout.accepts
  if (!accept) throw new Error(`${checkout.id} accepts nothing`)
  const amount = amountOf(core, dueOf(core, checkout, accept))
  return {
    status: statusFor(core.clock, checkout),
    amount: { ...amount, unit: amount.display?.assetSymbol ?? amount.unit },
    expiresAt: checkout.expiresAt.getTime() / 1000,
    merchant: { name: checkout.merchant, iconUrl: undefined },
  }
}

function optionOf(sender: Sender, way: Due & { from: string }): Option {
  const { accept, from } = way
  const { chain, ...call } = transferCall(sender, way, from)
  const data = { chain_id: chain, ...call }
  return {
    id: accept.asset,
    account: `${accept.chain}:${from}`,
    amount: amountOf(sender, way),
    actions: [{ type: 'walletRpc', data }],
    etaS: undefined,
    expiresAt: undefined,
    collectData: undefined,
  }
}
