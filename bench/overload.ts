import { poster } from '@keyward/sandbox'
import autocannon from 'autocannon'
import { withKeyward } from './keyward.ts'
import { measure, memoryOf, quantile, requestsOf, type Workload, warmUpSeconds } from './load.ts'
import { prepareWorkloads } from './workloads.ts'

/** Three times what a process works on at once by default. One key gets four fifths of that. */
const crowd = 3000
const seconds = 30

interface Reply {
  readonly status: number
  readonly milliseconds: number
  /** The first on a connection includes the wait for that to be accepted. */
  readonly isFirst: boolean
}

/** Floods a workload with callers that never pause, whatever they are told. */
async function flood(workload: Workload): Promise<Record<string, object>> {
  const replies: Reply[] = []
  const answered = new Set<unknown>()
  const { errors, duration } = await new Promise<autocannon.Result>((resolve, reject) => {
    const options = { url: workload.url, connections: crowd, duration: seconds, timeout: 25 }
    autocannon({ ...options, requests: requestsOf(workload) }, (error, result) =>
      error ? reject(error) : resolve(result),
    ).on('response', (client, status, _bytes, milliseconds) => {
      replies.push({ status, milliseconds, isFirst: !answered.has(client) })
      answered.add(client)
    })
  })
  const odd = replies.find(({ status }) => status !== 200 && status !== 503)
  if (odd) throw new Error(`A call of the flood was answered ${odd.status}`)
  console.log(`${answered.size} of ${crowd} connections were answered; ${errors} calls timed out.`)

  const p99Of = (some: Reply[]): number => {
    const waits = some.map(({ milliseconds }) => milliseconds)
    return Math.round(quantile(waits, 0.99))
  }
  const rowOf = (status: number): object => {
    const all = replies.filter((reply) => reply.status === status)
    const later = all.filter(({ isFirst }) => !isFirst)
    return { 'per second': Math.round(all.length / duration), 'p99 ms': p99Of(later) }
  }
  return {
    'Flood, signed': rowOf(200),
    'Flood, refused with 503': rowOf(503),
    "Flood, each connection's first": { 'p99 ms': p99Of(replies.filter(({ isFirst }) => isFirst)) },
  }
}

/** Signs one call after another, as a caller who has no part in the flood. None may be refused. */
async function bystander({ url, key, calls }: Workload): Promise<object> {
  const post = poster(url, key ?? '')
  const waits: number[] = []
  const end = performance.now() + seconds * 1000
  while (performance.now() < end) {
    for (const { path, body } of calls) {
      const start = performance.now()
      await post(path, body)
      waits.push(performance.now() - start)
    }
  }
  const perSecond = Number((waits.length / seconds).toFixed(1))
  return { 'per second': perSecond, 'p99 ms': Math.round(quantile(waits, 0.99)) }
}

/** What Keyward does with far more calls than it can sign, and how it is afterwards. */
export function benchOverload(): Promise<void> {
  return withKeyward(async (keyward) => {
    const { contended } = await prepareWorkloads(keyward)
    const calm = async (): Promise<object> => {
      const { perSecond, p99 } = await measure(contended, 4)
      return { 'per second': Math.round(perSecond), 'p99 ms': p99 }
    }
    await measure(contended, warmUpSeconds)
    const before = await calm()
    const [beside, flooded] = await Promise.all([
      bystander({ ...contended, key: keyward.adminKey }),
      flood(contended),
    ])
    console.table({ Before: before, ...flooded, 'Flood, another key': beside, After: await calm() })
    console.log(`Peak memory: ${memoryOf(keyward.pid).peak} MB without Postgres.`)
  })
}
