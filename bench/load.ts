import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import autocannon from 'autocannon'

export const connections = 32
export const warmUpSeconds = 12

/** Calls that each connection sends in turn, over and over. */
export interface Workload {
  readonly url: string
  readonly key?: string
  /** Each call has a new Idempotency-Key, as the SDK's calls do. */
  readonly isKeyed?: boolean
  readonly calls: readonly { path: string; body: unknown }[]
}

export interface Measurement {
  readonly perSecond: number
  readonly p99: number
  readonly answered: number
}

function withNewKey(request: autocannon.Request): autocannon.Request {
  return { ...request, headers: { ...request.headers, 'idempotency-key': randomUUID() } }
}

/** A workload's calls, as the load generator takes them. */
export function requestsOf({ key, isKeyed, calls }: Workload): autocannon.Request[] {
  return calls.map(({ path, body }) => ({
    method: 'POST',
    path,
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
    ...(isKeyed && { setupRequest: withNewKey }),
  }))
}

/** Runs a workload for some seconds. Any reply but 200 fails the run. */
export async function measure(workload: Workload, seconds: number): Promise<Measurement> {
  const requests = requestsOf(workload)
  let opened = 0
  let startedAt = 0
  const result = await autocannon({
    url: workload.url,
    connections,
    duration: seconds,
    requests,
    // Each connection starts elsewhere in the list, or all would be on the same wallet at once.
    setupClient(client) {
      const start = Math.floor((opened++ * requests.length) / connections)
      client.setRequests(
        [...requests.slice(start), ...requests.slice(0, start)].map((each) => ({ ...each })),
      )
      // The generator's own clock includes building each connection's calls, before any is sent.
      startedAt = Date.now()
    },
  })
  const answered = result.statusCodeStats?.['200']?.count ?? 0
  if (result.errors > 0 || answered !== result.requests.total) {
    throw new Error(`Not every call succeeded: ${JSON.stringify(result.statusCodeStats)}`)
  }
  const elapsed = (result.finish.getTime() - startedAt) / 1000
  return { perSecond: answered / elapsed, p99: result.latency.p99, answered }
}

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5)
}

/**
 * Measures workloads in turn, and prints each as a ratio to the first. Gives how many calls each
 * answered. A shared machine's speed drifts within seconds, so ratios are taken round by round.
 */
export async function compare(
  workloads: Readonly<Record<string, Workload>>,
  seconds: number,
  rounds: number,
): Promise<number[]> {
  const results = Object.entries(workloads).map(([name, workload]) => ({
    name,
    workload,
    runs: [] as Measurement[],
  }))
  for (let round = 0; round <= rounds; round++) {
    for (const { workload, runs } of results) {
      runs.push(await measure(workload, round === 0 ? warmUpSeconds : seconds))
      // One's sealing must not run on into the next one's turn.
      await sleep(1500)
    }
  }
  const [, ...base] = results[0]?.runs ?? []
  const rows = results.map(({ name, runs: [, ...runs] }) => {
    const ratios = runs.map((run, round) => run.perSecond / (base[round]?.perSecond ?? 0))
    const row = {
      'per second': Math.round(median(runs.map(({ perSecond }) => perSecond))),
      ratio: Number(median(ratios).toFixed(2)),
      range: `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
      'p99 ms': median(runs.map(({ p99 }) => p99)),
    }
    return [name, row]
  })
  console.log(
    `${connections} connections; the median of ${rounds} rounds of ${seconds} s, after one to warm up.`,
  )
  console.table(Object.fromEntries(rows))
  return results.map(({ runs }) => runs.reduce((sum, { answered }) => sum + answered, 0))
}

/** A process's memory in MB. Where the kernel keeps no peak, that is what it holds now. */
export function memoryOf(pid: number | undefined): { now: number; peak: number } {
  const read = (field: string): number => {
    const kilobytes =
      process.platform === 'linux'
        ? new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
        : execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`], { encoding: 'utf8' })
    return Math.round((Number(kilobytes) * 1024) / 1e6)
  }
  return { now: read('VmRSS'), peak: read('VmHWM') }
}
