import { type Block, isOutage, type Network, type Scan, type Watched } from '@keyward/sending'
import { blockBefore } from '../node/mined.ts'
import {
  advanced,
  blockOf,
  type Cursor,
  findFork,
  readHeader,
  startAt,
  Unsteady,
} from './cursor.ts'
import { findingsIn } from './findings.ts'
import { type Range, readRange } from './range.ts'

/** A scan holds all of its logs in memory, so its range narrows when it gets more than this. */
const plentyOfLogs = 5000
/** The widest range, with a call for each block and without. */
const [mostBodies, mostBlocks] = [128, 2000]
/** After a provider has refused a range, so many scans pass before a wider one is tried. */
const scansAfterRefusal = 100

/** What one scan starts from. */
interface Survey {
  readonly network: Network
  readonly watched: Watched
  readonly head: Block
  /** The latest block that is deep enough to count. */
  readonly safe: number
}

/** Reads the blocks past a cursor that are as deep as the chain's `confirmations` ask. */
export async function scan(
  network: Network,
  from: Cursor | null,
  watched: Watched,
): Promise<Scan<Cursor>> {
  const { chain } = watched
  const head = blockOf(await readHeader(network, chain, 'latest'))
  const { confirmations, watch } = network.nodes.settingsOf(chain)
  const survey = { network, watched, head, safe: Math.max(head.number - confirmations + 1, 0) }
  try {
    if (!from) return at(survey, await begin(survey, watched.since))
    const skipTo = Math.min(watch?.skipTo ?? 0, survey.safe + 1)
    if (from.block.number < skipTo - 1) return at(survey, await startAfter(survey, skipTo - 1))
    if (from.block.number < survey.safe) return await advance(survey, from)
    return from.head === head.hash ? at(survey, from) : await verify(survey, from)
  } catch (error) {
    if (!(error instanceof Unsteady)) throw error
    if (from) return { ...at(survey, from), problem: error.message }
    return at(survey, await startAt(network, chain, head, head))
  }
}

function at({ head, safe }: Survey, next: Cursor): Scan<Cursor> {
  return { next, block: next.block, head, behind: Math.max(safe - next.block.number, 0) }
}

/** A watcher whose first scan comes late, as when its node was down, starts where it was set up. */
async function begin(survey: Survey, since: number): Promise<Cursor> {
  const { network, watched, safe } = survey
  const isLate = network.clock.hasElapsed(since, 2000)
  const before = isLate ? ((await blockBefore(network, watched.chain, since - 1000)) ?? 0) : safe
  return startAfter(survey, Math.min(before, safe))
}

async function startAfter({ network, watched, head }: Survey, number: number): Promise<Cursor> {
  const { chain } = watched
  const block = number === head.number ? head : blockOf(await readHeader(network, chain, number))
  return startAt(network, chain, block, head)
}

/** Checks that the cursor's block is still in the chain, and else steps back to one that is. */
async function verify(survey: Survey, from: Cursor): Promise<Scan<Cursor>> {
  const { network, watched, head, safe } = survey
  const fork = await findFork(network, watched.chain, from, head)
  if (fork === 'lagging') {
    const where = `block ${head.number}, and the books at ${from.block.number}`
    throw new Unsteady(`A node of ${watched.chain} is at ${where}`)
  }
  if (!fork) return { ...at(survey, await startAfter(survey, safe)), undoneAfter: -1 }
  const isUndone = fork.block.number < from.block.number
  return { ...at(survey, fork), ...(isUndone && { undoneAfter: fork.block.number }) }
}

async function advance(survey: Survey, from: Cursor): Promise<Scan<Cursor>> {
  const { network, watched, head, safe } = survey
  const first = from.block.number + 1
  const last = Math.min(from.block.number + from.width, safe)
  const width = last - first + 1
  const range = await readRange(network, watched, { first, last }).catch((error: unknown) => {
    // Providers word their limits in many ways, and some only time out.
    if (width === 1 || !isOutage(error)) throw error
    return undefined
  })
  if (!range) return at(survey, { ...from, width: Math.ceil(width / 2), calm: scansAfterRefusal })
  if (range.parentHash !== from.block.hash) {
    const verified = await verify(survey, from)
    if (verified.undoneAfter !== undefined) return verified
    throw new Unsteady(`The nodes of ${watched.chain} disagree about block ${from.block.number}`)
  }
  const { blocks, ...findings } = await findingsIn(network, watched, range)
  const next = { ...advanced(from, blocks, range.last), head: head.hash }
  return { ...at(survey, { ...next, ...paceAfter(from, width, range) }), ...findings }
}

function paceAfter(from: Cursor, read: number, range: Range): Pick<Cursor, 'width' | 'calm'> {
  const { width, calm } = from
  if (range.logs.length > plentyOfLogs) return { width: Math.ceil(read / 2), calm }
  if (read < width || range.logs.length > plentyOfLogs / 2) return { width, calm }
  if (calm > 0) return { width, calm: calm - 1 }
  return { width: Math.min(width * 2, range.hasBodies ? mostBodies : mostBlocks), calm }
}
