import {
  checkChains,
  checkDatabase,
  checkEffects,
  checkLedger,
  checkProviders,
  checkQueues,
  closeCore,
  type Finding,
  openCore,
  readSettings,
} from '@keyward/core'
import { causeOf, type Variables } from '@keyward/store'
import { type Command, print, withCore } from './command.ts'

export const doctor: Command = {
  name: 'doctor',
  summary:
    'Check the database, key providers, nodes, prices, the ledger and queues, and say what to fix',
  async run({ variables }) {
    const findings = await examine(variables)
    for (const { subject, found, fix, isWarning } of findings) {
      const level = isWarning ? 'warn' : fix ? 'FAIL' : 'ok  '
      print(`${level}  ${subject}: ${found}`, ...(fix ? [`      ${fix}.`] : []))
    }
    return findings.some(({ fix, isWarning }) => fix && !isWarning) ? 1 : 0
  },
}

async function examine(variables: Variables): Promise<Finding[]> {
  const settings = readSettings(variables)
  try {
    return await withCore(variables, async (core) =>
      (
        await Promise.all([
          checkDatabase(core),
          checkProviders(core, true),
          checkChains(core),
          checkEffects(core),
          checkLedger(core),
          checkQueues(core),
        ])
      ).flat(),
    )
  } catch (error) {
    // Remote providers and nodes can be tried without a database, which this core never reaches.
    const core = openCore({ ...settings, databaseUrl: 'postgres://127.0.0.1' }, { log: () => {} })
    const others = await Promise.all([checkProviders(core, false), checkChains(core)])
    await closeCore(core)
    const fix = 'Put that right first: wallets and their keys were not checked'
    return [{ subject: 'database', found: causeOf(error), fix }, ...others.flat()]
  }
}
