import { beforeAll, describe, expect, it } from 'vitest'
import { declare, hasPlatform } from './stack/run.ts'

/* What infra/ declares, through SST's own components. Pulumi's mocks answer for AWS. */

const secrets = {
  KEYWARD_ADMIN_KEY: 'the-admin-key',
  KEYWARD_CHAINS: '{"eip155:1":{"rpc":["https://node.example/the-node-key"]}}',
  PAY_API_KEY: 'the-pay-key',
  WALLETCONNECT_PROJECT_ID: 'the-project-id',
  LIFI_API_KEY: 'the-lifi-key',
}
const options = {
  walletConnect: true,
  pay: true,
  providers: ['kms-envelope', 'kms'],
  mailFrom: 'login@acme.example',
  secrets: ['LIFI_API_KEY'],
}
const restoredFrom = { snapshot: 'last-night', rootKeyArn: 'arn:aws:kms:us-east-1:1:key/old' }
const runs = {
  production: { stage: 'production', options, secrets },
  redeployed: { stage: 'production', options, secrets: { ...secrets, KEYWARD_CHAINS: '{}' } },
  ordinary: {
    stage: 'dev',
    options: { throttle: { rate: 5, burst: 10 }, ownerPasswordVersion: 2 },
    secrets: { KEYWARD_ADMIN_KEY: secrets.KEYWARD_ADMIN_KEY },
  },
  restored: {
    stage: 'prod-2',
    options: { restoredFrom, bastion: true, maxStorageGb: 2000 },
    secrets,
  },
}
const functions = ['Api', 'Payments', 'Jobs', 'Migrate']

const all = (stack, type) => stack.filter((each) => each.type.endsWith(`:${type}`))
const named = (stack, name) => stack.find((each) => each.name === name && each.type[0] === 'a')
const parsed = (policy) => (typeof policy === 'string' ? JSON.parse(policy) : policy)
const variablesOf = (stack, part) => named(stack, `${part}Function`).inputs.environment.variables
const containerOf = (stack) => JSON.parse(named(stack, 'RelayTask').inputs.containerDefinitions)[0]

/** The resources on which a role's own policies allow any action that starts so. */
function reachOf(stack, role, prefix) {
  return named(stack, role)
    .inputs.inlinePolicies.flatMap(({ policy }) => parsed(policy).Statement)
    .filter(({ Action }) => [Action].flat().some((action) => action.startsWith(prefix)))
    .flatMap(({ Resource }) => Resource)
}

/** What is stored in a secret, in the version given if there is one. */
function stored(stack, arn, version) {
  const { inputs } = all(stack, 'SecretVersion').find(
    (each) => each.inputs.secretId === arn && (version ?? each.versionId) === each.versionId,
  )
  return JSON.parse(inputs.secretString)
}

/** The secrets that a part starts with, found as it or ECS would find them. */
function secretsOf(stack, part) {
  if (part !== 'Relay') {
    const { KEYWARD_SECRET_ID, KEYWARD_SECRET_VERSION } = variablesOf(stack, part)
    return stored(stack, KEYWARD_SECRET_ID, KEYWARD_SECRET_VERSION)
  }
  const entries = containerOf(stack).secrets.map(({ name, valueFrom }) => {
    const [, arn, key, version] = /^(.*:secret:[^:]+):(\w+)::([\w-]+)$/.exec(valueFrom)
    return [name, stored(stack, arn, version)[key]]
  })
  return Object.fromEntries(entries)
}

