import { assetOfId } from '@keyward/chains'
import { usdOf } from '@keyward/sending'
import { preparePulls } from '@keyward/signer'
import type { Queries } from '@keyward/store'
import type { Transfer } from '../books/books.sql.ts'
import { type Posting, post } from '../books/post.ts'
import type { Pass } from './pass.ts'

/** Today's price says nothing of a transfer that is older than this, as after a long downtime. */
const recentMilliseconds = 3_600_000

/**
 * Asks the nodes for all that some postings need, and gives the function that writes them. Those that
 * left without a request are charged to budgets in the same commit, so it is called last: the
 * budgets stay locked until then.
 */
export async function prepare(
  { sender }: Pass,
  given: readonly Posting[],
): Promise<(tx: Queries) => Promise<Transfer[]>> {
  const postings = await Promise.all(
    given.map(async (posting): Promise<Posting> => {
      const { asset, amount, blockTime } = posting.row
      if (sender.clock.now() - blockTime.getTime() > recentMilliseconds) return posting
      const usd = await usdOf(sender, { asset: assetOfId(asset), amount: BigInt(amount) })
      return { ...posting, row: { ...posting.row, usd } }
    }),
  )
  const pulls = postings.flatMap(({ row, events, takers }) =>
    takers || events.includes('transfer.unexpected') ? { ...row, takers } : [],
  )
  const charge = await preparePulls(sender, pulls)
  return async (tx) => {
    const written = await post(tx, postings)
    await charge(tx, written)
    return written
  }
}
