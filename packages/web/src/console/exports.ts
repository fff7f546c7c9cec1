import { keyward, type Schemas } from '../client.ts'
import { toCsv, visible } from '../ui/text.ts'

type Request = Schemas['Request']

const mostRows = 50_000

/** The transactions that a request was mined in, or else those that are signed for it. */
function hashesOf({ sending, fate }: Request): string[] {
  if (fate?.txHash && (fate.status === 'used' || fate.status === 'reverted')) return [fate.txHash]
  return [...(sending?.receipts.map(({ hash }) => hash) ?? []), ...(sending?.hashes ?? [])]
}

/** New columns go last, where they move none that a spreadsheet refers to. */
const columns: Readonly<Record<string, (request: Request) => string | undefined>> = {
  id: ({ id }) => id,
  time: ({ createdAt }) => createdAt,
  wallet: ({ walletId }) => walletId,
  source: ({ source }) => source,
  chain: ({ chain }) => chain,
  status: ({ status }) => status,
  summary: ({ summary }) => summary,
  spends: ({ intent }) =>
    intent.spends.map(({ amount, asset, to }) => `${amount} ${asset} to ${to}`).join('; '),
  merchant: ({ payment }) => payment?.merchant,
  rule: ({ decision }) => decision?.reasons[0]?.rule ?? decision?.reasons[0]?.budget,
  kind: ({ intent }) => intent.kind,
  method: ({ method }) => method,
  hash: (request) => hashesOf(request).join(' '),
  reason: ({ error, obstacle, decision }) =>
    error?.message ?? obstacle?.cause ?? decision?.reasons[0]?.message,
  fate: ({ fate, calls }) => fate?.status ?? calls?.map(({ status }) => status).join('; '),
  reference: ({ reference }) => reference,
  note: ({ note }) => note,
}

/** Has the browser save the requests that a query finds, as CSV. */
export async function exportRequests(query: Schemas['ListRequestsQuery']): Promise<void> {
  const rows = [Object.keys(columns)]
  for await (const request of keyward.listRequests({ ...query, limit: 100 })) {
    if (rows.length > mostRows) throw new Error(`That is over ${mostRows} requests; narrow it down`)
    const shown = visible(request)
    rows.push(Object.values(columns).map((cellOf) => cellOf(shown) ?? ''))
  }
  save('requests.csv', [toCsv(rows)])
}

/** Has the browser save the books from some time on, as CSV. */
export async function exportTransfers(since: string | undefined): Promise<void> {
  const parts: string[] = []
  for await (const part of keyward.exportTransfers(since ? { since } : {})) parts.push(part)
  save('transfers.csv', parts)
}

function save(name: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'text/csv' }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
