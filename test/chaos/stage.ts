import { setTimeout as sleep } from 'node:timers/promises'
import { chain, patience } from './plan.ts'
import { place } from './traffic.ts'

/** Lets a fault get sends into the state that it needs, whatever else is going on. */
export function stageOf(world, cast, witness, orders) {
  const { admin, wallets } = cast
  /** What Keyward should have done and has not. After the first, nothing else is waited for. */
  const overdue = []

  async function until(what, isSo) {
    for (const deadline = Date.now() + patience; !(await isSo()); ) {
      if (overdue.length === 0 && Date.now() > deadline) overdue.push(what)
      if (overdue.length > 0) return
      await sleep(100, undefined, { signal: world.signal })
    }
  }

  const read = ({ requestId }) => admin.must('GET', `/v1/requests/${requestId}`)

  return {
    overdue,
    until,
    read,

    /** Orders a transfer that is too small to matter to a budget. It is checked like any other. */
    async send(dice, wallet, fields = {}) {
      const errand = { kind: 'transfer', door: 'api', fate: 'allowed', isPriced: true, delay: 0 }
      const mark = dice.hex(20)
      const order = { ...errand, name: `order ${mark}`, mark, wallet, amount: 1 + dice.below(99) }
      orders.push(Object.assign(order, fields))
      await place(world, cast, witness, order)
      return order
    },

    /** Waits until each of some orders has one of some statuses. */
    async reach(some, ...statuses) {
      for (const order of some) {
        const isThere = async () => statuses.includes((await read(order)).status)
        await until(`${order.requestId} is ${statuses.join(' or ')}`, isThere)
      }
    },

    /** Waits until the chain's pool has an order's transaction, or with `attempt` a later one. */
    pooled: (order, attempt = 0) =>
      until(`the pool has transaction ${attempt} of ${order.requestId}`, async () => {
        const hashes = (await read(order)).sending.hashes.slice(attempt)
        return (await poolOf(world)).some(({ hash }) => hashes.includes(hash))
      }),

    pause: (indexes, paused) =>
      Promise.all(
        indexes.map((index) =>
          admin.must('PATCH', `/v1/wallets/${wallets[index].id}/queues/${chain}`, { paused }),
        ),
      ),
  }
}

/** The transactions that wait in anvil's pool, also those behind a gap. */
export async function poolOf({ anvil }) {
  const { pending, queued } = await anvil.client.getTxpoolContent()
  return [pending, queued].flatMap(Object.values).flatMap(Object.values)
}
