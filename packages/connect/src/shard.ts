import { once, setMaxListeners } from 'node:events'
import type { Sender } from '@keyward/sending'
import { causeOf, type SecretStore } from '@keyward/store'
import type { Pace } from '@keyward/workflow'
import { Calls } from './call/calls.ts'
import { posShard } from './pos/pos.sql.ts'
import { receiveAtPos } from './pos/receive.ts'
import type { Verifier } from './proposal/verify.ts'
import { Client } from './relay/client.ts'
import type { ShardLease } from './relay/lease.ts'
import { ShardStorage } from './relay/storage.ts'
import { receive } from './session/receive.ts'
import type { ShardContext } from './session/steps.ts'
import type { ConnectSettings } from './settings.ts'

/** What a worker gives each of its shards. */
export interface ShardHost {
  readonly settings: ConnectSettings
  readonly verifier: Verifier
  startCall(id: string): void
}

/** The pause for a row whose shard this worker no longer has. */
export const afterClosing = 50

/**
 * A shard while this worker holds it. There is one cure for any trouble with the database or the
 * relay: it closes, and is opened anew from what is stored. The relay keeps what was not confirmed.
 */
export class Shard {
  readonly lease: ShardLease

  readonly #core: Sender & SecretStore
  readonly #closing = new AbortController()
  readonly #context: Promise<ShardContext>
  #isReady = false
  #closedAt: number | undefined

  constructor(core: Sender & SecretStore, host: ShardHost, lease: ShardLease) {
    this.lease = lease
    this.#core = core
    setMaxListeners(0, this.#closing.signal)
    this.#context = this.#open(host)
    this.#context.catch((error: unknown) => this.close(error))
  }

  get isReady(): boolean {
    return this.#isReady && this.#closedAt === undefined
  }

  get closedAt(): number | undefined {
    return this.#closedAt
  }

  async #open({ settings, verifier, startCall }: ShardHost): Promise<ShardContext> {
    const core = this.#core
    const { signal } = this.#closing
    const fail = (cause: unknown): void => this.close(cause)
    const client = await Client.open(settings, await ShardStorage.load(core, this.lease), {
      signal,
      fail,
      receive: async (delivery) =>
        (this.lease.shard === posShard ? receiveAtPos : receive)(await this.#context, delivery),
    })
    const calls = new Calls({ core, client, signal }, startCall)
    this.#isReady = true
    return { core, client, signal, calls, verifier }
  }

  /** Takes a step with its client. If it closes meanwhile, the row is left to its next holder. */
  async run(step: (context: ShardContext) => Promise<Pace>): Promise<Pace> {
    const { signal } = this.#closing
    if (signal.aborted) return afterClosing
    const over = new AbortController()
    // The client's calls may never return once its socket is gone.
    const closed = once(signal, 'abort', over).then(
      () => afterClosing,
      () => undefined,
    )
    try {
      return await Promise.race([this.#context.then(step), closed])
    } catch (error) {
      if (signal.aborted) return afterClosing
      throw error
    } finally {
      over.abort()
    }
  }

  /** Drops the socket, and stops all work at once. */
  close(cause?: unknown): void {
    if (this.#closedAt !== undefined) return
    this.#closedAt = this.#core.clock.now()
    if (cause)
      this.#core.log({ message: `Relay shard ${this.lease.shard} stopped`, cause: causeOf(cause) })
    this.#closing.abort()
  }
}
