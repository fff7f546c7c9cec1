import { openSecret, type SecretStore, sealSecret } from '@keyward/store'
import type { PosSession } from './pos.sql.ts'

/**
 * In hex: the key in the QR code, the proposal's key pair, and the session's key once there is one.
 */
export type Keys = Record<'pairing' | 'publicKey' | 'privateKey', string> & { session?: string }

/** What an attempt's sealed keys are bound to. */
const keysContext = (id: string): string => `point of sale|${id}`

/** Seals keys for an attempt's row. */
export function sealKeys(store: SecretStore, { id }: PosSession, keys: Keys): Promise<string> {
  return sealSecret(store, JSON.stringify(keys), keysContext(id))
}

/** Opens an attempt's keys, while it has any. */
export async function keysOf(
  store: SecretStore,
  { id, keys }: PosSession,
): Promise<Keys | undefined> {
  return keys ? JSON.parse(await openSecret(store, keys, keysContext(id))) : undefined
}

/** The text of an attempt's QR code, while that can be scanned. */
export async function uriOf(store: SecretStore, pos: PosSession): Promise<string | undefined> {
  const { status, sessionTopic, pairingTopic, expiresAt } = pos
  if (status !== 'qr_ready' || sessionTopic || expiresAt <= store.clock.date()) return undefined
  const query = `symKey=${(await keysOf(store, pos))?.pairing}`
  const expiry = Math.floor(expiresAt.getTime() / 1000)
  return `wc:${pairingTopic}@2?expiryTimestamp=${expiry}&relay-protocol=irn&${query}`
}
