import { setTimeout as sleep } from 'node:timers/promises'
import { NodeFailure } from './dialect.ts'
import { type Endpoint, problemOf } from './endpoint.ts'
import type { Pool } from './pool.ts'

/** How long a node gets to reach a block that another has. */
const catchUpMilliseconds = 3000

/** What was found of one node: its latest block, and what is wrong with it, if anything is. */
export interface Examination {
  readonly chain: string
  readonly position: number
  readonly block?: number
  readonly problem?: string
}

/** Checks that a chain's nodes serve it, take transactions, and keep up with each other. */
export async function examine(chain: string, pool: Pool): Promise<Examination[]> {
  const look = async (endpoint: Endpoint, index: number): Promise<Examination> => {
    const node = { chain, position: index + 1 }
    try {
      const block = await pool.headOf(endpoint)
      const refusal = await endpoint.dialect.refusesSending(await pool.open(endpoint))
      if (refusal) throw new NodeFailure(`takes no transactions: ${refusal}`)
      return { ...node, block }
    } catch (error) {
      return { ...node, problem: problemOf(error) }
    }
  }
  const first = await Promise.all(pool.endpoints.map(look))
  const highest = Math.max(...first.map(({ block = 0 }) => block))
  const isBehind = ({ block = highest }: Examination): boolean => block < highest
  if (!first.some(isBehind)) return first

  await sleep(catchUpMilliseconds)
  return (await Promise.all(pool.endpoints.map(look))).map((node) =>
    isBehind(node)
      ? { ...node, problem: `is at block ${node.block}, and another node at ${highest}` }
      : node,
  )
}
