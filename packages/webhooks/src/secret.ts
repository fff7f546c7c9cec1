import { createHmac, randomBytes } from 'node:crypto'
import { decrypt, encrypt } from '@keyward/keys'
import type { Clock, SecretStore } from '@keyward/store'
import type { StoredSecret, Webhook } from './webhook.sql.ts'

const contextOf = (webhookId: string): string => `webhook secret|${webhookId}`

/** Makes a signing secret: as it is shown once, and as it is stored. */
export async function newSecret(
  { keyring }: SecretStore,
  webhookId: string,
): Promise<{ shown: string; stored: StoredSecret }> {
  const secret = randomBytes(32)
  const { id: keyId, key } = await keyring.current('secrets')
  return {
    shown: `whsec_${secret.toString('base64')}`,
    stored: { keyId, envelope: encrypt(key, secret, contextOf(webhookId)) },
  }
}

/** The secrets that still sign. */
export function inForce(clock: Clock, secrets: readonly StoredSecret[]): StoredSecret[] {
  return secrets.filter(({ until }) => !until || clock.now() < Date.parse(until))
}

/** The Standard Webhooks headers for a body, with a signature by each secret in force. */
export async function signedHeaders(
  { clock, keyring }: SecretStore,
  webhook: Webhook,
  id: string,
  body: string,
): Promise<Record<string, string>> {
  const timestamp = String(Math.floor(clock.now() / 1000))
  const signatures: string[] = []
  for (const { keyId, envelope } of inForce(clock, webhook.secrets)) {
    const secret = decrypt(await keyring.get(keyId), envelope, contextOf(webhook.id))
    if (!secret) throw new Error(`The secret of ${webhook.id} does not decrypt`)
    signatures.push(
      `v1,${createHmac('sha256', secret).update(`${id}.${timestamp}.${body}`).digest('base64')}`,
    )
  }
  return {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signatures.join(' '),
  }
}
