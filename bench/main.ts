import { parseArgs } from 'node:util'
import { benchFairness } from './fairness.ts'
import { benchLedger } from './ledger.ts'
import { benchOverload } from './overload.ts'
import { benchHistory, benchMemory, benchPolicy } from './scale.ts'
import { benchSending } from './sending.ts'
import { benchSigning } from './signing.ts'

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '4' },
    rounds: { type: 'string', default: '11' },
    only: { type: 'string' },
  },
})
const rounds = Number(values.rounds)

const parts = {
  signing: () => benchSigning(Number(values.seconds), rounds),
  policy: () => benchPolicy(Number(values.seconds), rounds),
  history: () => benchHistory(Number(values.seconds), rounds),
  memory: benchMemory,
  overload: benchOverload,
  'cold-start': async () => (await import('./cold-start.ts')).benchColdStart(15),
  sending: () => benchSending(3),
  fairness: benchFairness,
  ledger: benchLedger,
  sessions: async () => (await import('./sessions.ts')).benchSessions(3),
}
const chosen = Object.entries(parts).filter(([name]) => (values.only ?? name) === name)
if (chosen.length === 0) throw new Error(`--only takes one of ${Object.keys(parts).join(', ')}`)
for (const [, run] of chosen) await run()
// The dapps' clients leave timers behind.
process.exit(0)
