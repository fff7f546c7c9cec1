import { type ConnectSettings, readConnectSettings } from '@keyward/connect'
import type { Core } from '@keyward/core'
import { withOwnJobs } from '@keyward/jobs'
import { readVariable, SetupError } from '@keyward/store'
import { hintWebhooks } from '@keyward/webhooks'
import { interruption } from '../interruption.ts'
import { type Command, print, withCore } from './command.ts'

/** Starts the relay worker. Its libraries are loaded only now. */
export async function loadRelay(
  core: Core,
  settings: ConnectSettings,
): Promise<{ stop(): Promise<void> }> {
  return (await import('@keyward/relay')).startRelay(core, settings)
}

export const relay: Command = {
  name: 'relay',
  summary: 'Run only the WalletConnect relay worker. Several share the sessions',
  async run({ variables }) {
    const settings = readConnectSettings(variables)
    if (!settings) throw new SetupError('The relay worker needs WALLETCONNECT_PROJECT_ID')
    const webhooks = readVariable(variables, 'KEYWARD_RELAY_WEBHOOKS')?.toLowerCase() ?? 'off'
    if (webhooks !== 'on' && webhooks !== 'off')
      throw new SetupError('KEYWARD_RELAY_WEBHOOKS must be on or off')
    const interrupted = interruption(false)
    await withCore(variables, async (given) => {
      const core = withOwnJobs(given)
      if (webhooks === 'on') hintWebhooks(core)
      const worker = await loadRelay(core, settings)
      print('The relay worker is running')
      await interrupted
      await worker.stop()
    })
    return 0
  },
}
