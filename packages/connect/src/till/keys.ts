import { type Core, openSecret, sealSecret } from '@keyward/core'
import type { Till } from './till.sql.ts'

/**
 * In hex: the key in the QR code, the proposal's key pair, and the session's key once there is one.
 */
export type Keys = Record<'pairing' | 'publicKey' | 'privateKey', string> & { session?: string }

/** What an attempt's sealed keys are bound to. */
const keysContext = (id: string): string => `point of sale|${id}`

/** Seals keys for an attempt's row. */
export function sealKeys(core: Core, { id }: Till, keys: Keys): Promise<string> {
  return sealSecret(core, JSON.stringify(keys), keysContext(id))
}

/** Opens an attempt's keys, while it has any. */
export async function keysOf(core: Core, { id, keys }: Till): Promise<Keys | undefined> {
  return keys ? JSON.parse(await openSecret(core, keys, keysContext(id))) : undefined
}

/** The text of an attempt's QR code, while that can be scanned. */
export async function uriOf(core: Core, till: Till): Promise<string | undefined> {
  const { status, sessionTopic, pairingTopic, expiresAt } = till
  if (status !== 'qr_ready' || sessionTopic || expiresAt <= new Date()) return undefined
  const query = `symKey=${(await keysOf(core, till))?.pairing}`
  const expiry = Math.floor(expiresAt.getTime() / 1000)
  return `wc:${pairingTopic}@2?expiryTimestamp=${expiry}&relay-protocol=irn&${query}`
}
