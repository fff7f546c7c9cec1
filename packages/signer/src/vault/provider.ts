import { oneLine } from '@keyward/chains'
import { type KeyProvider, ProviderError, type SigningThread } from '@keyward/keys'
import {
  kmsProvider,
  litProvider,
  localProvider,
  thresholdProvider,
  turnkeyProvider,
} from '@keyward/keys/providers'
import type { Store } from '@keyward/store'
import type { Failure } from '../request/request.sql.ts'
import { hostFor } from './host.ts'
import type { Keyring } from './keyring.ts'
import type { ProviderSettings } from './settings.ts'

/** Builds a provider. It loads its SDK and connects when it is first used. */
export function openProvider(
  { db, log }: Store,
  settings: ProviderSettings,
  keyring: Keyring,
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

/** Words a provider's error for the caller, and logs it. Any other error is thrown on. */
export function failureOfProvider(
  { log }: Store,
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
