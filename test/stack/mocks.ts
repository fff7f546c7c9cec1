import { hash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { Socket } from 'node:net'
import { join } from 'node:path'
import * as aws from '@pulumi/aws'
import { runtime } from '@pulumi/pulumi'
import * as random from '@pulumi/random'

/* The process of one run: SST's globals, and mocks that answer for AWS and note each resource. */

const $run = JSON.parse(process.argv[2])
const { stage, work, platform } = $run
const $app = { name: 'keyward', stage }
const $cli = { paths: { root: work, work, platform }, state: { version: {} } }
Object.assign(globalThis, { $run, $app, $cli, $dev: false, aws, random })

const { connect } = Socket.prototype
Socket.prototype.connect = function (...args) {
  const [{ host }] = args.flat()
  if (host !== '127.0.0.1') throw new Error(`The stack tried to connect to ${host}`)
  return connect.apply(this, args)
}

const [account, region] = ['123456789012', 'us-east-1']
const unsealed = (value) => JSON.parse(JSON.stringify(value), (_, each) => opened(each))
const opened = (value) => (runtime.isRpcSecret(value) ? value.value : value)

const statementOf = ({ effect = 'Allow', actions, resources, principals, conditions }) => ({
  Effect: effect,
  Action: actions,
  Resource: resources,
  Condition: conditions,
  Principal: principals && Object.fromEntries(principals.map((p) => [p.type, p.identifiers])),
})

const lookups = {
  getPartition: () => ({ partition: 'aws' }),
  getRegion: () => ({ region, name: region }),
  getCallerIdentity: () => ({ accountId: account }),
  getAvailabilityZones: () => ({ names: [`${region}a`, `${region}b`] }),
  getAmi: () => ({ id: 'ami-1' }),
  getAuthorizationToken: () => ({ proxyEndpoint: 'images', userName: 'AWS', password: 'token' }),
  getPolicyDocument: ({ statements }) => ({
    statements,
    json: JSON.stringify({ Version: '2012-10-17', Statement: statements.map(statementOf) }),
  }),
}

/** What a provider adds to a resource's inputs. The same run gives the same values. */
const outputs = {
  'random:index/randomPassword:RandomPassword': (name) => ({ result: `password-of-${name}` }),
  'random:index/randomBytes:RandomBytes': () => ({ base64: 'AAAA' }),
  'aws:rds/instance:Instance': () => ({ endpoint: 'instance.example:5432', port: 5432 }),
  'aws:rds/proxy:Proxy': () => ({ endpoint: 'proxy.example' }),
  'aws:sqs/queue:Queue': (name) => ({ url: `https://sqs.example/${name}` }),
  'aws:apigatewayv2/api:Api': () => ({ apiEndpoint: 'https://api.example', executionArn: 'api' }),
  'docker-build:index:Image': () => ({ digest: 'sha256:1' }),
  // AWS's ids are not made from the value. They only change when it does, as these do.
  'aws:secretsmanager/secretVersion:SecretVersion': (_, { secretString }) => ({
    versionId: `version-${hash('sha256', secretString).slice(0, 24)}`,
  }),
}

const resources = []
const optionsByName = new Map()

function newResource({ type, name, inputs: sealed }) {
  const inputs = unsealed(sealed)
  const kind = { lambda: 'function:', secretsmanager: 'secret:' }[type.split(/[:/]/)[1]] ?? ''
  const arn = `arn:aws:${type.split(/[:/]/)[1]}:${region}:${account}:${kind}${name}`
  const added = { arn, ...outputs[type]?.(name, inputs) }
  const id = kind === 'secret:' ? arn : `${name}-id`
  resources.push({ type, name, inputs, ...added, ...optionsByName.get(`${type} ${name}`) })
  // SST makes up a new physical name in each run, and has Pulumi keep the first.
  return { id, state: { ...sealed, name, ...added } }
}

/** Runs the stack, and writes its resources down once nothing is left to wait for. */
export async function report(config, run) {
  Object.assign($app, await config.app({ stage }))
  const call = ({ token, inputs }) => lookups[token.split(':')[2]](unsealed(inputs))
  await runtime.setMocks({ newResource, call }, 'keyward', stage)
  await runtime.runInPulumiStack(() => {
    // Mocks are not told a resource's options.
    runtime.registerStackTransformation(({ type, name, opts: { protect, ignoreChanges } }) => {
      optionsByName.set(`${type} ${name}`, { protect, ignoreChanges })
    })
    return run(config.run)
  })
  process.on('beforeExit', () => {
    writeFileSync(join(work, 'resources.json'), JSON.stringify(resources))
  })
}
