import { type Core, closeCore, openCore, readSettings } from '@keyward/core'
import { logTo, openMonitor, readSecrets, readSqsJobs } from '@keyward/ops'
import { readVariable, SetupError, type Variables } from '@keyward/store'
import { hintWebhooks } from '@keyward/webhooks'

// Secrets join the environment, since libraries such as OpenTelemetry's read theirs from there.
export const variables: Variables = Object.assign(process.env, await readSecrets(process.env))
export const log = logTo((line) => process.stdout.write(`${line}\n`))
export const monitor = await openMonitor(variables, log)

/** A sandbox that was frozen for longer may hold connections that have been dropped unseen. */
const freshMilliseconds = 240_000

/** Opens what operations need. It makes no connection yet. */
export function connect(given: Variables = variables): Core & { url: string } {
  const { databaseUrl, ...settings } = readSettings(given)
  if (!databaseUrl) throw new SetupError('DATABASE_URL is required')
  const jobs = readSqsJobs(given, log)
  return {
    ...openCore({ ...settings, databaseUrl }, { log, jobs, trace: monitor.trace }),
    url: databaseUrl,
  }
}

interface Kept<Event, Result> {
  readonly core: Core
  readonly hints: { flush(): Promise<void> } | undefined
  handle(event: Event): Promise<Result>
  usedAt: number
}

/**
 * Makes a Lambda handler. What `open` gives is kept for later invocations of the same sandbox, for
 * speed alone. Everything that an invocation has to do is done before it returns.
 */
export function lambda<Event, Result>(
  open: (core: Core) => (event: Event) => Promise<Result>,
): (event: Event) => Promise<Result> {
  let kept: Kept<Event, Result> | undefined
  return async (event) => {
    if (!kept || Date.now() > kept.usedAt + freshMilliseconds) {
      if (kept) closeCore(kept.core).catch(() => {})
      const core = connect()
      const hints = readVariable(variables, 'KEYWARD_QUEUE_URL') ? hintWebhooks(core) : undefined
      kept = { core, hints, handle: open(core), usedAt: 0 }
    }
    try {
      return await kept.handle(event)
    } finally {
      kept.usedAt = Date.now()
      await Promise.all([kept.hints?.flush(), monitor.flush()])
    }
  }
}
