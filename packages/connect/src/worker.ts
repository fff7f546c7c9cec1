import { setTimeout as sleep } from 'node:timers/promises'
import { type Core, logFailure, newId } from '@keyward/core'
import { and, inArray, lte, notInArray } from 'drizzle-orm'
import { connections } from './connection/connection.sql.ts'
import { Verifier } from './proposal/verify.ts'
import type { ConnectSettings } from './settings.ts'
import { leaseSeconds, releaseLease, renewLeases, retire, takeLeases } from './shard/lease.ts'
import { Shard } from './shard/shard.ts'
import { tillShard, tills } from './till/till.sql.ts'

/** The most connections that take a step at one time. */
const width = 200
/** How long a shard that failed stays closed, so that an outage is not met with a storm. */
const restMilliseconds = 2000

/** Holds its share of the shards, and carries out what their connections' rows ask for. */
export class RelayWorker {
  readonly #id = newId('wkr')
  readonly #core: Core
  readonly #settings: ConnectSettings
  readonly #verifier: Verifier
  readonly #shards = new Map<number, Shard>()
  readonly #stopping = new AbortController()
  readonly #loops: Promise<void>[]
  #lapse: NodeJS.Timeout | undefined

  constructor(core: Core, settings: ConnectSettings) {
    this.#core = core
    this.#settings = settings
    this.#verifier = new Verifier(settings.verifyUrl, core.log)
    this.#loops = [
      this.#repeat('Renewing relay leases', 500, () => this.#keepLeases()),
      this.#repeat('Looking for connections that are due', 50, () => this.#startSteps()),
    ]
  }

  async #repeat(name: string, pause: number, round: () => Promise<void>): Promise<void> {
    const { signal } = this.#stopping
    while (!signal.aborted) {
      const failed = await round().catch((error: unknown) => {
        logFailure(this.#core.log, `${name} failed`, error)
        return true
      })
      await sleep(failed ? 1000 : pause, undefined, { signal }).catch(() => {})
    }
  }

  async #keepLeases(): Promise<void> {
    const core = this.#core
    // Counted from before the question, so that it ends here before it does in the database.
    const holdsUntil = performance.now() + leaseSeconds * 900
    const { held, share } = await renewLeases(core, this.#id)
    const leases =
      held.length < share
        ? [...held, ...(await takeLeases(core, this.#id, share - held.length))]
        : held
    if (performance.now() >= holdsUntil) return
    clearTimeout(this.#lapse)
    this.#lapse = setTimeout(
      () => this.#closeAll(new Error('its lease ran out')),
      holdsUntil - performance.now(),
    )

    for (const [id, shard] of this.#shards) {
      if (leases.some((lease) => lease.shard === id && lease.revision === shard.lease.revision))
        continue
      shard.close(new Error('another worker has its lease'))
      this.#shards.delete(id)
    }
    for (const [index, lease] of leases.entries()) {
      const shard = this.#shards.get(lease.shard)
      const hasRested =
        Date.now() > (shard?.closedAt ?? Number.POSITIVE_INFINITY) + restMilliseconds
      // One that failed gets a new lease too, which fences off what its old client still writes.
      if (index >= share || hasRested) {
        shard?.close()
        this.#shards.delete(lease.shard)
        await releaseLease(core, lease)
      } else if (!shard) {
        this.#shards.set(lease.shard, new Shard(core, this.#settings, this.#verifier, lease))
      }
    }
  }

  async #startSteps(): Promise<void> {
    const ready = [...this.#shards.values()].filter(({ isReady }) => isReady)
    const busy = ready.flatMap((shard) => [...shard.busy])
    if (ready.length === 0 || busy.length >= width) return
    const due = await this.#core.db
      .select()
      .from(connections)
      .where(
        and(
          lte(connections.dueAt, new Date()),
          inArray(
            connections.shard,
            ready.map(({ lease }) => lease.shard),
          ),
          notInArray(connections.id, busy),
        ),
      )
      .orderBy(connections.dueAt)
      .limit(width - busy.length)
    for (const connection of due) {
      ready
        .find(({ lease, isReady }) => isReady && lease.shard === connection.shard)
        ?.advance(connection)
    }
    const counter = ready.find(({ lease }) => lease.shard === tillShard)
    if (!counter) return
    const dueTills = await this.#core.db
      .select()
      .from(tills)
      .where(and(lte(tills.dueAt, new Date()), notInArray(tills.id, [...counter.busy])))
      .orderBy(tills.dueAt)
      .limit(width)
    for (const till of dueTills) if (counter.isReady) counter.advance(till)
  }

  #closeAll(cause?: Error): void {
    for (const shard of this.#shards.values()) shard.close(cause)
  }

  /** Hands its shards over. What was under way is taken up by their next holder. */
  async stop(): Promise<void> {
    this.#stopping.abort()
    await Promise.all(this.#loops)
    clearTimeout(this.#lapse)
    this.#closeAll()
    const released = [...this.#shards.values()].map(({ lease }) => releaseLease(this.#core, lease))
    await Promise.allSettled([...released, retire(this.#core, this.#id)])
  }
}
