import type { Core } from '@keyward/core'
import { applyRetention, runJob, sweep } from '@keyward/jobs'
import { readLags } from '@keyward/ledger'
import { readBacklog } from '@keyward/ops'
import { openPay } from '@keyward/pay'
import { logFailure, readVariable } from '@keyward/store'
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda'
import { z } from 'zod'
import { lambda, log, variables } from './runtime.ts'

const pay = await openPay(variables)
const jobSchema = z.object({ lane: z.string(), id: z.string() })

/** Hints from SQS, or a schedule. Any schedule's event but that for retention means a sweep. */
export const handler = lambda((core) => async (event: Partial<SQSEvent> & { duty?: string }) => {
  if (event.Records) return consume(core, event.Records)
  const isDone = event.duty === 'retention' ? await applyRetention(core) : await sweep(core, pay)
  await report(core)
  if (!isDone) throw new Error('Some of the work failed; the log has the cause')
  return undefined
})

/** SQS may deliver a message twice or out of order, which a hint does not mind. */
async function consume(core: Core, records: SQSEvent['Records']): Promise<SQSBatchResponse> {
  const failures = await Promise.all(
    records.map(async ({ messageId, body }) => {
      try {
        const isDone = await runJob(core, pay, jobSchema.parse(JSON.parse(body)))
        return isDone ? [] : { itemIdentifier: messageId }
      } catch (error) {
        logFailure(log, `Message ${messageId} failed`, error)
        return { itemIdentifier: messageId }
      }
    }),
  )
  return { batchItemFailures: failures.flat() }
}

/** Writes what the alarms watch, in the format that CloudWatch turns into metrics. */
async function report(core: Core): Promise<void> {
  const { kinds, relayWorkers } = await readBacklog(core)
  const watchers = await readLags(core)
  const lags = watchers.flatMap(({ secondsBehind, headAgeSeconds }) => [
    secondsBehind,
    headAgeSeconds,
  ])
  const metrics = {
    OldestUnfinishedSeconds: Math.max(...kinds.map(({ oldestSeconds }) => oldestSeconds)),
    RelayWorkers: relayWorkers,
    LedgerSecondsBehind: Math.max(0, ...lags),
  }
  const Metrics = Object.keys(metrics).map((Name) => ({ Name }))
  const CloudWatchMetrics = [{ Namespace: 'Keyward', Dimensions: [['Stage']], Metrics }]
  const Stage = readVariable(variables, 'KEYWARD_STAGE') ?? 'unnamed'
  log({
    message: 'backlog',
    kinds,
    watchers,
    Stage,
    ...metrics,
    _aws: { Timestamp: Date.now(), CloudWatchMetrics },
  })
}
