import type { Options } from './options.ts'

export interface State {
  readonly vpc: sst.aws.Vpc
  readonly database: sst.aws.Postgres
  /** Logs in as the user that owns the schema. */
  readonly ownerDatabaseUrl: $util.Output<string>
  /** Logs in as the user that `migrate` creates for the other parts. */
  readonly appDatabaseUrl: $util.Output<string>
  readonly rootKeyArn: $util.Output<string>
}

/** The network, the database and the root key: what must outlive every deploy. */
export function createState(options: Options): State {
  const { isProduction, bastion = false, maxStorageGb = 500, restoredFrom } = options
  const { ownerPasswordVersion: version } = options
  const kept = { protect: isProduction, retainOnDelete: isProduction }
  // Nodes, the Gateway and webhook endpoints are on the internet, so there has to be a NAT.
  const vpc = new sst.aws.Vpc('Network', { az: 2, bastion, nat: isProduction ? 'managed' : 'ec2' })
  const appUser = { username: 'keyward_app', password: newPassword('AppPassword') }
  const database = new sst.aws.Postgres('Database', {
    vpc,
    version: '17',
    instance: isProduction ? 't4g.medium' : 't4g.micro',
    storage: `${maxStorageGb} GB`,
    multiAz: isProduction,
    ...(version !== undefined && { password: newPassword(`OwnerPassword${version}`) }),
    proxy: { credentials: [appUser] },
    transform: {
      instance(args, resourceOptions) {
        Object.assign(resourceOptions, kept)
        // SST always asks for 20 GB, and RDS refuses to shrink a database or a snapshot that grew.
        resourceOptions.ignoreChanges = [
          ...(resourceOptions.ignoreChanges ?? []),
          'allocatedStorage',
        ]
        if (restoredFrom) {
          args.snapshotIdentifier = restoredFrom.snapshot
          delete args.allocatedStorage
        }
        args.deletionProtection = isProduction
        args.backupRetentionPeriod = isProduction ? 35 : 1
        args.skipFinalSnapshot = !isProduction
        if (isProduction) args.finalSnapshotIdentifier = `keyward-${$app.stage}-final`
      },
      proxy: { requireTls: true },
    },
  })
  const urls = {
    ownerDatabaseUrl: urlOf(database, database),
    appDatabaseUrl: urlOf(database, appUser),
  }
  if (restoredFrom) return { vpc, database, ...urls, rootKeyArn: $output(restoredFrom.rootKeyArn) }
  const rootKey = new aws.kms.Key(
    'RootKey',
    {
      description: `Wraps the data keys of Keyward's stage ${$app.stage}. Without it every wallet is lost`,
      enableKeyRotation: true,
      // So that it can be replicated to the region that a backup is restored in.
      multiRegion: isProduction,
      deletionWindowInDays: isProduction ? 30 : 7,
    },
    kept,
  )
  if (isProduction) protectFromDeletion(rootKey)
  return { vpc, database, ...urls, rootKeyArn: rootKey.arn }
}

/** Pulumi keeps it for as long as the name stays. It needs no escaping in a URL. */
function newPassword(name: string): $util.Output<string> {
  return new random.RandomPassword(name, { length: 32, special: false }).result
}

/** The host is the proxy's, whose certificate comes from a public authority. */
function urlOf(
  { host, port, database }: sst.aws.Postgres,
  { username, password }: Record<'username' | 'password', $util.Input<string>>,
): $util.Output<string> {
  const address = $interpolate`${host}:${port}/${database}?sslmode=verify-full`
  return $util.secret($interpolate`postgres://${username}:${password}@${address}`)
}

/** Pulumi's protection stops a deploy. This stops the console and the CLI as well. */
function protectFromDeletion(key: aws.kms.Key): void {
  const { accountId } = aws.getCallerIdentityOutput()
  const { partition } = aws.getPartitionOutput()
  const Statement = [
    {
      Effect: 'Allow',
      Principal: { AWS: $interpolate`arn:${partition}:iam::${accountId}:root` },
      Action: 'kms:*',
      Resource: '*',
    },
    { Effect: 'Deny', Principal: '*', Action: 'kms:ScheduleKeyDeletion', Resource: '*' },
  ]
  const policy = $jsonStringify({ Version: '2012-10-17', Statement })
  new aws.kms.KeyPolicy('RootKeyPolicy', { keyId: key.id, policy }, { retainOnDelete: true })
}
