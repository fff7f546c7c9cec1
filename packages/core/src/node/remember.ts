import type { Nodes } from './nodes.ts'

/** Has callers share one answer about a chain for so long. A failure is not kept. */
export function remembered<Answer>(
  milliseconds: number,
  read: (nodes: Nodes, chain: string) => Promise<Answer>,
): (nodes: Nodes, chain: string) => Promise<Answer> {
  const all = new WeakMap<Nodes, Map<string, { until: number; answer: Promise<Answer> }>>()
  return (nodes, chain) => {
    const known = all.get(nodes) ?? new Map()
    all.set(nodes, known)
    const kept = known.get(chain)
    if (kept && Date.now() < kept.until) return kept.answer
    const answer = read(nodes, chain)
    known.set(chain, { until: Date.now() + milliseconds, answer })
    answer.catch(() => known.delete(chain))
    return answer
  }
}
