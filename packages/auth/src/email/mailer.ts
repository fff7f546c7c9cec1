import { readAws, readVariable, SetupError, type Variables } from '@keyward/store'
import { readEmail } from '../identity/email.ts'

/** A plain-text mail. */
export interface Mail {
  readonly to: string
  readonly subject: string
  readonly text: string
}

/** Hands a mail to whoever delivers it, or throws. It gives up when the `signal` says so. */
export type Mailer = (mail: Mail, signal: AbortSignal) => Promise<void>

/** The mailer that the variables name, if any. Its library is loaded by the first mail. */
export function readMailer(variables: Variables): Mailer | undefined {
  const url = readVariable(variables, 'SMTP_URL')
  const service = readVariable(variables, 'KEYWARD_MAIL')?.toLowerCase() ?? (url && 'smtp')
  if (!service) return undefined
  const from = readVariable(variables, 'KEYWARD_MAIL_FROM')
  if (from && !readEmail(/^[^<>\r\n]*<(.*)>$/.exec(from)?.[1] ?? from)) {
    throw new SetupError('KEYWARD_MAIL_FROM must be like "Acme <login@acme.example>"')
  }
  if (service === 'smtp') return smtpMailer(url ?? '', from ?? 'login@keyward.localhost')
  if (service !== 'ses') throw new SetupError('KEYWARD_MAIL must be smtp or ses')
  if (from) return sesMailer(readAws(variables, 'SESV2', 'SES'), from)
  throw new SetupError('SES needs KEYWARD_MAIL_FROM: an address that it has verified')
}

function smtpMailer(url: string, from: string): Mailer {
  const host = /^smtps?:\/\//i.test(url) && URL.parse(url)?.hostname
  // A slash in the password would have its start taken for the host.
  if (!host || /^\w+:\/\/[^/?#]*[/?#].*@/.test(url)) {
    throw new SetupError(
      'SMTP_URL must look like smtp://user:password@host:587; percent-encode the password',
    )
  }
  // A code never crosses a network in the clear, unless the URL says requireTLS=false.
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host)
  const security = isLocal ? { ignoreTLS: true } : { requireTLS: true }
  const timeouts = {
    dnsTimeout: 8000,
    connectionTimeout: 8000,
    greetingTimeout: 8000,
    socketTimeout: 10_000,
  }
  return async (mail, signal) => {
    const { createTransport } = await import('nodemailer')
    const transport = createTransport({ url, ...security, ...timeouts })
    await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(new Error('it did not answer in time')))
      transport
        .sendMail({ ...mail, from, headers: { 'Auto-Submitted': 'auto-generated' } })
        .then(resolve, reject)
    }).finally(() => transport.close())
  }
}

function sesMailer(
  { region, endpoint, credentials }: ReturnType<typeof readAws>,
  from: string,
): Mailer {
  const options = { region, ...(endpoint && { endpoint }), ...(credentials && { credentials }) }
  const connect = async (): Promise<import('@aws-sdk/client-sesv2').SESv2> =>
    new (await import('@aws-sdk/client-sesv2')).SESv2(options)
  let client: ReturnType<typeof connect> | undefined
  return async ({ to, subject, text }, abortSignal) => {
    client ??= connect()
    // Sent raw, since SES takes a sender's name only in ASCII and leaves its encoding to us.
    const { default: Composer } = await import('nodemailer/lib/mail-composer')
    const Data = await new Composer({ from, to, subject, text }).compile().build()
    const message = { Destination: { ToAddresses: [to] }, Content: { Raw: { Data } } }
    await (await client).sendEmail(message, { abortSignal })
  }
}