// .ci/run sets the variable, so that there a missing platform is a failure.
describe.skipIf(!hasPlatform && !process.env.REQUIRE_SST)('the stack', () => {
  const stacks = {}
  const stages = ['production', 'ordinary', 'restored']
  beforeAll(async () => {
    const declared = await declare(Object.values(runs))
    for (const name of Object.keys(runs)) stacks[name] = declared.shift()
  })

  it.each(stages)('lets only its own service assume each role: %s', (stage) => {
    const trusted = all(stacks[stage], 'Role').map(({ name, inputs }) => [
      name,
      parsed(inputs.assumeRolePolicy)
        .Statement.flatMap(({ Principal }) => Object.entries(Principal))
        .join(' and '),
    ])
    const only = (service) => `Service,${service}.amazonaws.com`
    expect(Object.fromEntries(trusted)).toEqual({
      ...Object.fromEntries(functions.map((part) => [`${part}Role`, only('lambda')])),
      DatabaseProxyRole: only('rds'),
      SweepRole: only('scheduler'),
      RetentionRole: only('scheduler'),
      ...{
        production: { RelayTaskRole: only('ecs-tasks'), RelayExecutionRole: only('ecs-tasks') },
        ordinary: { NetworkNatInstanceRole: only('ec2') },
        restored: { NetworkBastionRole: only('ec2') },
      }[stage],
    })
  })

  it("restores a snapshot at the snapshot's own size, under the root key that opens it", () => {
    const { inputs } = named(stacks.restored, 'DatabaseInstance')
    expect(inputs).not.toHaveProperty('allocatedStorage')
    expect(inputs).toMatchObject({ snapshotIdentifier: 'last-night', maxAllocatedStorage: 2000 })
    expect(all(stacks.restored, 'Key')).toEqual([])
    expect(variablesOf(stacks.restored, 'Api').KEYWARD_KMS_KEY_ID).toBe(restoredFrom.rootKeyArn)
  })

  it.each(['production', 'ordinary'])('sizes a new database, and never again: %s', (stage) => {
    const { inputs, ignoreChanges } = named(stacks[stage], 'DatabaseInstance')
    expect(inputs).toMatchObject({ allocatedStorage: 20, maxAllocatedStorage: 500 })
    expect(ignoreChanges).toEqual(expect.arrayContaining(['allocatedStorage', 'identifier']))
  })

  it("protects production's database and root key, and no other stage's", () => {
    const protection = (stack) => [
      named(stack, 'DatabaseInstance').inputs.deletionProtection,
      named(stack, 'DatabaseInstance').protect,
      named(stack, 'RootKey').protect,
      all(stack, 'KeyPolicy').length > 0,
    ]
    expect(protection(stacks.production)).toEqual([true, true, true, true])
    expect(protection(stacks.ordinary)).toEqual([false, false, false, false])
  })

  it.each(stages)('has secrets nowhere but in Secrets Manager and the database: %s', (stage) => {
    // SST's own records are in its state, and are not resources in AWS.
    const holders = stacks[stage].filter(
      ({ type, inputs }) =>
        !type.startsWith('sst:') && /the-[a-z]+-(key|id)|password-of-/.test(JSON.stringify(inputs)),
    )
    expect(new Set(holders.map(({ type }) => type))).toEqual(
      new Set(['aws:secretsmanager/secretVersion:SecretVersion', 'aws:rds/instance:Instance']),
    )
  })

  it('gives each part its own secrets, and no right to read any others', () => {
    const { production } = stacks
    const { KEYWARD_ADMIN_KEY, KEYWARD_CHAINS, PAY_API_KEY, WALLETCONNECT_PROJECT_ID } = secrets
    const everyone = { DATABASE_URL: expect.any(String), LIFI_API_KEY: secrets.LIFI_API_KEY }
    const expected = {
      Api: { KEYWARD_CHAINS, WALLETCONNECT_PROJECT_ID },
      Payments: { KEYWARD_CHAINS, WALLETCONNECT_PROJECT_ID, PAY_API_KEY },
      Jobs: { KEYWARD_CHAINS, PAY_API_KEY },
      Migrate: { KEYWARD_ADMIN_KEY, KEYWARD_APP_DATABASE_URL: expect.any(String) },
      Relay: { KEYWARD_CHAINS, WALLETCONNECT_PROJECT_ID },
    }
    for (const [part, own] of Object.entries(expected)) {
      expect(secretsOf(production, part)).toEqual({ ...everyone, ...own })
      const role = part === 'Relay' ? 'RelayExecutionRole' : `${part}Role`
      const { arn } = named(production, `${part}Secrets`)
      expect(reachOf(production, role, 'secretsmanager:')).toEqual([arn])
      expect(reachOf(production, role, 'ssm:')).toEqual([])
    }
    expect(reachOf(production, 'RelayTaskRole', 'secretsmanager:')).toEqual([])
  })

  it('restarts the parts whose secret has changed, and no other', () => {
    const settingsOf = (stack, part) =>
      JSON.stringify(part === 'Relay' ? containerOf(stack) : variablesOf(stack, part))
    const changed = [...functions, 'Relay'].filter(
      (part) => settingsOf(stacks.production, part) !== settingsOf(stacks.redeployed, part),
    )
    expect(changed).toEqual(['Api', 'Payments', 'Jobs', 'Relay'])
    for (const part of changed) expect(secretsOf(stacks.redeployed, part).KEYWARD_CHAINS).toBe('{}')
  })

  it('tells a part of a changed secret by the id that AWS gave its version, and no more', () => {
    const settingsOf = (stack) =>
      all(stack, 'SecretVersion').reduce(
        (text, { versionId }) => text.replaceAll(versionId, ''),
        JSON.stringify([containerOf(stack), functions.map((part) => variablesOf(stack, part))]),
      )
    expect(settingsOf(stacks.redeployed)).toBe(settingsOf(stacks.production))
  })

  it.each(stages)("has only migrate use the database's owner, through the proxy: %s", (stage) => {
    const stack = stacks[stage]
    const loginOf = (url) => {
      const { username, password, hostname } = new URL(url)
      expect(hostname).toBe('proxy.example')
      return { username, password }
    }
    const migrate = secretsOf(stack, 'Migrate')
    const [owner, user] = [migrate.DATABASE_URL, migrate.KEYWARD_APP_DATABASE_URL].map(loginOf)
    expect(named(stack, 'DatabaseInstance').inputs).toMatchObject(owner)
    expect([user.username, user.password === owner.password]).toEqual(['keyward_app', false])
    for (const part of ['Api', 'Payments', 'Jobs', ...(stage === 'production' ? ['Relay'] : [])])
      expect(loginOf(secretsOf(stack, part).DATABASE_URL)).toEqual(user)

    const known = named(stack, 'DatabaseProxy').inputs.auths.map(({ secretArn }) => secretArn)
    expect(known.map((arn) => stored(stack, arn))).toEqual([owner, user])
    expect(reachOf(stack, 'DatabaseProxyRole', 'secretsmanager:')).toEqual(known)
  })

  it("keeps the owner's password that SST made, until the options ask for another", () => {
    const passwordOf = (stack) => named(stack, 'DatabaseInstance').inputs.password
    expect([stacks.production, stacks.ordinary].map(passwordOf)).toEqual([
      'password-of-DatabasePassword',
      'password-of-OwnerPassword2',
    ])
  })

  it('throttles the gateway, by default or as the options say', () => {
    const throttleOf = (stack) => named(stack, 'GatewayStage').inputs.defaultRouteSettings
    expect([stacks.production, stacks.ordinary].map(throttleOf)).toEqual([
      { throttlingRateLimit: 1000, throttlingBurstLimit: 1000 },
      { throttlingRateLimit: 5, throttlingBurstLimit: 10 },
    ])
  })

  it('gives webhooks a queue of their own, so that slow endpoints delay no transaction', () => {
    const { production } = stacks
    const queues = ['HintsQueue', 'WebhookHintsQueue'].map((name) => named(production, name))
    const arns = queues.map(({ arn }) => arn)
    const consumed = all(production, 'EventSourceMapping').map(({ inputs }) => inputs)
    expect(consumed.map(({ eventSourceArn }) => eventSourceArn).toSorted()).toEqual(arns)
    const { arn: jobs } = named(production, 'JobsFunction')
    for (const { functionName, scalingConfig } of consumed)
      expect([functionName, scalingConfig]).toEqual([jobs, { maximumConcurrency: 20 }])
    expect(reachOf(production, 'JobsRole', 'sqs:ReceiveMessage')).toEqual(arns)
    for (const part of ['Api', 'Payments', 'Jobs']) {
      expect(variablesOf(production, part).KEYWARD_WEBHOOK_QUEUE_URL).toBe(queues[1].url)
      expect(reachOf(production, `${part}Role`, 'sqs:SendMessage')).toEqual(arns)
    }
  })
})
