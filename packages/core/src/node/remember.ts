import { hasElapsed } from '../elapsed.ts'
import type { Nodes } from './nodes.ts'

/** Has callers share one answer about a chain for so long. A failure is not kept. */
export function remembered<Answer>(
  milliseconds: number,
  read: (nodes: Nodes, chain: string) => Promise<Answer>,
): (nodes: Nodes, chain: string) => Promise<Answer> {
  const all = new WeakMap<Nodes, Map<string, { at: number; answer: Promise<Answer> }>>()
  return (nodes, chain) => {
    const known = all.get(nodes) ?? new Map()
    all.set(nodes, known)
    const kept = known.get(chain)
    if (kept && !hasElapsed(kept.at, milliseconds)) return kept.answer
    const answer = read(nodes, chain)
    known.set(chain, { at: Date.now(), answer })
    answer.catch(() => known.delete(chain))
    return answer
  }
}
