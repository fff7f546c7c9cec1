import { watcherWorkflow } from '@keyward/ledger'
import { Runner } from '@keyward/workflow'
import { expect } from 'vitest'

/** Has each chain's watcher take a pass, which goes on until it has caught up. */
export async function watch({ core, sql }) {
  await sql`update watchers set due_at = now(), round_at = null`
  expect(await new Runner(core, watcherWorkflow).sweep(Date.now() + 60_000)).toBe(true)
}

/** Every row of a list, the oldest first. */
export async function allOf(client, path, query = {}) {
  const rows = []
  for (let cursor = ''; cursor !== null; ) {
    const search = new URLSearchParams({ ...query, limit: '200', cursor })
    const page = await client.must('GET', `${path}?${search}`)
    rows.push(...page.data)
    cursor = page.nextCursor
  }
  return rows.reverse()
}

export const transfersOf = (client, { id }, query = {}) =>
  allOf(client, '/v1/transfers', { walletId: id, ...query })

/** A wallet's events of the ledger, each as its type and what it is about. */
export async function ledgerEventsOf(client, { id }) {
  const events = await allOf(client, '/v1/events', { walletId: id })
  return events.filter(({ type }) => /^(transfer|signature)\./.test(type))
}

/** What came in less what went out, of one asset. */
export function sumOf(transfers, asset) {
  return transfers
    .filter((each) => each.asset === asset && each.status === 'confirmed')
    .reduce(
      (sum, { direction, amount }) => sum + BigInt(amount) * (direction === 'in' ? 1n : -1n),
      0n,
    )
}

/** A transfer in a few words, such as "in transfer 5". */
export const brief = ({ direction, kind, amount, status, isOpening }) =>
  [direction, isOpening ? 'opening' : kind, ...(kind === 'fee' ? [] : [amount])]
    .concat(status === 'reorged' ? status : [])
    .join(' ')
