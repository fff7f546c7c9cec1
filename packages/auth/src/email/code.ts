import { createHmac, randomInt, timingSafeEqual } from 'node:crypto'
import { InputError, oneLine } from '@keyward/chains'
import {
  causeOf,
  idSchema,
  KeywardError,
  newId,
  patience,
  type SecretStore,
  sha256,
  throttle,
} from '@keyward/store'
import { and, eq, lt, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type App, appSchema, enterApp } from '../app/app.ts'

import { type Challenge, challenges } from '../challenge/challenge.sql.ts'
import {
  challengeMinutes,
  getChallenge,
  openChallenge,
  refused,
  spendChallenge,
} from '../challenge/challenge.ts'
import { emailSchema } from '../identity/email.ts'
import type { Proof } from '../identity/proof.ts'
import { networkOf, type Visitor } from '../visitor/visitor.ts'
import type { Mail, Mailer } from './mailer.ts'

const mostAttempts = 5

/** The store, with what sends mail. Without a mailer, nobody can log in by email. */
export interface MailStore extends SecretStore {
  readonly mailer: Mailer | undefined
}

export const emailStartSchema = appSchema.extend({ email: emailSchema })

const asDigits = (value: unknown): unknown => {
  if (typeof value === 'number') return String(value).padStart(6, '0')
  return typeof value === 'string' ? value.normalize('NFKC').replace(/[\s\p{Cf}-]/gu, '') : value
}
export const emailProofSchema = z.strictObject({
  challengeId: idSchema,
  code: z.preprocess(asDigits, z.string().regex(/^\d{6}$/, { error: 'must be six digits' })),
})

/** Keyed, since a plain hash of six digits is no secret. */
function macOf(
  key: Uint8Array,
  { id, subject }: Pick<Challenge, 'id' | 'subject'>,
  code: string,
): Buffer {
  return createHmac('sha256', key).update(`${id}|${subject}|${code}`).digest()
}

/** Mails a code. Whether the address has an account is never looked up, so nothing can tell. */
export async function sendCode(
  store: MailStore,
  visitor: Visitor,
  { appId, email }: z.output<typeof emailStartSchema>,
): Promise<Challenge> {
  const app = await enterApp(store, visitor, appId, 'email')
  const { mailer } = store
  if (!mailer) {
    throw new KeywardError('unavailable', 'No mail can be sent: set SMTP_URL, or KEYWARD_MAIL=ses')
  }
  const code = String(randomInt(1_000_000)).padStart(6, '0')
  return openChallenge(
    store,
    visitor.claim,
    async () => {
      await countCode(store, app, visitor, email)
      const challenge = {
        id: newId('chl'),
        tenantId: app.id,
        kind: 'email',
        subject: email,
      } as const
      const { id: keyId, key } = await store.keyring.current('login')
      return { ...challenge, expected: `${keyId}:${macOf(key, challenge, code).toString('hex')}` }
    },
    () => deliver(store, mailer, compose(app, email, code), code),
  )
}

async function countCode(
  store: MailStore,
  { id, options }: App,
  visitor: Visitor,
  email: string,
): Promise<void> {
  const rule = 'For login codes, one client may make'
  await throttle(store, `codes ${id} ${networkOf(visitor)}`, options.codesPerClient, { rule })
  for (const rate of options.codesPerAddress) {
    await throttle(store, `codes ${id} ${sha256(email)}`, rate, {
      rule: 'For login codes, one address may have',
    })
  }
}

function compose({ name }: App, to: string, code: string): Mail {
  const what = name === 'default' ? 'login code' : `login code for ${oneLine(name, 80)}`
  const lines = [
    `${code} is your ${what}.`,
    '',
    `It works once, for ${challengeMinutes} minutes. Give it to nobody: it opens your wallet.`,
    'If you did not ask for it, you can ignore this mail.',
  ]
  return { to, subject: `Your ${what}`, text: `${lines.join('\n')}\n` }
}

async function deliver(
  { log }: MailStore,
  mailer: Mailer,
  mail: Mail,
  code: string,
): Promise<void> {
  try {
    await mailer(mail, AbortSignal.timeout(patience))
  } catch (error) {
    const { command, responseCode = 0 } = error as { command?: string; responseCode?: number }
    // A server's refusal may quote the mail.
    const cause = causeOf(error).replaceAll(code, '<code>').replaceAll(mail.to, '<address>')
    log({ message: 'A login code could not be mailed', cause })
    if (command === 'RCPT TO' && responseCode >= 500) {
      throw new InputError('email', 'was refused by the mail server; check it for a typo')
    }
    throw new KeywardError('unavailable', 'The mail could not be sent; try again', {
      retryAfter: 5,
    })
  }
}

/**
 * Checks a code. The attempt is counted before it is looked at, so parallel guesses gain nothing.
 */
export async function proveEmail(
  store: MailStore,
  visitor: Visitor,
  appId: string | undefined,
  { challengeId: id, code }: z.output<typeof emailProofSchema>,
): Promise<Proof> {
  const challenge = await getChallenge(store, { id, kind: 'email', tenantId: appId }, 'code')
  const app = await enterApp(store, visitor, challenge.tenantId, 'email')
  const [keyId = '', mac = ''] = challenge.expected?.split(':') ?? []
  const key = await store.keyring.get(keyId)

  const [counted] = await store.db
    .update(challenges)
    .set({ attempts: sql`${challenges.attempts} + 1` })
    .where(and(eq(challenges.id, id), lt(challenges.attempts, mostAttempts)))
    .returning({ attempts: challenges.attempts })
  if (!counted) throw refused('This code was tried too often; ask for a new one')
  if (!timingSafeEqual(macOf(key, challenge, code), Buffer.from(mac, 'hex'))) {
    const attemptsLeft = mostAttempts - counted.attempts
    const advice = attemptsLeft > 0 ? 'check it and try again' : 'ask for a new one'
    throw new KeywardError('unauthorized', `The code is wrong; ${advice}`, { attemptsLeft })
  }
  // Should the login now meet an outage, the right code is still good.
  await store.db
    .update(challenges)
    .set({ attempts: sql`${challenges.attempts} - 1` })
    .where(eq(challenges.id, id))

  const email = challenge.subject ?? ''
  return {
    app,
    identity: { method: 'email', subject: email, label: email },
    spend: (tx) => spendChallenge(tx, id, 'code'),
  }
}
