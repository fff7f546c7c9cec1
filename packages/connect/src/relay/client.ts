import { randomUUID } from 'node:crypto'
import type { Json } from '@keyward/chains'
import type { Answer } from '@keyward/signer'
import { deadlineIn } from '@keyward/store'
import { RELAYER_EVENTS, Core as RelayCore } from '@walletconnect/core'
import { ENGINE_RPC_OPTS, SignClient } from '@walletconnect/sign-client'
import type { ICore, SessionTypes } from '@walletconnect/types'
import { encrypt, formatUri } from '@walletconnect/utils'
import { pino } from 'pino'
import type { ConnectSettings } from '../settings.ts'
import { type Delivery, type Incoming, openEnvelope } from './envelope.ts'
import { Link, type LinkHost } from './link.ts'
import type { ShardStorage } from './storage.ts'

export type Sign = Awaited<ReturnType<typeof SignClient.init>>

/**
 * A shard's `SignClient`. It pairs, settles, updates, extends and disconnects, and never sees a
 * dapp's request: its engine keeps all sessions' requests in one queue, under ids that dapps
 * choose, and lets a dapp rewrite its own session.
 */
export class Client {
  readonly sign: Sign
  readonly #link: Link
  readonly #storage: ShardStorage
  readonly #signal: AbortSignal
  #operations = 0

  private constructor(sign: Sign, link: Link, storage: ShardStorage, signal: AbortSignal) {
    this.sign = sign
    this.#link = link
    this.#storage = storage
    this.#signal = signal
  }

  static async open(
    { projectId, relayUrl, metadata }: ConnectSettings,
    storage: ShardStorage,
    host: LinkHost,
  ): Promise<Client> {
    host.signal.throwIfAborted()
    // Cores with one prefix are one object, and each is kept in a global for good.
    const prefix = randomUUID()
    // Given a mere level, it would still keep a full trace in memory, keys and all.
    const logger = pino({ level: 'silent' })
    const options = { projectId, relayUrl, storage, logger, telemetryEnabled: false }
    const core = new RelayCore({ ...options, customStoragePrefix: prefix }) as ICore
    for (const suffix of ['', '_count'])
      Reflect.deleteProperty(globalThis, `_walletConnectCore_${prefix}${suffix}`)

    const link = new Link(core, storage, host)
    const client = new Client(
      await SignClient.init({ core, metadata, logger }),
      link,
      storage,
      host.signal,
    )
    if (host.signal.aborted) core.heartbeat.stop()
    // The relay knows a client by this, and would otherwise hand it back its own messages.
    await core.crypto.getClientId()
    await client.change(() => link.start())
    return client
  }

  /** Decrypts a delivery, if it is for one of this client's topics. */
  read(delivery: Delivery): Incoming | undefined {
    const { keychain } = this.sign.core.crypto
    return keychain.has(delivery.topic)
      ? openEnvelope(delivery, keychain.get(delivery.topic))
      : undefined
  }

  sessionAt(topic: string): SessionTypes.Struct | undefined {
    return this.sign.session.map.get(topic)
  }

  sessionOf({ pairingTopic }: { pairingTopic: string }): SessionTypes.Struct | undefined {
    return this.sign.session.values.find((session) => session.pairingTopic === pairingTopic)
  }

  isPaired({ pairingTopic }: { pairingTopic: string }): boolean {
    return this.sign.pairing.map.has(pairingTopic)
  }

  /** Answers a dapp's request. The client's own way would also tell the relay what it was about. */
  async reply(
    { topic, id, method = '' }: Pick<Incoming, 'topic' | 'id' | 'method'>,
    answer: Answer,
  ): Promise<void> {
    const { keychain } = this.sign.core.crypto
    if (!keychain.has(topic)) return
    const known = Object.hasOwn(ENGINE_RPC_OPTS, method)
      ? ENGINE_RPC_OPTS[method as keyof typeof ENGINE_RPC_OPTS]
      : undefined
    const { ttl = 300, tag = 0 } = ('error' in answer && known?.reject) || known?.res || {}
    const message = encrypt({
      symKey: keychain.get(topic),
      message: JSON.stringify({ id, jsonrpc: '2.0', ...answer }),
    })
    await this.publish({ topic, message, ttl, tag })
  }

  /** Sends a message that is encrypted already. A request makes a phone's wallet wake up. */
  async publish(letter: {
    topic: string
    message: string
    ttl: number
    tag: number
  }): Promise<void> {
    const prompt = [1100, 1108].includes(letter.tag)
    await this.#link.send({ method: 'irn_publish', params: { ...letter, prompt } })
  }

  /** Emits an event on a connection's chain, if the dapp asked for such events. */
  async emit(
    connection: { pairingTopic: string; chain: string | null; events: readonly string[] },
    name: string,
    data: Json,
  ): Promise<void> {
    const { topic } = this.sessionOf(connection) ?? {}
    const { chain: chainId, events } = connection
    if (topic && chainId && events.includes(name))
      await this.change((sign) => sign.emit({ topic, chainId, event: { name, data } }))
  }

  /** Keeps a topic's key and its subscription until a time, as a pairing. */
  async listen(topic: string, symKey: string, until: Date): Promise<void> {
    if (this.isPaired({ pairingTopic: topic })) return
    const expiryTimestamp = Math.ceil(Math.max(until.getTime(), deadlineIn(0)) / 1000) + 60
    const relay = { protocol: 'irn' }
    const uri = formatUri({ protocol: 'wc', version: 2, topic, symKey, relay, expiryTimestamp })
    await this.change((sign) => sign.core.pairing.pair({ uri }))
  }

  /** Lets a pairing expire, which unlike deleting it says nothing to the other side. */
  async drop(topic: string): Promise<void> {
    if (this.isPaired({ pairingTopic: topic }))
      await this.change(async ({ core }) => core.expirer.set(topic, 0))
  }

  /** Hands the client a dapp's response to one of its own requests. */
  hear({ topic, message }: Incoming): void {
    this.sign.core.relayer.events.emit(RELAYER_EVENTS.message, {
      topic,
      message,
      transportType: 'relay',
    })
  }

  /**
   * Has the client do something, and commits the outcome. It fails if the shard closes meanwhile.
   */
  async change<Result>(work: (sign: Sign) => Promise<Result>): Promise<Result> {
    const signal = this.#signal
    signal.throwIfAborted()
    let stop = (): void => {}
    const closed = new Promise<never>((_, reject) => {
      stop = () => reject(signal.reason)
    })
    signal.addEventListener('abort', stop)
    this.#operations++
    try {
      return await Promise.race([work(this.sign), closed])
    } finally {
      signal.removeEventListener('abort', stop)
      if (--this.#operations === 0) await this.#prune()
      await this.#storage.flush()
    }
  }

  /**
   * Forgets what the client would keep for a month or for good: messages, and keys without a use.
   */
  async #prune(): Promise<void> {
    const { session, pairing, core } = this.sign
    core.relayer.messages.messages.clear()
    for (const { id, expiry = 0 } of core.history.values) {
      // A record expires after 30 days, and its response comes within minutes or not at all.
      if (expiry < Date.now() / 1000 + 30 * 86_400 - 600) core.history.records.delete(id)
    }
    const used = new Set([
      ...pairing.keys,
      ...session.values.flatMap(({ topic, self }) => [topic, self.publicKey]),
    ])
    const { keychain } = core.crypto
    const unused = [...keychain.keychain.keys()].filter(
      (tag) => /^[\da-f]{64}$/.test(tag) && !used.has(tag),
    )
    await Promise.all(unused.map((tag) => keychain.del(tag)))
  }
}
