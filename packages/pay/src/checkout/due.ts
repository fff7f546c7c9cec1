import { type Catalog, type Holding, type Json, readAsset } from '@keyward/chains'
import { type Sender, serviceOf } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Accept, Checkout } from './checkout.sql.ts'
import { remainderOf } from './status.ts'

/** What is left to pay of a checkout in one asset. */
export interface Due extends Holding {
  readonly accept: Accept
}

/** Why an account cannot pay. */
export interface Inability {
  readonly code: 'insufficient_token' | 'insufficient_gas' | 'wrong_payer' | 'would_revert'
  readonly message: string
}

/** The rest of a checkout in one of its assets. */
export function dueOf({ catalog }: { catalog: Catalog }, checkout: Checkout, accept: Accept): Due {
  const asset = readAsset(accept.asset, 'asset', catalog)
  return { accept, asset, amount: remainderOf(checkout, accept) }
}

/**
 * The ways in which some CAIP-10 accounts could pay a checkout now. If there is none, it gives the
 * reason that is easiest to mend: too little gas before too little of the token.
 */
export async function waysToPay(
  sender: Sender,
  checkout: Checkout,
  accounts: readonly string[],
  accepts: readonly Accept[] = checkout.accepts,
): Promise<(Due & { from: string })[] | Inability> {
  const ways = accepts.flatMap((accept) =>
    accounts.flatMap((account) => {
      if (!account.startsWith(`${accept.chain}:`)) return []
      const from = sender.catalog
        .familyOfChain(accept.chain)
        .foldAddresses(account.slice(accept.chain.length + 1))
      const fits = from === (checkout.payer ?? from)
      return fits ? { ...dueOf(sender, checkout, accept), from } : []
    }),
  )
  const checks = await Promise.allSettled(
    ways.map((way) =>
      serviceOf(sender, way.accept.chain, 'transfers')
        .shortageOf(sender, way, way.from, way.accept.recipient)
        .catch(asInability),
    ),
  )
  const able = ways.filter((_, at) => checks[at]?.status === 'fulfilled' && !checks[at].value)
  if (able.length > 0) return able
  const reasons = checks.map((check) => {
    if (check.status === 'rejected') throw check.reason
    return check.value
  })
  const message = `Only ${checkout.payer ?? 'an account on one of its chains'} can pay this checkout`
  return (
    reasons.find((reason) => reason?.code === 'insufficient_gas') ??
    reasons[0] ?? { code: 'wrong_payer', message }
  )
}

function asInability(error: unknown): Inability {
  if (!(error instanceof KeywardError) || error.code !== 'would_revert') throw error
  return { code: error.code, message: error.message }
}

/** The wallet call that pays what is due from an account. */
export function transferCall(
  sender: Sender,
  due: Due,
  from: string,
): { chain: string; method: string; params: Json[] } {
  const { chain, recipient } = due.accept
  const { method, paramsOf } = serviceOf(sender, chain, 'transfers')
  return { chain, method, params: paramsOf(due, from, recipient) }
}
