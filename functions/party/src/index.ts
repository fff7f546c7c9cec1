import { Identity, Party, type PartySettings } from '@keyward/keys'
import { readThreshold } from '@keyward/signer'
import { type Log, logFailure, readVariable, SetupError, type Variables } from '@keyward/store'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import postgres from 'postgres'
import { openStore } from './store.ts'

/** Checks a party's variables. */
export function readPartySettings(variables: Variables): PartySettings {
  const { secret, parties } = readThreshold(variables)
  const identity = new Identity(secret)
  const roster = parties.map(({ publicKey }) => publicKey)
  if (!roster.includes(identity.publicKey))
    throw new SetupError(
      `THRESHOLD_PARTIES lacks this party's own public key, ${identity.publicKey}`,
    )
  const caller = readVariable(variables, 'THRESHOLD_CALLER')?.toLowerCase() ?? ''
  if (!/^[\da-f]{64}$/.test(caller) || roster.includes(caller))
    throw new SetupError(
      "THRESHOLD_CALLER must be the public key of Keyward's own THRESHOLD_SECRET",
    )
  return { identity, roster, caller }
}

/** One party of the threshold provider, on any runtime that Hono has an adapter for. */
export async function openParty(
  settings: PartySettings,
  databaseUrl: string,
  log: Log,
): Promise<{ app: Hono; close(): Promise<void> }> {
  const sql = postgres(databaseUrl, {
    max: 4,
    connect_timeout: 5,
    idle_timeout: 60,
    onnotice: () => {},
  })
  const close = (): Promise<void> => sql.end({ timeout: 5 })
  const store = await openStore(sql, settings.identity.publicKey).catch(async (error: unknown) => {
    await close()
    throw error
  })
  const party = new Party(settings, store)
  const app = new Hono()
  app.get('/health', async (context) => {
    await sql`select`
    return context.json({ status: 'ok' })
  })
  app.post('/v1/:operation', bodyLimit({ maxSize: 256 * 1024 }), async (context) => {
    const body: unknown = await context.req.json().catch(() => undefined)
    const sealed = await party.answer(context.req.param('operation'), Object(body).sealed)
    return sealed ? context.json({ sealed }) : context.json({ code: 'unauthorized' }, 401)
  })
  app.onError((error, context) => {
    if ('getResponse' in error) return error.getResponse()
    logFailure(log, 'A call to the party failed', error)
    return context.json({ code: 'unavailable' }, 503)
  })
  return { app, close }
}
