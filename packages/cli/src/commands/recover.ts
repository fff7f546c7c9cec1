import { recover as compare, type Recovery } from '@keyward/sending'
import { instantSchema } from '@keyward/store'
import { type Command, jsonFlag, print, UsageError, withCore } from './command.ts'

export const recover: Command = {
  name: 'recover',
  summary: 'Report what the chains have of each wallet and the database lacks, as after a restore',
  flags: {
    wallet: { value: 'id', about: 'Only this wallet, by its id or address' },
    since: { value: 'time', about: "Leave out what is older, such as before the backup's time" },
    limit: { value: 'count', about: 'The most to read for a wallet on a chain. Default 1000' },
    ...jsonFlag,
  },
  example: '--since 2026-03-01T09:00:00Z',
  run({ variables, flags }) {
    const query = readQuery(flags)
    return withCore(variables, async (core) => {
      if (core.nodes.chains.length === 0)
        throw new UsageError('KEYWARD_CHAINS has no node, so there is no chain to compare with')
      const reports: Recovery[] = []
      const wallets = new Set<string>()
      for await (const report of compare(core, query)) {
        wallets.add(report.walletId)
        if (report.missing.length === 0 && !report.problem) continue
        reports.push(report)
        if (!flags.json) print(...show(report), '')
      }
      if (query.walletId && wallets.size === 0)
        throw new UsageError('--wallet: there is no such wallet on a chain that has a node')
      print(
        flags.json
          ? JSON.stringify({ wallets: wallets.size, reports }, null, 2)
          : summaryOf(wallets.size, reports),
      )
      if (reports.some(({ problem }) => problem)) return 1
      return reports.length > 0 ? 3 : 0
    })
  },
}

function readQuery(flags: Readonly<Record<string, unknown>>): Parameters<typeof compare>[1] {
  const limit = Number(flags.limit ?? 1000)
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new UsageError('--limit must be a whole number above 0')
  const since = instantSchema.optional().safeParse(flags.since)
  if (!since.success)
    throw new UsageError('--since must be a date, or a time with its zone: 2026-03-01T09:00:00Z')
  if (since.data && since.data > new Date()) throw new UsageError('--since is in the future')
  return { walletId: flags.wallet as string | undefined, since: since.data, limit }
}

function show({ walletId, address, chain, missing, problem }: Recovery): string[] {
  return [
    `${walletId} (${address}) on ${chain}`,
    ...missing.flatMap(({ nonce, hash, minedAt, summary, requests }) => [
      `  ${nonce === null ? 'sponsored' : `nonce ${nonce}`}  ${minedAt ?? 'not mined yet'}  ${hash ?? ''}`.trimEnd(),
      `    ${summary}`,
      ...requests.map((request) => `    ${adviceFor(request, hash)}`),
      ...(requests.length === 0 && hash ? ['    No request in the database does the same.'] : []),
    ]),
    ...(problem ? [`  INCOMPLETE: ${problem}`] : []),
  ]
}

function adviceFor(
  { id, status, hasNonce, call }: Recovery['missing'][number]['requests'][number],
  hash: string | null,
): string {
  const name = call ? `call ${call} of ${id}` : id
  const isInQueue = status === 'queued' || status === 'submitted'
  if (hasNonce && isInQueue) return `It is ${name}, which Keyward ends by itself.`
  const same = `It does the same as ${name} (${status})`
  if (!isInQueue && status !== 'pending_approval') return `${same}, so that may have been paid.`
  const first = isInQueue ? '' : ' approve it, which sends nothing, and'
  const when = call ? ' once that call is held' : ''
  return `${same}. If this was it,${first} run${when}: keyward requests settle ${id} --sent ${hash}`
}

function summaryOf(wallets: number, reports: readonly Recovery[]): string {
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? '' : 's'}`
  const missing = reports.reduce((sum, report) => sum + report.missing.length, 0)
  const failed = reports.filter(({ problem }) => problem).length
  return [
    `Compared ${count(wallets, 'wallet')} with their chains.`,
    `The database lacks ${missing === 0 ? 'no transaction' : count(missing, 'transaction')}${failed > 0 ? ' of those that could be read' : ''}.`,
    ...(failed > 0 ? [`${count(failed, 'comparison')} could not be finished.`] : []),
  ].join(' ')
}
