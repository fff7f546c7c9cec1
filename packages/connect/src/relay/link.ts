import { setTimeout as sleep } from 'node:timers/promises'
import { isObject } from '@keyward/chains'
import { causeOf, deadlineIn, timeLeft } from '@keyward/store'
import { RELAYER_EVENTS } from '@walletconnect/core'
import type { ICore, IRelayer } from '@walletconnect/types'
import type { Delivery } from './envelope.ts'
import type { ShardStorage } from './storage.ts'

type RelayRequest = { method: string; params: Record<string, unknown> }

/** The parts of the pinned version's relayer that its types keep private. */
interface Insides {
  onProviderPayload(payload: unknown): Promise<void>
  connect(): Promise<void>
}

/** What a link needs of its shard. */
export interface LinkHost {
  /** Aborted once the shard is closed. */
  readonly signal: AbortSignal
  /** Commits a delivery. The relay is told that it arrived only then. */
  receive(delivery: Delivery): Promise<void>
  /** Closes the shard, to be opened anew from what is stored. */
  fail(cause: unknown): void
}

/** The relay understood a request, and said no. */
class RelayRefusal extends Error {}

const patience = 10_000
const probeMilliseconds = 30_000
const never = new Promise<never>(() => {})

/**
 * Stands between a client and its socket. Nothing goes out before it is committed, nothing is
 * acknowledged before it is committed, and nothing does either once the shard is closed.
 */
export class Link {
  readonly #relayer: IRelayer
  readonly #request: IRelayer['request']
  readonly #storage: ShardStorage
  readonly #host: LinkHost
  readonly #onDrop = new Set<() => void>()
  /** What the client has published and the relay has not confirmed, with the end of its use. */
  readonly #outbox = new Set<{ request: RelayRequest; until: number }>()

  constructor({ relayer, heartbeat }: ICore, storage: ShardStorage, host: LinkHost) {
    this.#relayer = relayer
    this.#request = relayer.request
    this.#storage = storage
    this.#host = host
    const { signal } = host
    // Each operation under way listens on these.
    for (const { events } of [relayer, relayer.subscriber]) events.setMaxListeners(0)

    // The client awaits these where nothing would catch an error, so after a failure they hang.
    relayer.request = ({ method, params }) =>
      this.#sendCommitted({ method, params }).catch((error: unknown) => {
        if (error instanceof RelayRefusal) throw error
        host.fail(error)
        return never
      }) as ReturnType<IRelayer['request']>
    const insides = relayer as unknown as Insides
    insides.onProviderPayload = (payload) => this.#take(payload).catch(host.fail)
    // A request and the client's own timer would each open a socket. It then stops listening to
    // one of them, and that one's first error ends the process.
    const connect = insides.connect.bind(relayer)
    let connecting: Promise<void> | undefined
    insides.connect = async () => {
      if (!connecting && relayer.connected) return
      connecting ??= connect().finally(() => {
        connecting = undefined
      })
      await connecting
    }
    // Every attempt to connect starts here.
    relayer.confirmOnlineStateOrThrow = () => (signal.aborted ? never : Promise.resolve())
    relayer.on(RELAYER_EVENTS.connect, () => signal.aborted && relayer.transportClose())
    // After close code 3000 the client would never reconnect.
    relayer.on(RELAYER_EVENTS.error, host.fail)
    relayer.on(RELAYER_EVENTS.disconnect, () => {
      for (const listener of this.#onDrop) listener()
    })
    signal.addEventListener('abort', () => {
      heartbeat.stop()
      relayer.transportClose()
    })
  }

  /** Sends again what an earlier holder committed and may not have sent, and starts watching. */
  async start(): Promise<void> {
    const unsent =
      (await this.#storage.getItem<{ request: RelayRequest; until: number }[]>('outbox')) ?? []
    const useful = unsent.filter(({ until }) => timeLeft(until) > 0)
    await Promise.all(
      useful.map(({ request, until }) => this.#sendCommitted(request, until).catch(ignoreRefusal)),
    )
    this.#watch().catch(this.#host.fail)
  }

  /** Node's own WebSocket hides the relay's pings, so the client cannot tell a dead socket. */
  async #watch(): Promise<void> {
    for (;;) {
      await sleep(probeMilliseconds, undefined, { signal: this.#host.signal })
      const [known] = (await this.#storage.getItem<{ topic: string }[]>('subscription')) ?? []
      if (known) await this.send({ method: 'irn_subscribe', params: { topic: known.topic } })
    }
  }

  async #take(payload: unknown): Promise<void> {
    if (!isObject(payload) || payload.method !== 'irn_subscription' || this.#host.signal.aborted)
      return
    const { topic, message, attestation } =
      (isObject(payload.params) && isObject(payload.params.data) && payload.params.data) || {}
    const { connection } = this.#relayer.provider
    if (typeof topic === 'string' && typeof message === 'string') {
      await this.#host.receive({
        topic,
        message,
        attestation: typeof attestation === 'string' ? attestation : undefined,
      })
    }
    // On a socket that has closed, `send` would open another.
    if (connection.connected)
      await connection.send({ id: payload.id as number, jsonrpc: '2.0', result: true })
  }

  async #sendCommitted(
    request: RelayRequest,
    until = deadlineIn(Number(request.params.ttl) * 1000),
  ): Promise<unknown> {
    const entry = { request, until }
    const isPublish = 'ttl' in request.params
    if (isPublish) this.#storage.setItem('outbox', [...this.#outbox.add(entry)])
    await this.#storage.flush()
    const forget = (): unknown =>
      this.#outbox.delete(entry) && this.#storage.setItem('outbox', [...this.#outbox])
    try {
      const result = await this.send(request)
      forget()
      return result
    } catch (error) {
      if (!(error instanceof RelayRefusal)) throw error
      forget()
      // The client would take a refused subscription for granted, and never hear from that dapp.
      throw isPublish || request.method === 'irn_unsubscribe' ? error : new Error(error.message)
    }
  }

  /** Sends a request to the relay, again if the socket drops before its answer. */
  async send(request: RelayRequest): Promise<unknown> {
    const { signal } = this.#host
    for (let attempt = 1; ; attempt++) {
      signal.throwIfAborted()
      try {
        return await this.#sendOnce(request)
      } catch (error) {
        if (error instanceof Silence) throw error
        const cause =
          isObject(error) && !(error instanceof Error) ? String(error.message) : causeOf(error)
        if (attempt < 4) await sleep(200 * attempt, undefined, { signal })
        else if (error instanceof Error || !this.#relayer.connected)
          throw new Error(`The relay cannot be reached: ${cause}`)
        else throw new RelayRefusal(`The relay refused ${request.method}: ${cause}`)
      }
    }
  }

  #sendOnce(request: RelayRequest): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Silence('The relay did not answer in time')),
        patience,
      ).unref()
      const onDrop = (): void => finish(reject, new Error('the socket closed'))
      const finish = (settle: (outcome: unknown) => void, outcome: unknown): void => {
        clearTimeout(timer)
        this.#onDrop.delete(onDrop)
        settle(outcome)
      }
      this.#onDrop.add(onDrop)
      this.#request(request).then(
        (result) => finish(resolve, result),
        (error: unknown) => finish(reject, error),
      )
    })
  }
}

class Silence extends Error {}

/** For a message that the relay will not take, however often it is sent. */
export function ignoreRefusal(error: unknown): void {
  if (!(error instanceof RelayRefusal)) throw error
}
