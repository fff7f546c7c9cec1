import { asJudged } from './promises/as-judged.ts'
import { balanced } from './promises/balanced.ts'
import { exactlyOnce } from './promises/exactly-once.ts'
import { failsClosed } from './promises/fails-closed.ts'
import { noSecrets } from './promises/no-secrets.ts'
import { noSilence } from './promises/no-silence.ts'
import { oneWay } from './promises/one-way.ts'
import { recorded } from './promises/recorded.ts'
import { withinBudget } from './promises/within-budget.ts'

export const promises = {
  'one way to a key': oneWay,
  'what policy reads is signed': asJudged,
  'no budget is overspent': withinBudget,
  'at most once, never forgotten': exactlyOnce,
  'no signature without a record': recorded,
  'no secret in tables or logs': noSecrets,
  'it fails closed': failsClosed,
  'nothing waits in silence': noSilence,
  'the books equal the chain': balanced,
}

/** The violations in a run's evidence, by promise. A promise that was kept is left out. */
export function violationsOf(evidence) {
  const all = Object.entries(promises).map(([name, check]) => [name, [...check(evidence)]])
  return Object.fromEntries(all.filter(([, violations]) => violations.length > 0))
}
