import type { Options } from './options.ts'

/* What each part is given. It knows nothing of SST, so a test can run the parts with just this. */

export type Part = 'api' | 'payments' | 'jobs' | 'migrate' | 'relay'

/** What exists before the parts do. `Text` is a string, or Pulumi's promise of one. */
export interface Resources<Text> {
  readonly stage: string
  readonly ownerDatabaseUrl: Text
  readonly appDatabaseUrl: Text
  readonly rootKeyArn: Text
  readonly queue: { readonly url: Text; readonly arn: Text }
  readonly webhookQueue: { readonly url: Text; readonly arn: Text }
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

/** One version of the secret that holds a part's secret variables. */
export interface StoredSecrets<Text> {
  readonly arn: Text
  /** AWS makes it up anew for each change, so it says nothing of the values. */
  readonly versionId: Text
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

/** The variables of one part that nobody may see who can only read its configuration. */
function secretsOf<Text>(
  part: Part,
  options: Options,
  { secret, ownerDatabaseUrl, appDatabaseUrl }: Resources<Text>,
): Record<string, Text> {
  const named = (...names: string[]): Record<string, Text> =>
    Object.fromEntries(names.map((name) => [name, secret(name)]))
  const is = (...parts: Part[]): boolean => parts.includes(part)
  // A stage that is given another database has one user for it.
  const hasOtherDatabase =
    options.variables?.DATABASE_URL !== undefined || options.secrets?.includes('DATABASE_URL')
  const own = {
    DATABASE_URL: is('migrate') ? ownerDatabaseUrl : appDatabaseUrl,
    ...(is('migrate') && !hasOtherDatabase && { KEYWARD_APP_DATABASE_URL: appDatabaseUrl }),
    ...named(is('migrate') ? 'KEYWARD_ADMIN_KEY' : 'KEYWARD_CHAINS'),
    ...(options.pay && is('payments', 'jobs') && named('PAY_API_KEY')),
    ...(options.walletConnect &&
      is('api', 'payments', 'relay') &&
      named('WALLETCONNECT_PROJECT_ID')),
  }
  // The options have the last word.
  const kept = Object.entries(own).filter(([name]) => options.variables?.[name] === undefined)
  return { ...Object.fromEntries(kept), ...named(...(options.secrets ?? [])) }
}

/** The plain variables, the permissions and the secret variables of one part. */
export function grantOf<Text>(
  part: Part,
  options: Options,
  resources: Resources<Text>,
): Grant<Text> & { readonly secrets: Record<string, Text> } {
  const { queue, webhookQueue } = resources
  const queues = [queue.arn, webhookQueue.arn]
  const is = (...parts: Part[]): boolean => parts.includes(part)
  const { mailFrom } = options
  const mails = is('api') && mailFrom !== undefined
  // The relay worker stays up, so it works on the queues that it wakes itself.
  const hints = is('api', 'payments', 'jobs')

  const environment = {
    KEYWARD_POOL_SIZE: is('jobs', 'relay') ? '8' : '2',
    KEYWARD_KMS_KEY_ID: resources.rootKeyArn,
    KEYWARD_PROVIDERS: options.providers.join(),
    ...(hints && { KEYWARD_QUEUE_URL: queue.url, KEYWARD_WEBHOOK_QUEUE_URL: webhookQueue.url }),
    ...(is('relay') && { KEYWARD_RELAY_WEBHOOKS: 'on' }),
    ...(is('api', 'payments') && { KEYWARD_LOG: 'calls' }),
    ...(is('jobs') && { KEYWARD_STAGE: resources.stage }),
    ...(mails && { KEYWARD_MAIL: 'ses', KEYWARD_MAIL_FROM: mailFrom }),
    ...options.variables,
  }
  const permissions: Permission<Text>[] = [
    {
      actions: is('migrate') ? ['kms:Decrypt', 'kms:Encrypt'] : ['kms:Decrypt'],
      resources: [resources.rootKeyArn],
    },
    ...(hints ? [{ actions: ['sqs:SendMessage'], resources: queues }] : []),
    ...(mails ? [sendingFrom(mailFrom)] : []),
    ...(options.providers.includes('kms') ? walletKeys(part) : []),
  ]
  if (is('jobs')) {
    const actions = ['sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes']
    permissions.push({ actions, resources: queues })
  }
  const secrets = secretsOf(part, options, resources)
  const plain = Object.entries(environment).filter(([name]) => !(name in secrets))
  return { environment: Object.fromEntries(plain), permissions, secrets }
}

/**
 * Has a function read its secrets when it starts. It names the version, so a change replaces its
 * sandboxes, and until then they keep the secrets that they were deployed with.
 */
export function withSecrets<Text>(
  { environment, permissions }: Grant<Text>,
  { arn, versionId }: StoredSecrets<Text>,
): Grant<Text> {
  return {
    environment: { ...environment, KEYWARD_SECRET_ID: arn, KEYWARD_SECRET_VERSION: versionId },
    permissions: [...permissions, { actions: ['secretsmanager:GetSecretValue'], resources: [arn] }],
  }
}

/** The routes of API Gateway that go to `payments`. Every other goes to `api`. */
export const paymentRoutes = [
  'ANY /v1/checkouts',
  'ANY /v1/checkouts/{proxy+}',
  'ANY /v1/payments',
  'ANY /v1/payments/{proxy+}',
  'ANY /v1/wallets/{id}/payments',
]
