import { setMaxListeners } from 'node:events'
import { type Core, causeOf, logFailure } from '@keyward/core'
import { eq, sql } from 'drizzle-orm'
import { Calls } from '../call/calls.ts'
import { type Connection, connections } from '../connection/connection.sql.ts'
import { StaleConnection } from '../connection/move.ts'
import type { Verifier } from '../proposal/verify.ts'
import { receive } from '../session/receive.ts'
import { type Desk, step } from '../session/steps.ts'
import type { ConnectSettings } from '../settings.ts'
import { receiveAtTill } from '../till/receive.ts'
import { stepTill } from '../till/steps.ts'
import { type Till, tillShard, tills } from '../till/till.sql.ts'
import { Client } from './client.ts'
import type { Lease } from './lease.ts'
import { ShardStorage } from './storage.ts'

/**
 * A shard while this worker holds it. There is one cure for any trouble with the database or the
 * relay: it closes, and is opened anew from what is stored. The relay keeps what was not confirmed.
 */
export class Shard {
  readonly lease: Lease
  /** The connections that are taking a step. */
  readonly busy = new Set<string>()
  readonly #core: Core
  readonly #closing = new AbortController()
  readonly #desk: Promise<Desk>
  #isReady = false
  #closedAt: number | undefined

  constructor(core: Core, settings: ConnectSettings, verifier: Verifier, lease: Lease) {
    this.lease = lease
    this.#core = core
    setMaxListeners(0, this.#closing.signal)
    this.#desk = this.#open(settings, verifier)
    this.#desk.catch((error: unknown) => this.close(error))
  }

  get isReady(): boolean {
    return this.#isReady && this.#closedAt === undefined
  }

  get closedAt(): number | undefined {
    return this.#closedAt
  }

  async #open(settings: ConnectSettings, verifier: Verifier): Promise<Desk> {
    const core = this.#core
    const { signal } = this.#closing
    const fail = (cause: unknown): void => this.close(cause)
    const client = await Client.open(settings, await ShardStorage.load(core, this.lease), {
      signal,
      fail,
      receive: async (delivery) =>
        (this.lease.shard === tillShard ? receiveAtTill : receive)(await this.#desk, delivery),
    })
    const calls = new Calls(core, client, { signal, fail })
    await calls.resume(this.lease.shard)
    this.#isReady = true
    return { core, client, calls, verifier }
  }

  /** Has what is due take its next step. One that fails is tried again later. */
  async advance(row: Connection | Till): Promise<void> {
    const { id } = row
    const table = 'shard' in row ? connections : tills
    this.busy.add(id)
    try {
      const desk = await this.#desk
      await ('shard' in row ? step(desk, row) : stepTill(desk, row))
    } catch (error) {
      if (error instanceof StaleConnection || !this.isReady) return
      logFailure(this.#core.log, `A step of ${id} failed`, error)
      await this.#core.db
        .update(table)
        .set({ dueAt: sql`now() + interval '5 seconds'` })
        .where(eq(table.id, id))
        .catch((failure: unknown) => this.close(failure))
    } finally {
      this.busy.delete(id)
    }
  }

  /** Drops the socket, and stops all work at once. */
  close(cause?: unknown): void {
    if (this.#closedAt !== undefined) return
    this.#closedAt = Date.now()
    if (cause)
      this.#core.log({ message: `Relay shard ${this.lease.shard} stopped`, cause: causeOf(cause) })
    this.#closing.abort()
  }
}
