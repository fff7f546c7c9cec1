import { type Core, dueIn, KeywardError, takeSteps } from '@keyward/core'
import { type Checkout, checkouts, type Transfer } from './checkout.sql.ts'
import { amend } from './checkout.ts'
import { inspect } from './inspect.ts'

/** The ids of some checkouts that have expired, or have a transfer to look at. */
export function dueCheckouts(core: Core, limit: number): Promise<string[]> {
  return dueIn(core, checkouts, limit)
}

/** Follows a checkout's transfers, and notes its expiry. */
export function workCheckout(core: Core, id: string): Promise<void> {
  return takeSteps(core, checkouts, { lane: 'checkout', id }, async (_, lease) => {
    let checkout = await amend(core, id)
    for (const transfer of checkout.transfers) {
      if (!transfer.watchUntil || lease.isOver()) continue
      checkout = (await inspect(core, transfer).catch(ignoreOutage)) ?? checkout
    }
    return pauseOf(core, checkout)
  })
}

/** A transfer that no node could be asked about stays as it is, and is asked about again. */
export function ignoreOutage(error: unknown): undefined {
  if (error instanceof KeywardError && error.code === 'unavailable') return undefined
  throw error
}

function pauseOf({ nodes }: Core, { transfers, status, expiresAt }: Checkout): number | undefined {
  const pauseFor = ({ chain, status: own, changedAt }: Transfer): number => {
    const least = nodes.serves(chain) ? nodes.settingsOf(chain).pollMilliseconds : 10_000
    const age = Date.now() - changedAt.getTime()
    return Math.min(least + age / (own === 'received' ? 2 : 20), 300_000)
  }
  const pauses = transfers.filter(({ watchUntil }) => watchUntil).map(pauseFor)
  if (status === 'open') pauses.push(Math.max(expiresAt.getTime() - Date.now(), 0) + 10)
  return pauses.length > 0 ? Math.min(...pauses) : undefined
}
