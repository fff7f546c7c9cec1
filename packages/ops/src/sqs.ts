import { type Log, logFailure, readUrl, timeLeft, type Variables } from '@keyward/store'
import type { Jobs } from '@keyward/workflow'
import { signerFor } from './aws.ts'

/** SQS delays a message for this long at the most. Later work is the sweep's. */
const longestDelay = 900

/**
 * Hints that travel through SQS, if KEYWARD_QUEUE_URL is set. They carry no trace header, which
 * AWS's own SDK would add: by that, Lambda stops a function that has woken itself 16 times.
 */
export function readSqsJobs(variables: Variables, log: Log): Jobs | undefined {
  const queueUrl = readUrl(variables, 'KEYWARD_QUEUE_URL')
  if (!queueUrl) return undefined
  // On a queue of their own, slow endpoints cannot take up the consumers that transactions need.
  const webhookQueueUrl = readUrl(variables, 'KEYWARD_WEBHOOK_QUEUE_URL') ?? queueUrl
  const { client, endpoint } = signerFor(variables, 'SQS', 'KEYWARD_QUEUE_URL', 1)
  const headers = {
    'content-type': 'application/x-amz-json-1.0',
    'x-amz-target': 'AmazonSQS.SendMessage',
  }

  return {
    async hint(job, at) {
      // A hint that comes early finds nothing due, and is lost. So it is rounded up.
      const delay = at ? Math.max(Math.ceil(timeLeft(at.getTime() + 50) / 1000), 0) : 0
      if (delay > longestDelay) return
      const QueueUrl = job.lane === 'webhook' ? webhookQueueUrl : queueUrl
      const message = { QueueUrl, MessageBody: JSON.stringify(job), DelaySeconds: delay }
      try {
        const response = await client.fetch(endpoint ?? new URL(QueueUrl).origin, {
          headers,
          body: JSON.stringify(message),
          signal: AbortSignal.timeout(2000),
        })
        await response.text()
        if (!response.ok) throw new Error(`SQS answered HTTP ${response.status}`)
      } catch (error) {
        logFailure(log, 'A job hint failed', error)
      }
    },
  }
}
