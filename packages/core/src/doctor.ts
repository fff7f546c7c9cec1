import { oneLine } from '@keyward/chains'
import { ProviderError } from '@keyward/keys'
import { isLate, readLags } from '@keyward/ledger'
import type { Network, Sender } from '@keyward/sending'
import type { VaultStore } from '@keyward/signer'
import { causeOf, deadlineIn, patience, type Store } from '@keyward/store'

/** One thing that was looked at. It is sound unless it has a `fix`. */
export interface Finding {
  readonly subject: string
  readonly found: string
  readonly fix?: string
  /** It is worth a look, and no fault of the installation. */
  readonly isWarning?: boolean
}

const settingsOf: Readonly<Record<string, string>> = {
  local: 'KEYWARD_MASTER_KEY',
  kms: 'AWS_REGION, the AWS credentials and their IAM policy',
  'kms-envelope': 'KEYWARD_KMS_KEY_ID, AWS_REGION, the AWS credentials and their IAM policy',
  turnkey: 'TURNKEY_ORGANIZATION_ID, the API key pair and TURNKEY_BASE_URL',
  threshold: "THRESHOLD_PARTIES, THRESHOLD_SECRET and each party's THRESHOLD_CALLER",
  lit: "LIT_API_KEY, LIT_API_URL and the account's credit",
}

/** Tries each enabled provider's credentials. Those that keep their keys in Postgres need it. */
export function checkProviders(
  { vault: { providers } }: VaultStore,
  hasDatabase: boolean,
): Promise<Finding[]> {
  const checkable = providers.filter(({ inProcess }) => hasDatabase || !inProcess)
  return Promise.all(
    checkable.map(async ({ name, check }) => {
      const subject = `provider ${name}`
      try {
        return { subject, found: oneLine(await check(deadlineIn(patience)), 200) }
      } catch (error) {
        const isOutage = error instanceof ProviderError && error.fault === 'unavailable'
        const fix = `Check ${isOutage ? 'the network, ' : ''}${settingsOf[name] ?? 'its settings'}`
        return { subject, found: oneLine(causeOf(error), 400), fix }
      }
    }),
  )
}

/** Checks that every node serves its chain, takes transactions and keeps up. */
export async function checkChains({ nodes }: Network): Promise<Finding[]> {
  return (await nodes.examine()).map(({ chain, position, block, problem }) => {
    const subject = `${chain} node ${position}`
    if (!problem) return { subject, found: `at block ${block}` }
    return { subject, found: `it ${problem}`, fix: 'Correct or remove its URL in KEYWARD_CHAINS' }
  })
}

/** Says how far each chain's watcher has got, and what holds it up. */
export async function checkLedger(sender: Sender): Promise<Finding[]> {
  return (await readLags(sender)).map((lag): Finding => {
    const { chain, block, blocksBehind, secondsBehind, headAgeSeconds, problem } = lag
    const subject = `ledger ${chain}`
    const at = block === null ? 'no block is read yet' : `at block ${block}`
    const found = `${at}, ${blocksBehind} blocks and ${secondsBehind} s behind`
    const late = isLate(sender, lag)
    if (problem) {
      const fix = 'Add a node that answers this, or see "When it is behind" in docs/ledger.md'
      return { subject, found: `${found}: ${oneLine(problem, 400)}`, fix, isWarning: !late }
    }
    if (late) return { subject, found, fix: 'Start Keyward, or let it catch up', isWarning: true }
    if (headAgeSeconds < 900) return { subject, found }
    const fix = 'Check that the node is syncing, unless this chain makes blocks only on demand'
    return { subject, found: `${at}; the latest is ${headAgeSeconds} s old`, fix, isWarning: true }
  })
}

/** Names the queues that are blocked, with the cause. */
export async function checkQueues({ db }: Store): Promise<Finding[]> {
  const blocked = await db.$client<{ id: string; obstacle: string; cause: string | null }[]>`
    select id, obstacle, obstacles -> 0 ->> 'cause' as cause
    from queues where obstacle is not null order by id limit 20`
  return blocked.map(({ id, obstacle, cause }) => ({
    subject: `queue ${id}`,
    found: `when last tried, ${cause ? `${obstacle}: ${cause}` : obstacle}`,
    isWarning: true,
    fix: `See GET /v1/wallets/${id.replace('/', '/queues/')}`,
  }))
}

interface Health {
  version: string
  isDurable: boolean
  isWritable: boolean
  /** The database's clock, in milliseconds. */
  now: number
  overdue: number
  creations: number
  providers: string[]
  canSearch: boolean
}

/** Looks at the database's settings, and for work in it that nobody is doing. */
export async function checkDatabase({
  db,
  clock,
  vault: { providers },
}: VaultStore): Promise<Finding[]> {
  const [health] = await db.$client<Health[]>`
    select
      current_setting('server_version') as version,
      current_setting('fsync') = 'on' and current_setting('synchronous_commit') <> 'off'
        as "isDurable",
      current_setting('transaction_read_only') = 'off' as "isWritable",
      (select count(*) from requests where due_at < now() - interval '5 minutes')::integer
        + (select count(*) from events where id = (select min(id) from unsealed_events)
          and created_at < now() - interval '5 minutes')::integer as overdue,
      (select count(*) from wallet_creations
        where due_at is not null and created_at < now() - interval '15 minutes')::integer
        as creations,
      array(select distinct provider from wallets) as providers,
      to_regclass('requests_by_text') is not null as "canSearch",
      extract(epoch from clock_timestamp())::float8 * 1000 as now`
  if (!health) throw new Error('The database gave no answer')
  const skew = Math.round(Math.abs(health.now - clock.now()) / 1000)
  const disabled = health.providers.filter((used) => !providers.some(({ name }) => name === used))

  const problems: [holds: unknown, found: string, fix: string][] = [
    [!health.isDurable, 'a crash could lose commits', 'Turn fsync and synchronous_commit on'],
    [!health.isWritable, 'it is read-only', 'Point DATABASE_URL at the primary'],
    [skew > 5, `its clock is ${skew} s from this machine's`, 'Synchronise both clocks'],
    [health.overdue, 'work has been due for over 5 minutes', 'Start Keyward, or read its log'],
    [
      health.creations,
      `${health.creations} wallet creations are stuck`,
      'See GET /v1/wallet-creations',
    ],
    [
      disabled.length,
      `wallets use ${disabled.join(', ')}, which is not enabled`,
      'Add it to KEYWARD_PROVIDERS',
    ],
  ]
  return [
    { subject: 'database', found: `Postgres ${health.version}, migrated; the root keys fit` },
    ...problems.flatMap(([holds, found, fix]) =>
      holds ? { subject: 'database', found, fix } : [],
    ),
    ...(health.canSearch ? [] : [unindexedSearch]),
  ]
}

const unindexedSearch: Finding = {
  subject: 'database',
  found: 'it lacked the extension pg_trgm, so a search reads every request',
  fix: 'Install it, and run as the owner: call index_request_text()',
  isWarning: true,
}
