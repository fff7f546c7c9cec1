import { parseArgs } from 'node:util'
import { promises, violationsOf } from './check.ts'
import { sabotages } from './sabotage.ts'
import { runScenario } from './scenario.ts'
import { summaryOf } from './summary.ts'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    seconds: { type: 'string', default: '60' },
    sabotage: { type: 'string' },
  },
})
const [seed, seconds, sabotage] = [Number(values.seed), Number(values.seconds), values.sabotage]
if (!Number.isInteger(seed)) throw new Error('--seed takes a whole number')
if (!(seconds >= 3 && seconds <= 600)) throw new Error('--seconds takes a number from 3 to 600')
if (sabotage !== undefined && !Object.hasOwn(sabotages, sabotage))
  throw new Error(`--sabotage takes one of ${Object.keys(sabotages).join(', ')}`)

// An exit, unlike a signal, takes the run's processes with it.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

const evidence = await runScenario({ seed, seconds, sabotage })
const violations = violationsOf(evidence)
console.log({ seed, ...summaryOf(evidence), seconds: Math.round(process.uptime()) })
for (const name of Object.keys(promises)) {
  console.log(`${violations[name] ? 'BROKEN' : 'kept  '}  ${name}`)
  for (const violation of violations[name] ?? []) console.log(`          ${violation}`)
}
for (const output of evidence.crashes) console.log(`A process ended by itself:\n${output}`)
// The dapp's client leaves timers behind.
process.exit(Object.keys(violations).length + evidence.crashes.length > 0 ? 1 : 0)
