import { oneLine } from '@keyward/chains'
import {
  type KeyProvider,
  kmsProvider,
  litProvider,
  localProvider,
  ProviderError,
  type SigningThread,
  thresholdProvider,
  turnkeyProvider,
} from '@keyward/keys'
import type { Core } from '../core.ts'
import type { Database } from '../database/connect.ts'
import type { Keyring } from '../keyring/keyring.ts'
import type { Log } from '../log.ts'
import type { Failure } from '../request/request.sql.ts'
import { hostFor } from './host.ts'
import type { ProviderSettings } from './settings.ts'

/** Builds a provider. It loads its SDK and connects when it is first used. */
export function openProvider(
  settings: ProviderSettings,
  db: Database,
  keyring: Keyring,
  log: Log,
  thread: SigningThread | undefined,
): KeyProvider {
  const host = hostFor(db, settings.name)
  switch (settings.name) {
    case 'kms':
      return kmsProvider(settings, host)
    case 'turnkey':
      return turnkeyProvider(settings, host)
    case 'lit':
      return litProvider(settings, host)
    case 'threshold':
      return thresholdProvider(settings, host, (message) => log({ message }))
    default:
      return localProvider(keyring.forWallets(settings.name), settings.name, thread)
  }
}

/** The provider that a stored wallet names. */
export function providerNamed({ providers }: Core, name: string): KeyProvider {
  const provider = providers.find((each) => each.name === name)
  if (provider) return provider
  throw new ProviderError('denied', 'it is not enabled in KEYWARD_PROVIDERS')
}

/** Words a provider's error for the caller, and logs it. Any other error is thrown on. */
export function failureOfProvider(
  { log }: Core,
  error: unknown,
  { provider, walletId, task }: { provider: string; walletId: string; task: string },
): Failure {
  if (!(error instanceof ProviderError)) throw error
  const { fault } = error
  // A vendor's words can hold anything, also what Postgres cannot store.
  const message = `The ${provider} provider could not ${task}: ${oneLine(error.message, 400)}`
  log({ message, walletId, fault })
  const isPassing = fault === 'unavailable' || fault === 'throttled'
  return { code: 'unavailable', message, details: { fault, ...(isPassing && { retryAfter: 5 }) } }
}
