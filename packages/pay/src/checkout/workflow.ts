import type { Network, Sender } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Workflow } from '@keyward/workflow'
import { sql } from 'drizzle-orm'
import { type Checkout, checkouts, type Transfer, transfers } from './checkout.sql.ts'
import { amend } from './checkout.ts'
import { inspect } from './inspect.ts'

/** Follows checkouts' transfers, and notes their expiry. */
export const checkoutWorkflow: Workflow<Sender, typeof checkouts> = {
  name: 'checkout',
  table: checkouts,
  tenant: sql`tenant_id`,
  dependency: sql`coalesce((
    select min(chain) from ${transfers}
    where checkout_id = checkouts.id and watch_until is not null
  ), '')`,
  async step(core, { id }, lease) {
    let checkout = await amend(core, id)
    for (const transfer of checkout.transfers) {
      if (!transfer.watchUntil || lease.isOver()) continue
      checkout = (await inspect(core, transfer).catch(ignoreOutage)) ?? checkout
    }
    return pauseOf(core, checkout)
  },
}

/** A transfer that no node could be asked about stays as it is, and is asked about again. */
export function ignoreOutage(error: unknown): undefined {
  if (error instanceof KeywardError && error.code === 'unavailable') return undefined
  throw error
}

function pauseOf(
  { clock, nodes }: Network,
  { transfers, status, expiresAt }: Checkout,
): number | undefined {
  const pauseFor = ({ chain, status: own, changedAt }: Transfer): number => {
    const least = nodes.serves(chain) ? nodes.settingsOf(chain).pollMilliseconds : 10_000
    const age = clock.now() - changedAt.getTime()
    return Math.min(least + age / (own === 'received' ? 2 : 20), 300_000)
  }
  const pauses = transfers.filter(({ watchUntil }) => watchUntil).map(pauseFor)
  if (status === 'open') pauses.push(Math.max(expiresAt.getTime() - clock.now(), 0) + 10)
  return pauses.length > 0 ? Math.min(...pauses) : undefined
}
