import { execFileSync } from 'node:child_process'
import { createAlarms } from './alarms.ts'
import {
  addressOf,
  grantOf,
  type Part,
  paymentRoutes,
  type Resources,
  withSecrets,
} from './grants.ts'
import { type Options, optionsOf } from './options.ts'
import { storeSecrets, titleOf } from './secrets.ts'
import { createState, type State } from './state.ts'

type Text = $util.Output<string>

/** A turn at a queue takes 20 seconds and a last step, and a sweep takes many at once. */
const jobSeconds = 120

/** Declares the whole of Keyward. Gives what `sst deploy` prints. */
export function deploy(): Record<string, Text> {
  const options = optionsOf($app.stage)
  execFileSync('npm', ['run', '--silent', 'build:aws'], { stdio: 'inherit' })
  const state = createState(options)
  const deadLetters = new sst.aws.Queue('DeadHints', {
    transform: { queue: { messageRetentionSeconds: 14 * 86_400 } },
  })
  const hints = (name: string): sst.aws.Queue =>
    new sst.aws.Queue(name, {
      // AWS asks for six times the timeout of the function that consumes it.
      visibilityTimeout: `${6 * jobSeconds} seconds`,
      dlq: { queue: deadLetters.arn, retry: 5 },
    })
  const queues = { queue: hints('Hints'), webhookQueue: hints('WebhookHints') }
  const resources = resourcesOf(options, state, queues)

  const lambda = (part: Part, seconds: number, dependsOn: $util.Resource[]): sst.aws.Function => {
    const grant = grantOf(part, options, resources)
    // SST lets the whole account assume the role, which it means to do for `sst dev` only.
    const assumeRolePolicy = aws.iam.assumeRolePolicyForPrincipal({
      Service: 'lambda.amazonaws.com',
    })
    return new sst.aws.Function(
      titleOf(part),
      {
        ...withSecrets(grant, storeSecrets(part, grant.secrets)),
        bundle: `functions/aws/dist/${part}`,
        handler: 'index.handler',
        runtime: 'nodejs24.x',
        architecture: 'x86_64',
        memory: '1024 MB',
        timeout: `${seconds} seconds`,
        vpc: state.vpc,
        // The next sweep is the retry of a failed one.
        retries: 0,
        dev: false,
        transform: { role: { assumeRolePolicy } },
      },
      { dependsOn },
    )
  }

  const migrated = new aws.lambda.Invocation('Migration', {
    functionName: lambda('migrate', 900, [state.database]).name,
    input: JSON.stringify({ deployedAt: new Date() }),
  })
  // API Gateway gives up after 30 seconds, and Keyward answers within 25.
  const [api, payments] = [lambda('api', 29, [migrated]), lambda('payments', 29, [migrated])]
  const jobs = lambda('jobs', jobSeconds, [migrated])

  const { rate, burst } = options.throttle ?? { rate: 1000, burst: 1000 }
  const gateway = new sst.aws.ApiGatewayV2('Gateway', {
    // Keyward answers for CORS itself, by each tenant's origins.
    cors: false,
    transform: {
      // With that, SST still sends an empty configuration, which AWS takes for "allow no origin".
      api: (args) => void delete args.corsConfiguration,
      stage: { defaultRouteSettings: { throttlingRateLimit: rate, throttlingBurstLimit: burst } },
    },
    ...(options.domain && { domain: options.domain }),
  })
  gateway.route('$default', api.arn)
  for (const route of paymentRoutes) gateway.route(route, payments.arn)

  for (const queue of Object.values(queues)) {
    queue.subscribe(jobs.arn, {
      batch: { size: 10, partialResponses: true },
      transform: { eventSourceMapping: { scalingConfig: { maximumConcurrency: 20 } } },
    })
  }
  new sst.aws.CronV2('Sweep', { schedule: 'rate(1 minute)', function: jobs.arn, retries: 0 })
  new sst.aws.CronV2('Retention', {
    schedule: 'rate(1 hour)',
    function: jobs.arn,
    event: { duty: 'retention' },
    retries: 0,
  })

  if (options.walletConnect) createRelay(options, state, resources, migrated)
  const functions = { Api: api, Payments: payments, Jobs: jobs }
  const alarms = createAlarms(options, { gateway, functions, deadLetters })
  return { url: gateway.url, alarms: alarms.arn, rootKey: state.rootKeyArn }
}

function resourcesOf(
  { mailFrom }: Options,
  { ownerDatabaseUrl, appDatabaseUrl, rootKeyArn }: State,
  queues: Pick<Resources<Text>, 'queue' | 'webhookQueue'>,
): Resources<Text> {
  if (mailFrom) new sst.aws.Email('Mail', { sender: addressOf(mailFrom) })
  const secrets = new Map<string, sst.Secret>()
  return {
    stage: $app.stage,
    ownerDatabaseUrl,
    appDatabaseUrl,
    rootKeyArn,
    ...queues,
    secret(variable) {
      const made =
        secrets.get(variable) ??
        new sst.Secret(variable, variable === 'KEYWARD_CHAINS' ? '{}' : undefined)
      secrets.set(variable, made)
      return made.value
    },
  }
}

function createRelay(
  options: Options,
  { vpc }: State,
  resources: Resources<Text>,
  migrated: $util.Resource,
): void {
  const { environment, permissions, secrets } = grantOf('relay', options, resources)
  const { arn, versionId } = storeSecrets('relay', secrets)
  // ECS reads these when a task starts. With the version in them, a change replaces the tasks.
  const ssm = Object.keys(secrets).map((name): [string, Text] => [
    name,
    $interpolate`${arn}:${name}::${versionId}`,
  ])
  const reading = { Effect: 'Allow', Action: 'secretsmanager:GetSecretValue', Resource: arn }
  const policy = $jsonStringify({ Version: '2012-10-17', Statement: [reading] })
  const count = options.isProduction ? 2 : 1
  new sst.aws.Service(
    'Relay',
    {
      cluster: new sst.aws.Cluster('Cluster', { vpc }),
      image: { dockerfile: 'Dockerfile' },
      command: ['relay'],
      cpu: '0.5 vCPU',
      memory: '1 GB',
      scaling: { min: count, max: count },
      environment: { AWS_REGION: options.region, ...environment },
      ssm: Object.fromEntries(ssm),
      permissions,
      dev: false,
      wait: true,
      // By default it would have a public address, a shell, and every secret of the account.
      transform: {
        service: {
          enableExecuteCommand: false,
          networkConfiguration: {
            assignPublicIp: false,
            subnets: vpc.privateSubnets,
            securityGroups: vpc.securityGroups,
          },
        },
        executionRole: { inlinePolicies: [{ name: 'inline', policy }] },
      },
    },
    { dependsOn: [migrated] },
  )
}
