import type { Options } from './options.ts'

/* What each part is given. It knows nothing of SST, so a test can run the parts with just this. */

export type Part = 'api' | 'payments' | 'jobs' | 'migrate' | 'relay'

/** What exists before the parts do. `Text` is a string, or Pulumi's promise of one. */
export interface Resources<Text> {
  readonly stage: string
  readonly databaseUrl: Text
  readonly rootKeyArn: Text
  readonly queueUrl: Text
  readonly queueArn: Text
  secret(name: string): Text
}

export interface Permission<Text> {
  actions: string[]
  resources: (Text | string)[]
  conditions?: { test: string; variable: string; values: string[] }[]
}

export interface Grant<Text> {
  readonly environment: Record<string, Text | string>
  readonly permissions: Permission<Text>[]
}

function tagged(tag: string, ...actions: string[]): Permission<never> {
  return {
    actions,
    resources: ['*'],
    conditions: [{ test: 'Null', variable: tag, values: ['false'] }],
  }
}

/** The address alone, of a sender that may be written as `Acme <login@acme.example>`. */
export function addressOf(sender: string): string {
  return /<(.*)>/.exec(sender)?.[1] ?? sender
}

/** SES also asks about the configuration set, and in its sandbox about the recipient. */
function sendingFrom(sender: string): Permission<never> {
  const conditions = [
    { test: 'StringEquals', variable: 'ses:FromAddress', values: [addressOf(sender)] },
  ]
  return { actions: ['ses:SendEmail', 'ses:SendRawEmail'], resources: ['*'], conditions }
}

/** A KMS key for each wallet has no ARN in advance, so its tags say that it is Keyward's. */
function walletKeys(part: Part): Permission<never>[] {
  const signing = tagged('aws:ResourceTag/keyward:tenant', 'kms:Sign', 'kms:GetPublicKey')
  if (part === 'migrate') return []
  if (part === 'payments' || part === 'relay') return [signing]
  return [
    signing,
    tagged('aws:RequestTag/keyward:wallet', 'kms:CreateKey', 'kms:TagResource'),
    { actions: ['kms:ListKeys', 'kms:DescribeKey', 'kms:ListResourceTags'], resources: ['*'] },
  ]
}

/** The variables and permissions of one part. */
export function grantOf<Text>(
  part: Part,
  options: Options,
  resources: Resources<Text>,
): Grant<Text> {
  const { secret } = resources
  const secrets = (...names: string[]): Record<string, Text> =>
    Object.fromEntries(names.map((name) => [name, secret(name)]))
  const is = (...parts: Part[]): boolean => parts.includes(part)
  const { mailFrom } = options
  const mails = is('api') && mailFrom !== undefined
  // The relay worker stays up, so it works on the queues that it wakes itself.
  const hints = is('api', 'payments', 'jobs')

  const environment = {
    DATABASE_URL: resources.databaseUrl,
    KEYWARD_POOL_SIZE: is('jobs', 'relay') ? '8' : '2',
    KEYWARD_KMS_KEY_ID: resources.rootKeyArn,
    KEYWARD_PROVIDERS: options.providers.join(),
    ...(is('migrate') ? secrets('KEYWARD_ADMIN_KEY') : secrets('KEYWARD_CHAINS')),
    ...(hints && { KEYWARD_QUEUE_URL: resources.queueUrl }),
    ...(is('api', 'payments') && { KEYWARD_LOG: 'calls' }),
    ...(is('jobs') && { KEYWARD_STAGE: resources.stage }),
    ...(mails && { KEYWARD_MAIL: 'ses', KEYWARD_MAIL_FROM: mailFrom }),
    ...(options.pay && is('payments', 'jobs') && secrets('PAY_API_KEY')),
    ...(options.walletConnect &&
      is('api', 'payments', 'relay') &&
      secrets('WALLETCONNECT_PROJECT_ID')),
    ...options.variables,
    ...secrets(...(options.secrets ?? [])),
  }
  const permissions: Permission<Text>[] = [
    {
      actions: is('migrate') ? ['kms:Decrypt', 'kms:Encrypt'] : ['kms:Decrypt'],
      resources: [resources.rootKeyArn],
    },
    ...(hints ? [{ actions: ['sqs:SendMessage'], resources: [resources.queueArn] }] : []),
    ...(mails ? [sendingFrom(mailFrom)] : []),
    ...(options.providers.includes('kms') ? walletKeys(part) : []),
  ]
  if (is('jobs')) {
    const actions = ['sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes']
    permissions.push({ actions, resources: [resources.queueArn] })
  }
  return { environment, permissions }
}

/** The routes of API Gateway that go to `payments`. Every other goes to `api`. */
export const paymentRoutes = [
  'ANY /v1/checkouts',
  'ANY /v1/checkouts/{proxy+}',
  'ANY /v1/payments',
  'ANY /v1/payments/{proxy+}',
  'ANY /v1/wallets/{id}/payments',
]
