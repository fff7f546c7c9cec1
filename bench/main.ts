import { parseArgs } from 'node:util'
import { benchSending } from './sending.ts'
import { benchSigning } from './signing.ts'

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '8' },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string' },
  },
})
const rounds = Number(values.rounds)

if (values.only !== 'sending') await benchSigning(Number(values.seconds), rounds)
if (values.only !== 'signing') await benchSending(rounds)
