import { randomBytes } from 'node:crypto'
import { Identity } from '@keyward/keys'
import { readVariable } from '@keyward/store'
import { DataFolder } from '../data-folder.ts'
import { log } from '../installation.ts'
import { interruption } from '../interruption.ts'
import { listen } from '../listen.ts'
import { openEmbedded } from '../postgres/embedded.ts'
import { type Command, print } from './command.ts'

export const partyCommands: Command[] = [
  {
    name: 'party identity',
    summary: 'Make a secret and its public key, for a threshold party or for their caller',
    async run() {
      const secret = randomBytes(32)
      print(
        `# Public key: ${new Identity(secret).publicKey}`,
        `THRESHOLD_SECRET=${secret.toString('hex')}`,
      )
      return 0
    },
  },
  {
    name: 'party',
    summary: 'Run one of the three parties of the threshold provider',
    async run({ variables }) {
      const { openParty, readPartySettings } = await import('@keyward/party')
      const settings = readPartySettings(variables)
      const interrupted = interruption(false)
      const server = await listen(variables, 8790)
      const folder = new DataFolder({ KEYWARD_DATA_DIR: '.keyward-party', ...variables })
      const given = readVariable(variables, 'THRESHOLD_DATABASE_URL')
      if (!given) await folder.prepare()
      const embedded = given ? undefined : await openEmbedded(folder.path)
      try {
        const { app, close } = await openParty(settings, given ?? embedded?.url ?? '', log)
        server.serve(app.fetch)
        print(
          `Party ${settings.roster.indexOf(settings.identity.publicKey) + 1} is listening on ${server.url}`,
        )
        const loss = await Promise.race([interrupted, ...(embedded ? [embedded.lost] : [])])
        await server.drain()
        await close()
        if (loss) throw loss
        return 0
      } finally {
        await embedded?.stop()
      }
    },
  },
]
