import { timingSafeEqual } from 'node:crypto'
import type { Core } from '@keyward/core'
import { readLags } from '@keyward/ledger'
import { KeywardError, sha256 } from '@keyward/store'
import { Gauge, Histogram, Registry } from 'prom-client'
import { readBacklog } from './backlog.ts'

export interface Metrics {
  count(operation: string, status: number, seconds: number): void
  /** Answers Prometheus, if it has the token. */
  scrape(core: Core, authorization: string | undefined): Promise<Response>
}

/** Calls are counted by this process. The backlog is read from the database at each scrape. */
export function openMetrics(token: string): Metrics {
  const registry = new Registry()
  const registers = [registry]
  const calls = new Histogram({
    name: 'keyward_call_seconds',
    help: 'HTTP calls that this process has answered',
    labelNames: ['operation', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 25],
    registers,
  })
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `keyward_${name}`, help, labelNames, registers })
  const unfinished = gauge('unfinished', 'Work that waits for Keyward', 'kind')
  const oldest = gauge('oldest_unfinished_seconds', 'The age of the oldest such work', 'kind')
  const workers = gauge('relay_workers', 'Relay workers that are alive')
  const lags = {
    blocksBehind: gauge('ledger_blocks_behind', 'Blocks that count, and are not read yet', 'chain'),
    secondsBehind: gauge(
      'ledger_seconds_behind',
      'Since it last had nothing left to read',
      'chain',
    ),
    headAgeSeconds: gauge('ledger_head_age_seconds', "The age of a node's latest block", 'chain'),
  }
  const expected = Buffer.from(sha256(token))

  return {
    count: (operation, status, seconds) => calls.observe({ operation, status }, seconds),
    async scrape(core, authorization = '') {
      const given = Buffer.from(sha256(authorization.replace(/^bearer +/i, '').trim()))
      if (!timingSafeEqual(given, expected))
        throw new KeywardError('unauthorized', 'Send KEYWARD_METRICS_TOKEN as the bearer token')
      const { kinds, relayWorkers } = await readBacklog(core)
      for (const { kind, count, oldestSeconds } of kinds) {
        unfinished.set({ kind }, count)
        oldest.set({ kind }, oldestSeconds)
      }
      workers.set(relayWorkers)
      for (const lag of await readLags(core))
        for (const name of Object.keys(lags) as (keyof typeof lags)[])
          lags[name].set({ chain: lag.chain }, lag[name])
      const headers = { 'content-type': registry.contentType, 'cache-control': 'no-store' }
      return new Response(await registry.metrics(), { headers })
    },
  }
}
