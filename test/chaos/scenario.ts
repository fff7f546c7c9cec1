import { setTimeout as sleep } from 'node:timers/promises'
import { castOf } from './cast.ts'
import { diceOf } from './dice.ts'
import { gather, openWork, undoneWork, untilBooked } from './evidence.ts'
import { faults } from './faults.ts'
import { ailments } from './nodes.ts'
import { patience, planOf, roomy, roundMilliseconds } from './plan.ts'
import { restore } from './restore.ts'
import { sabotages } from './sabotage.ts'
import { stageOf } from './stage.ts'
import { place, review } from './traffic.ts'
import { watcherOf } from './watcher.ts'
import { witnessOf } from './witness.ts'
import { startWorld } from './world.ts'

/**
 * Runs orders and faults against Keyward, lets it come to rest, and gives the evidence. With
 * `only`, it has just those faults of a round, sound nodes and no restore.
 */
export async function runScenario(options) {
  const { seed, seconds, processes = 3, only, skipsLeases = false } = options
  const plan = planOf({ seed, seconds, faults: only ?? Object.keys(faults) })
  const stack = new AsyncDisposableStack()
  try {
    const world = await startWorld(stack, { processes, sabotage: sabotages[options.sabotage] })
    const cast = await castOf(world, plan)
    const witness = witnessOf(world)
    world.nodes.onBroadcast = (raw) => witness.see('the node', raw)
    const watcher = watcherOf(world, cast)
    const stage = stageOf(world, cast, witness, plan.orders)
    const run = { world, cast, stage, watcher }

    const errors = []
    const inBackground = (work) => work.catch((error) => errors.push(error))
    inBackground(review(world, cast, plan.orders))
    inBackground(watcher.watch())
    const met = []
    const cycles = only ? 0 : Math.ceil(seconds / 20)
    const ailing = inBackground(afflictNodes(run, diceOf(seed, 'nodes'), cycles, met))
    for (const [index, { orders, fault, delay }] of plan.rounds.entries()) {
      await world.fleet.ready()
      const lasted = sleep(roundMilliseconds)
      for (const order of orders) inBackground(place(world, cast, witness, order))
      await sleep(delay)
      await faults[fault]?.(run, diceOf(seed, `fault ${index}`))
      if (fault) met.push(fault)
      await lasted
    }
    await ailing
    const signings = world.kms.calls.splice(0)
    for (const standIn of [world.kms, world.gateway]) standIn.reset()

    const isAtRest = await comeToRest(world, cast, plan, skipsLeases)
    const isRestored = isAtRest && !only && stage.overdue.length === 0
    const restored = isRestored ? await restore(run, diceOf(seed, 'restore')) : undefined
    if (restored) await comeToRest(world, cast, plan, skipsLeases)
    await untilBooked(world)
    if (errors.length > 0) throw errors[0]
    const seen = { sightings: witness.sightings, samples: watcher.samples, overdue: stage.overdue }
    return await gather(world, { ...plan, ...cast, ...seen, faults: met, signings, restored })
  } finally {
    await stack.disposeAsync()
  }
}

/** Beside the rounds, one of the two nodes is bad. It stays so until a send has got past it. */
async function afflictNodes({ world, stage }, dice, cycles, met) {
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const name of dice.shuffle(Object.keys(ailments))) {
      const hasStruck = await world.nodes.afflict(name, async () =>
        stage.reach([await stage.send(dice, roomy.quiet)], 'completed'),
      )
      if (hasStruck) met.push(name)
      await sleep(2 * roundMilliseconds, undefined, { signal: world.signal })
    }
  }
}

/** Gives whether everything has ended in time. */
async function comeToRest(world, { wallets }, { orders }, skipsLeases) {
  const { database } = world
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(250)) {
    const isAnswered = orders.every((order) => order.isAnswered)
    const left = [
      ...(await openWork(database)),
      ...(await undoneWork(world, wallets)),
      ...(await database.query('select from queues where obstacle is not null')),
    ]
    if (isAnswered && left.length === 0) return true
    // A dead process holds a remote signature for 45 seconds. What has no due time gets none.
    if (skipsLeases) {
      await database.query(`
        update requests set due_at = now()
        where status = 'queued' and sending is null
          and due_at > now() and updated_at < now() - interval '5 seconds'`)
    }
  }
  return false
}
