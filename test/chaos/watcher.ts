import { setTimeout as sleep } from 'node:timers/promises'
import { leaseMilliseconds, sampleMilliseconds } from './plan.ts'

/** Reads the open sends through the API, as an operator would, and keeps every answered sample. */
export function watcherOf({ anvil, database, fleet, signal }, { admin, wallets }) {
  const samples = []

  async function list(status, cursor?) {
    const query = new URLSearchParams({ status, limit: 200, ...(cursor && { cursor }) })
    const reply = await admin.attempt('GET', `/v1/requests?${query}`)
    if (reply?.status !== 200) return undefined
    const { data, nextCursor } = reply.body
    const rest = nextCursor ? await list(status, nextCursor) : []
    return rest && [...data, ...rest]
  }

  async function sample() {
    const at = Date.now()
    const [queued, submitted] = [await list('queued'), await list('submitted')]
    if (!queued || !submitted) return
    // One that was signed between the two calls is in both lists.
    const open = new Map([...queued, ...submitted].map((request) => [request.id, request]))
    const counts = await Promise.all(wallets.map((each) => anvil.client.getTransactionCount(each)))
    const sends = [...open.values()]
      .filter(({ sending }) => sending)
      .map(({ id, walletId, status, obstacle, sending: { nonce, receipts } }) => {
        const count = counts[wallets.findIndex((wallet) => wallet.id === walletId)]
        // A bump is no progress. A block with this send, or with one before it, is.
        const mined = nonce === null ? null : Math.min(count, nonce + 1)
        return { id, place: `${[status, nonce, mined, receipts.length]}`, obstacle }
      })
    const lastLoss = Math.max(fleet.killedAt(), database.startedAt())
    samples.push({ at, sends, isExcused: at < lastLoss + leaseMilliseconds })
  }

  return {
    samples,
    /** Gives a test of whether a sample has been taken from now on. */
    hasLooked() {
      const now = Date.now()
      return () => samples.at(-1)?.at >= now
    },
    async watch() {
      for (; ; await sleep(sampleMilliseconds, undefined, { signal })) await sample()
    },
  }
}
