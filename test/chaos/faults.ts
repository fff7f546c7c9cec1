import { setTimeout as sleep } from 'node:timers/promises'
import { parseGwei } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { undoneWork } from './evidence.ts'
import {
  blockMilliseconds,
  chainId,
  confirmations,
  roomy,
  roundMilliseconds,
  silentSamples,
} from './plan.ts'
import { longestWaits } from './promises/no-silence.ts'
import { poolOf } from './stage.ts'
import { cancel } from './traffic.ts'

/** Each takes the run and the dice, and is over, or lined up, when it returns. */
export const faults = {
  killOne: ({ world }, dice) => world.fleet.killOne(dice),

  /** The node gets the transaction, and no process lives to hear so. */
  async killAllMidBroadcast({ world }) {
    await disturbNode(world, async ({ method }) => {
      if (method === 'eth_sendRawTransaction') await world.fleet.killAll()
    })
  },

  crashPostgres: ({ world }) => world.database.restart(),

  breakNode: ({ world }, dice) =>
    disturbNode(world, () =>
      dice.pick(['lostReply', 'lostReply', 'throttle', { error: 'internal error' }, undefined]),
    ),

  evictTransactions: ({ world }) =>
    world.miner.halt(async () => {
      await sleep(roundMilliseconds)
      for (const { hash } of await poolOf(world)) await world.anvil.client.dropTransaction({ hash })
    }),

  breakGateway({ world: { gateway } }, dice) {
    gateway.fail('confirm', 'lostReply')
    for (const operation of ['options', 'confirm', 'status'])
      gateway.fail(operation, dice.pick(['lostReply', 'throttle', 'error']))
  },

  async restartRelay({ world: { relay } }) {
    await relay.stop()
    await sleep(roundMilliseconds / 2)
    await relay.start()
  },

  breakKms({ world: { kms } }, dice) {
    for (const fault of dice.shuffle([
      'lostReply',
      'throttle',
      'error',
      'accessDenied',
      'wrongKey',
    ]))
      kms.fail('Sign', fault, 1 + dice.below(2))
  },

  /** One wallet can follow it. It lasts until the others have waited too long to be silent. */
  async spikeFees({ world, cast, stage, watcher }, dice) {
    // Neither a filler nor a completed send that a reorg undid could follow, and both go first.
    await stage.until(
      'earlier faults have left nothing of the quiet wallet off the chain',
      async () => (await undoneWork(world, [cast.wallets[roomy.quiet]])).length === 0,
    )
    await world.miner.halt(async () => {
      const { client } = world.anvil
      async function mineAt(gwei) {
        await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) })
        await client.mine({ blocks: 1 })
      }
      await mineAt('5000')
      const wallets = [roomy.quiet, roomy.kms, roomy.capped, roomy.budgeted]
      const [free, ...stuck] = await Promise.all(wallets.map((each) => stage.send(dice, each)))
      await stage.until(`a fee spike has let ${free.requestId} alone through`, async () => {
        await Promise.all([mineAt('5000'), sleep(blockMilliseconds)])
        const waits = longestWaits(watcher.samples)
        const isLong = stuck.every(({ requestId }) => waits.get(requestId) > silentSamples)
        return isLong && (await stage.read(free)).status === 'completed'
      })
      await mineAt('1')
    })
  },

  shallowReorg: (run, dice) => reorganise(run, dice, confirmations - 1),

  /** It undoes sends that Keyward has completed. */
  deepReorg: (run, dice) => reorganise(run, dice, confirmations + 1),

  cancelSends: ({ world, cast, stage }, dice) =>
    world.miner.halt(async () => {
      await stage.pause([roomy.kms], true)
      const twoFrom = (wallet) => Promise.all([stage.send(dice, wallet), stage.send(dice, wallet)])
      const [queued, signed] = await Promise.all([roomy.kms, roomy.quiet].map(twoFrom))
      for (const order of signed) await stage.pooled(order)
      for (const [index, by] of dice.shuffle(['signer', 'admin']).entries())
        for (const orders of [queued, signed]) await cancel(cast, orders[index], by)
      for (const order of signed) await stage.pooled(order, 1)
      await stage.pause([roomy.kms], false)
    }),

  /** Someone else with the key takes a nonce, and that transaction is dropped. Keyward fills it. */
  leaveGap: ({ world, cast, stage }, dice) =>
    world.miner.halt(async () => {
      const { client } = world.anvil
      const { id, address, privateKey } = cast.wallets[roomy.quiet]
      const price = { maxFeePerGas: parseGwei('2'), maxPriorityFeePerGas: 1n }
      await stage.until('a send is signed behind a transaction from outside', async () => {
        const nonce = await client.getTransactionCount({ address, blockTag: 'pending' })
        const outside = { chainId, nonce, to: address, gas: 21_000n, ...price }
        const serializedTransaction = await privateKeyToAccount(privateKey).signTransaction(outside)
        // Keyward may get to the nonce first, and then there is no gap.
        const hash = await client.sendRawTransaction({ serializedTransaction }).catch(() => {})
        if (!hash) return false
        world.gaps.push({ walletId: id, nonce })
        await stage.reach([await stage.send(dice, roomy.quiet)], 'submitted')
        const rivals = await world.database.query(
          'select from transactions where starts_with(queue_id, $1) and nonce = $2',
          [id, nonce],
        )
        await client.dropTransaction({ hash })
        return rivals.length === 0
      })
    }),
}

async function disturbNode({ node }, disturb) {
  node.fault = disturb
  await sleep(roundMilliseconds)
  node.fault = () => undefined
}

/** Mines some blocks, the first with sends in it, and replaces them with empty ones. */
function reorganise({ world, stage }, dice, depth) {
  const { client } = world.anvil
  return world.miner.halt(async () => {
    const sends = await Promise.all([roomy.quiet, roomy.kms].map((each) => stage.send(dice, each)))
    for (const order of sends) await stage.pooled(order)
    const nextHead = (await client.getBlockNumber()) + 1n
    await client.mine({ blocks: depth })
    // A send behind one that was dropped is not in the block.
    const { transactions } = await client.getBlock({ blockNumber: nextHead })
    const requests = await Promise.all(sends.map(stage.read))
    const mined = sends.filter((_, at) =>
      requests[at].sending.hashes.some((hash) => transactions.includes(hash)),
    )
    if (depth >= confirmations) await stage.reach(mined, 'completed')
    else await sleep(blockMilliseconds)
    await client.request({ method: 'anvil_reorg', params: [depth, []] })
    world.reorgs.push({ depth, undone: transactions })
  })
}
