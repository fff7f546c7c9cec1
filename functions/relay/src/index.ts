import type { ConnectSettings } from '@keyward/connect'
import { RelayWorker } from '@keyward/connect/worker'
import type { Core } from '@keyward/core'
import { logFailure } from '@keyward/store'

/** Runs the relay worker in this process, until `stop`. */
export function startRelay(core: Core, settings: ConnectSettings): { stop(): Promise<void> } {
  // WalletConnect's client leaves promises unattended, as when it unsubscribes during an outage.
  // By default one of those would end the process, and every session with it.
  const note = (error: unknown): void => logFailure(core.log, 'A promise failed unattended', error)
  process.on('unhandledRejection', note)
  const worker = new RelayWorker(core, settings)
  return { stop: () => worker.stop().finally(() => process.off('unhandledRejection', note)) }
}
