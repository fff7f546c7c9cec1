import { setTimeout as sleep } from 'node:timers/promises'
import { blockMilliseconds, patience } from './plan.ts'

/** Has anvil mine each transaction at once, and empty blocks between them, which confirm it. */
export function startMiner(anvil) {
  const { client } = anvil
  let last = Promise.resolve()
  let isStopped = false

  function alone(work) {
    const done = last.then(work)
    last = done.catch(() => {})
    return done
  }

  async function beat() {
    for (; !isStopped; await sleep(blockMilliseconds)) await alone(() => client.mine({ blocks: 1 }))
  }
  // This ends with an error only if anvil has, which everything else reports too.
  beat().catch(() => {})

  /** After a reorg a payment's allowance may be missing, until Keyward has sent it again. */
  async function sendTransaction(transaction) {
    for (const deadline = Date.now() + patience; ; await sleep(blockMilliseconds)) {
      const hash = await alone(async () => {
        const refusal = await client.call(transaction).then(
          () => undefined,
          (error) => error,
        )
        if (refusal && (isStopped || Date.now() > deadline)) throw refusal
        if (refusal) return undefined
        const sent = await client.sendTransaction(transaction)
        return (await client.waitForTransactionReceipt({ hash: sent })).transactionHash
      })
      if (hash) return hash
    }
  }

  /** The same goes for the receipt of the approval, which the Gateway reads first. */
  async function getTransactionReceipt(query) {
    for (const deadline = Date.now() + patience; ; await sleep(blockMilliseconds)) {
      try {
        return await client.getTransactionReceipt(query)
      } catch (error) {
        if (isStopped || Date.now() > deadline) throw error
      }
    }
  }

  return {
    /** The chain for the Gateway, which sends nothing twice, and so is kept out of every halt. */
    sheltered: { ...anvil, client: { ...client, sendTransaction, getTransactionReceipt } },
    /** While `work` runs, the only blocks are those that it mines. */
    halt: (work) =>
      alone(async () => {
        await client.setAutomine(false)
        try {
          return await work()
        } finally {
          await client.setAutomine(true)
          await client.mine({ blocks: 1 })
        }
      }),
    stop() {
      isStopped = true
    },
  }
}
