import type { Options } from './options.ts'

interface Watched {
  readonly gateway: sst.aws.ApiGatewayV2
  readonly functions: Readonly<Record<string, sst.aws.Function>>
  readonly deadLetters: sst.aws.Queue
}

type Alarm = Omit<aws.cloudwatch.MetricAlarmArgs, 'comparisonOperator' | 'evaluationPeriods'> &
  Partial<aws.cloudwatch.MetricAlarmArgs>

/** Alarms, and the topic that they go to. */
export function createAlarms(
  options: Options,
  { gateway, functions, deadLetters }: Watched,
): aws.sns.Topic {
  const topic = new aws.sns.Topic('Alarms')
  if (options.alarmEmail) {
    const subscription = { topic: topic.arn, protocol: 'email', endpoint: options.alarmEmail }
    new aws.sns.TopicSubscription('AlarmEmail', subscription)
  }
  const alarm = (name: string, args: Alarm): aws.cloudwatch.MetricAlarm =>
    new aws.cloudwatch.MetricAlarm(name, {
      period: 60,
      statistic: 'Sum',
      comparisonOperator: 'GreaterThanThreshold',
      threshold: 0,
      evaluationPeriods: 1,
      treatMissingData: 'notBreaching',
      alarmActions: [topic.arn],
      okActions: [topic.arn],
      ...args,
    })

  for (const [name, { name: FunctionName }] of Object.entries(functions))
    alarm(`${name}Errors`, {
      namespace: 'AWS/Lambda',
      metricName: 'Errors',
      dimensions: { FunctionName },
    })
  alarm('ServerErrors', {
    namespace: 'AWS/ApiGateway',
    metricName: '5xx',
    dimensions: { ApiId: gateway.nodes.api.id },
    evaluationPeriods: 3,
  })
  alarm('DeadLetters', {
    namespace: 'AWS/SQS',
    metricName: 'ApproximateNumberOfMessagesVisible',
    dimensions: { QueueName: deadLetters.nodes.queue.name },
    statistic: 'Maximum',
  })

  // The sweep reports these, so their silence means that it has stopped.
  const swept = {
    namespace: 'Keyward',
    dimensions: { Stage: $app.stage },
    statistic: 'Maximum',
    evaluationPeriods: 5,
    treatMissingData: 'breaching',
  }
  alarm('OldestUnfinished', { ...swept, metricName: 'OldestUnfinishedSeconds', threshold: 900 })
  alarm('LedgerBehind', { ...swept, metricName: 'LedgerSecondsBehind', threshold: 900 })
  if (options.walletConnect) {
    const comparisonOperator = 'LessThanThreshold'
    alarm('SilentRelay', { ...swept, metricName: 'RelayWorkers', comparisonOperator, threshold: 1 })
  }
  return topic
}
