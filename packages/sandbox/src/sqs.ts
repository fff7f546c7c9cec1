import { hash, randomUUID } from 'node:crypto'
import { type AwsIdentity, refusalOfSignature } from './providers/sigv4.ts'
import { Refusal, type StandIn, startStandIn } from './stand-in.ts'

const arn = 'arn:aws:sqs:eu-west-1:123456789012:hints'
const refuse = (type: string, status = 400): Refusal =>
  new Refusal(status, { __type: `com.amazonaws.sqs#${type}` })

export interface Sqs extends StandIn<never> {
  readonly queueUrl: string
  readonly webhookQueueUrl: string
  /** Takes up to ten messages whose delay is over, as the event that Lambda makes of them. */
  receive(from?: string): { Records: ReturnType<typeof sqsRecord>[] }
}

/** A message as Lambda hands it to a function. */
export function sqsRecord(body: string): {
  messageId: string
  body: string
  [field: string]: unknown
} {
  const now = `${Date.now()}`
  return {
    messageId: randomUUID(),
    receiptHandle: randomUUID(),
    body,
    attributes: {
      ApproximateReceiveCount: '1',
      SentTimestamp: now,
      SenderId: 'AROASANDBOX',
      ApproximateFirstReceiveTimestamp: now,
    },
    messageAttributes: {},
    md5OfBody: hash('md5', body),
    eventSource: 'aws:sqs',
    eventSourceARN: arn,
    awsRegion: 'eu-west-1',
  }
}

/** A stand-in for SendMessage of two SQS queues, in the JSON protocol. */
export async function startSqs(caller: Omit<AwsIdentity, 'service'>): Promise<Sqs> {
  const queueUrl = 'https://sqs.eu-west-1.amazonaws.com/123456789012/hints'
  const webhookQueueUrl = queueUrl.replace('hints', 'webhook-hints')
  let waiting: { url: string; body: string; at: number }[] = []
  const standIn = await startStandIn<never>({
    operationOf: ({ headers }) => String(headers['x-amz-target']).replace('AmazonSQS.', ''),
    throttled: refuse('RequestThrottled'),
    broken: refuse('InternalFailure', 500),
    answer(call) {
      const refusal = refusalOfSignature(call, { ...caller, service: 'sqs' })
      if (refusal) throw refuse(refusal, 403)
      const isJson = call.headers['content-type'] === 'application/x-amz-json-1.0'
      if (!isJson || this.operationOf(call) !== 'SendMessage') throw refuse('InvalidAction')
      const { QueueUrl, MessageBody: body, DelaySeconds: delay = 0 } = JSON.parse(call.body)
      if (![queueUrl, webhookQueueUrl].includes(QueueUrl)) throw refuse('QueueDoesNotExist')
      if (!body || !Number.isInteger(delay) || delay < 0 || delay > 900)
        throw refuse('InvalidParameterValue')
      waiting.push({ url: QueueUrl, body, at: Date.now() + delay * 1000 })
      return { MessageId: randomUUID(), MD5OfMessageBody: hash('md5', body) }
    },
  })
  return {
    ...standIn,
    queueUrl,
    webhookQueueUrl,
    receive(from = queueUrl) {
      const ready = waiting.filter(({ url, at }) => url === from && at <= Date.now()).slice(0, 10)
      waiting = waiting.filter((message) => !ready.includes(message))
      return { Records: ready.map(({ body }) => sqsRecord(body)) }
    },
  }
}
