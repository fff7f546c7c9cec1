import { setTimeout as sleep } from 'node:timers/promises'
import { roundMilliseconds } from './plan.ts'

/** Each takes the world, the dice and the wallets, and is over, or lined up, when it returns. */
export const faults = {
  killOne: ({ fleet }, dice) => fleet.killOne(dice),

  /** The node gets the transaction, and no process lives to hear so. */
  async killAllMidBroadcast(world) {
    await disturbNode(world, async ({ method }) => {
      if (method === 'eth_sendRawTransaction') await world.fleet.killAll()
    })
  },

  crashPostgres: ({ database }) => database.restart(),

  breakNode: (world, dice) =>
    disturbNode(world, () =>
      dice.pick(['lostReply', 'lostReply', 'throttle', { error: 'internal error' }, undefined]),
    ),

  async evictTransactions({ anvil: { client } }, _, wallets) {
    await client.setAutomine(false)
    await sleep(roundMilliseconds)
    const { pending } = await client.getTxpoolContent()
    for (const { from, hash } of Object.values(pending).flatMap(Object.values)) {
      if (wallets.some(({ address }) => address === from)) await client.dropTransaction({ hash })
    }
    await client.setAutomine(true)
    await client.mine({ blocks: 1 })
  },

  breakGateway({ gateway }, dice) {
    gateway.fail('confirm', 'lostReply')
    for (const operation of ['options', 'confirm', 'status'])
      gateway.fail(operation, dice.pick(['lostReply', 'throttle', 'error']))
  },

  async restartRelay({ relay }) {
    await relay.stop()
    await sleep(roundMilliseconds / 2)
    await relay.start()
  },

  breakKms({ kms }, dice) {
    for (const fault of dice.shuffle([
      'lostReply',
      'throttle',
      'error',
      'accessDenied',
      'wrongKey',
    ]))
      kms.fail('Sign', fault, 1 + dice.below(2))
  },
}

async function disturbNode(world, disturb) {
  world.disturbNode = disturb
  await sleep(roundMilliseconds)
  world.disturbNode = undefined
}
