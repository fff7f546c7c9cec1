import { type Block, isOutage, serviceOf } from '@keyward/sending'
import { type Fated, findDueFates, setFate, squareBudgets } from '@keyward/signer'
import { commit, type Leftover, type Pass } from './pass.ts'

/** How many fates one pass sees to. Each may take a call to a node. */
const fatesAtOnce = 20

/**
 * Decides the authorisations that have run out by a block, and brings budgets into line with the
 * fates that are decided.
 */
export async function followFates(pass: Pass, block: Block): Promise<Leftover> {
  const { sender, watcher } = pass
  const due = await findDueFates(sender, watcher.id, block.time / 1000, fatesAtOnce)
  const problems: string[] = []
  for (const request of due) {
    if (await squareBudgets(sender, request)) continue
    // A contract that the node cannot read must not hold up the others.
    await expire(pass, request, block).catch((error) => {
      if (!isOutage(error)) throw error
      problems.push(error.message)
    })
  }
  // One that has just expired is due again, for its budgets.
  return { hasMore: due.length > problems.length, problem: problems[0] }
}

async function expire(pass: Pass, request: Fated, block: Block): Promise<void> {
  const { sender, watcher } = pass
  const { authorization } = request.fate
  const transfers = serviceOf(sender, watcher.id, 'transfers')
  const isUsed = authorization && (await transfers.isUsed(sender, watcher.id, authorization, block))
  const status = isUsed === undefined ? 'unknown' : isUsed ? 'used' : 'expired'
  await commit(pass, {}, async (tx) => {
    await setFate(tx, request, { status, block: block.number })
    return []
  })
}
