import { assetId, type Catalog, foldAddresses, InputError, readAsset } from '@keyward/chains'
import { type Sender, serviceOf } from '@keyward/sending'
import { type Access, accessOf } from '@keyward/signer'
import type { Clock } from '@keyward/store'
import { GatewayError, type Offer } from '../gateway/gateway.ts'
import { callsIn, type Option } from '../gateway/wire.ts'
import type { Choice, Payment } from '../payment/payment.sql.ts'
import { isTaken } from '../payment/payment.ts'
import { choose } from './choose.ts'
import { planOf, termsOf, verdictOn } from './plan.ts'
import { rank } from './rank.ts'
import {
  closureOf,
  failed,
  isOverdue,
  lowestOf,
  type Next,
  type PaymentContext,
  taken,
} from './step.ts'

const longestLife = 30 * 86_400_000

/** The end of a payment with nothing signed, if it has been cancelled or has run out. */
function endOf(clock: Clock, payment: Payment): Next | undefined {
  if (payment.isCancelAsked) return { status: 'cancelled', error: null }
  return payment.quote && isOverdue(clock, payment) ? { status: 'expired', error: null } : undefined
}

const untilExpiry = (clock: Clock, { expiresAt }: Payment): number =>
  expiresAt.getTime() - clock.now()

/** Asks for the options and judges each. With an order, it goes on to choose. */
export async function quote(context: PaymentContext): Promise<Next> {
  const { core, gateway, payment } = context
  const end = endOf(core.clock, payment)
  if (end) return end
  const access = await accessOf(core, payment.credentialId, payment.walletId)
  const accounts = core.catalog.chains
    .filter((chain) => core.catalog.familyOfChain(chain).type === access.wallet.type)
    .filter(
      (chain) => core.nodes.serves(chain) || !serviceOf(core, chain, 'transfers').isLocal(chain),
    )
    .map((chain) => `${chain}:${access.wallet.address}`)
  // Asking would void the option that the other wallet is paying with.
  if (await isTaken(core, payment)) return taken
  const offer = await gateway.offer(accounts).catch((error: unknown) => {
    if (!(error instanceof GatewayError) || error.fault !== 'staleQuote') throw error
    // There is no quote yet that could be stale, whatever the words are.
    throw Object.assign(error, { fault: 'refused' })
  })

  const { info } = offer
  const given = info ? info.expiresAt * 1000 : payment.createdAt.getTime() + 900_000
  const expiresAt = new Date(
    Math.max(Math.min(given, payment.createdAt.getTime() + longestLife), 0),
  )
  const dated = { ...payment, expiresAt }
  const closed = closureOf(isOverdue(core.clock, dated) ? 'expired' : info?.status)
  if (closed) return { ...closed, expiresAt, quote: { info, choices: [] } }

  const choices = await Promise.all(
    offer.options
      .flatMap((option) => readOption(core, option, offer, accounts) ?? [])
      .map((choice) => preview(core, access, dated, offer, choice)),
  )
  const shown = payment.order ? payment.quote?.shown : lowestOf(choices, payment.quote?.shown)
  const quoted = { expiresAt, quote: { info, choices: rank(core, choices, info), shown } }
  if (choices.length === 0) {
    const message = 'The Gateway offers nothing that this wallet can pay with; it may lack funds'
    return { ...quoted, ...failed('no_option', message) }
  }
  if (!payment.order) return { ...quoted, status: 'quoted', error: null, setbacks: 0 }
  return {
    ...quoted,
    ...(await choose({ ...context, payment: { ...payment, ...quoted } }, access)),
  }
}

type Unjudged = Omit<Choice, 'verdict' | 'reason'>

/** Gives nothing for an option that is not for a coin or token in one of the offered accounts. */
function readOption(
  { catalog }: { catalog: Catalog },
  option: Option,
  { collectData }: Offer,
  accounts: readonly string[],
): Unjudged | undefined {
  try {
    const asset = readAsset(option.amount.unit.replace(/^caip19\//, ''), 'unit', catalog)
    const account = accounts.find(
      (each) => foldAddresses(each, catalog) === foldAddresses(option.account, catalog),
    )
    if (!catalog.isFungible(asset) || !account?.startsWith(`${asset.chain}:`)) return undefined
    const asked = { ...option, collectData: option.collectData ?? collectData }
    return { option: asked, chain: asset.chain, asset: assetId(asset) }
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** Judges an option by its calls, or by its quoted spend while those have yet to be built. */
async function preview(
  sender: Sender,
  access: Access,
  payment: Payment,
  { info }: Offer,
  choice: Unjudged,
): Promise<Choice> {
  const calls = callsIn(choice.option.actions)
  const terms = calls ? planOf(sender, access, payment, choice, calls) : termsOf(choice)
  if (!(terms instanceof InputError))
    return { ...choice, ...(await verdictOn(sender, access, payment, { info }, terms)) }
  return {
    ...choice,
    verdict: 'deny',
    reason: { code: 'gateway_mismatch', message: terms.message },
  }
}

/** Goes on after a person has had their say. */
async function resume(context: PaymentContext): Promise<Next> {
  const { core, payment } = context
  return choose(context, await accessOf(core, payment.credentialId, payment.walletId), true)
}

/** Rests until someone orders the payment. */
export async function awaitOrder(context: PaymentContext): Promise<Next> {
  const { payment } = context
  return (
    endOf(context.core.clock, payment) ??
    (payment.order ? resume(context) : { pause: untilExpiry(context.core.clock, payment) })
  )
}

/** Rests until the buyer's data has been given. */
export async function awaitData(context: PaymentContext): Promise<Next> {
  const { payment } = context
  if (payment.hasLeft && (payment.collected || isOverdue(context.core.clock, payment)))
    return { status: 'confirming' }
  return (
    endOf(context.core.clock, payment) ??
    (payment.collected ? resume(context) : { pause: untilExpiry(context.core.clock, payment) })
  )
}
