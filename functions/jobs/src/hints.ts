import { type Job, type Jobs, type Log, logFailure } from '@keyward/core'
import type { PgBoss } from 'pg-boss'

const name = 'keyward'

/** Hints that travel through Postgres, for processes that stay up. */
export interface BossJobs extends Jobs {
  /** Starts sending hints, and has `work` take them. Until then they are dropped. */
  start(databaseUrl: string, work: (job: Job) => void): Promise<void>
  stop(): Promise<void>
}

/** The jobs interface on pg-boss, which is loaded only when it is started. */
export function bossJobs(log: Log): BossJobs {
  let boss: PgBoss | undefined
  const sending = new Set<string>()
  const complain = (error: unknown): void => logFailure(log, 'A job hint failed', error)

  return {
    async hint(job, at) {
      const isLater = at !== undefined && at > new Date()
      // One waiting hint of each kind says all there is to say about a lane.
      const singletonKey = `${job.id} ${isLater ? 'later' : 'now'}`
      if (!boss || sending.has(singletonKey)) return
      sending.add(singletonKey)
      await boss
        .send(name, job, { singletonKey, ...(isLater && { startAfter: at }) })
        .catch(complain)
      sending.delete(singletonKey)
    },

    async start(connectionString, work) {
      const { PgBoss } = await import('pg-boss')
      const starting = new PgBoss({
        connectionString,
        max: 2,
        schedule: false,
        useListenNotify: true,
      })
      starting.on('error', complain)
      try {
        // Processes race to create its schema. Postgres logs "already exists", and pg-boss goes on.
        await starting.start()
        await starting.createQueue(name, {
          policy: 'short',
          notify: true,
          retryLimit: 0,
          deleteAfterSeconds: 60,
        })
        const polling = {
          batchSize: 100,
          pollingIntervalSeconds: 1,
          notifyPollingIntervalSeconds: 2,
        }
        await starting.work<Job>(name, polling, async (jobs) => {
          for (const { data } of jobs) work(data)
        })
        boss = starting
      } catch (error) {
        logFailure(log, 'pg-boss did not start, so only the sweeper finds work', error)
        await starting.stop({ graceful: false }).catch(() => {})
      }
    },

    async stop() {
      const stopping = boss
      boss = undefined
      await stopping?.stop({ graceful: false }).catch(complain)
    },
  }
}
