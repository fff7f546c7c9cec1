import { setTimeout as sleep } from 'node:timers/promises'
import { castOf } from './cast.ts'
import { diceOf } from './dice.ts'
import { gather, openWork } from './evidence.ts'
import { faults } from './faults.ts'
import { planOf, roundMilliseconds } from './plan.ts'
import { sabotages } from './sabotage.ts'
import { place, review } from './traffic.ts'
import { witnessOf } from './witness.ts'
import { startWorld } from './world.ts'

/** How long after the last fault anything may still be open. It is twice the longest lease. */
const patience = 90_000

/** Runs orders and faults against Keyward, lets it come to rest, and gives the evidence. */
export async function runScenario(options) {
  const { seed, seconds, processes = 3, isCalm = false, skipsLeases = false } = options
  const plan = planOf({ seed, seconds, faults: isCalm ? [] : Object.keys(faults) })
  const stack = new AsyncDisposableStack()
  try {
    const world = await startWorld(stack, { processes, sabotage: sabotages[options.sabotage] })
    const cast = await castOf(world, plan)
    const witness = witnessOf(world)
    world.node.fault = async (call) => {
      if (call.method === 'eth_sendRawTransaction') await witness.see('the node', call.params[0])
      return world.disturbNode?.(call)
    }

    const errors = []
    const inBackground = (work) => work.catch((error) => errors.push(error))
    inBackground(review(world, cast, plan.orders))
    for (const [index, { orders, fault, delay }] of plan.rounds.entries()) {
      await world.fleet.ready()
      const lasted = sleep(roundMilliseconds)
      for (const order of orders) inBackground(place(world, cast, witness, order))
      await sleep(delay)
      await faults[fault]?.(world, diceOf(seed, `fault ${index}`), cast.wallets)
      await lasted
    }
    const signings = world.kms.calls.splice(0)
    for (const standIn of [world.kms, world.gateway]) standIn.reset()

    await comeToRest(world, plan, skipsLeases)
    if (errors.length > 0) throw errors[0]
    const { sightings } = witness
    return await gather(world, { ...plan, ...cast, sightings, signings })
  } finally {
    await stack.disposeAsync()
  }
}

async function comeToRest({ database, anvil }, { orders }, skipsLeases) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(500)) {
    const isAnswered = orders.every((order) => order.isAnswered)
    if (isAnswered && (await openWork(database)).length === 0) return
    await anvil.client.mine({ blocks: 1 })
    // A dead process holds a remote signature for 45 seconds. What has no due time gets none.
    if (skipsLeases) {
      await database.query(`
        update requests set due_at = now()
        where status = 'queued' and due_at > now() and updated_at < now() - interval '5 seconds'`)
    }
  }
}
