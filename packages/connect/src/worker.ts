import { setTimeout as sleep } from 'node:timers/promises'
import type { Sender } from '@keyward/sending'
import { logFailure, newId, type SecretStore } from '@keyward/store'
import { Runner, type Runtime, runWorkflow } from '@keyward/workflow'
import { Verifier } from './proposal/verify.ts'
import { leaseSeconds, releaseLease, renewLeases, retire, takeLeases } from './relay/lease.ts'
import type { ConnectSettings } from './settings.ts'
import { Shard, type ShardHost } from './shard.ts'
import { relayWorkflows } from './workflows.ts'

/** How long a shard that failed stays closed, so that an outage is not met with a storm. */
const restMilliseconds = 2000

/** Holds its share of the shards, and carries out what their connections' rows ask for. */
export class RelayWorker {
  readonly #id = newId('wkr')
  readonly #core: Sender & SecretStore
  readonly #host: ShardHost
  readonly #runners: Runner<Runtime>[]
  readonly #shards = new Map<number, Shard>()
  readonly #stopping = new AbortController()
  readonly #loop: Promise<void>
  #lapse: NodeJS.Timeout | undefined

  constructor(core: Sender & SecretStore, settings: ConnectSettings) {
    this.#core = core
    // Only this worker can take these rows' steps, and it keeps looking, so they need no hints.
    const runtime = { ...core, jobs: { hint: async (): Promise<void> => {} } }
    const workflows = relayWorkflows(this.#shards)
    this.#runners = Object.values(workflows).map((each) => new Runner(runtime, each).start(50))
    this.#host = {
      settings,
      verifier: new Verifier(settings.verifyUrl, core),
      startCall: (id) => void runWorkflow(runtime, workflows.calls, id),
    }
    this.#loop = this.#repeat('Renewing relay leases', 500, () => this.#keepLeases())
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
        core.clock.now() > (shard?.closedAt ?? Number.POSITIVE_INFINITY) + restMilliseconds
      // One that failed gets a new lease too, which fences off what its old client still writes.
      if (index >= share || hasRested) {
        shard?.close()
        this.#shards.delete(lease.shard)
        await releaseLease(core, lease)
      } else if (!shard) {
        this.#shards.set(lease.shard, new Shard(core, this.#host, lease))
      }
    }
  }

  #closeAll(cause?: Error): void {
    for (const shard of this.#shards.values()) shard.close(cause)
  }

  /** Hands its shards over. What was under way is taken up by their next holder. */
  async stop(): Promise<void> {
    this.#stopping.abort()
    await this.#loop
    clearTimeout(this.#lapse)
    this.#closeAll()
    await Promise.all(this.#runners.map((runner) => runner.stop()))
    const released = [...this.#shards.values()].map(({ lease }) => releaseLease(this.#core, lease))
    await Promise.allSettled([...released, retire(this.#core, this.#id)])
  }
}
