import { setTimeout as sleep } from 'node:timers/promises'
import type { ProviderHost } from '@keyward/keys'
import { deadlineIn, KeywardError, type Store, timeLeft } from '@keyward/store'
import { NodeFailure, type NodeReply } from './dialect.ts'
import { type Endpoint, type Post, post, problemOf, refusalOf, resultOf } from './endpoint.ts'

/** Sending the same call again is always safe: even a broadcast is of bytes that are stored. */
const rounds = 4
const patience = 8000
const coolingTime = 30_000
/** How often the heads of several nodes are compared while the chain is in use. */
const surveyTime = 2000
/** A node this far behind another is not given until the next comparison to catch up. */
const farBehind = 32

/** `pace` keeps all processes together within so many calls a second. */
type Host = Pick<Store, 'clock' | 'log'> & Pick<ProviderHost, 'pace'>

/** The most telling reply to a call, with what each node that failed it has said. */
export interface Consultation {
  readonly reply: NodeReply
  readonly words: string
}

/** The nodes of one chain. They are asked in their order, but one that lags or fails goes last. */
export class Pool {
  readonly #chain: string
  readonly endpoints: readonly Endpoint[]
  readonly #host: Host
  #surveyedAt = 0
  #survey: Promise<unknown> | undefined
  /** The highest block at the comparison before the latest. A sound node has got there since. */
  #reached = 0

  constructor(chain: string, endpoints: readonly Endpoint[], host: Host) {
    this.#chain = chain
    this.endpoints = endpoints
    this.#host = host
  }

  /** Gives a function that calls one node, once that has said that it serves this chain. */
  async open(endpoint: Endpoint, deadline = deadlineIn(patience)): Promise<Post> {
    const { perSecond, dialect } = endpoint
    const bucket = `${this.#chain}/${this.endpoints.indexOf(endpoint)}`
    const call: Post = async (method, params = dialect.noParams) => {
      // Calls arrive unevenly, so Keyward uses at most 90% of a node's rate limit.
      if (perSecond) await this.#host.pace(bucket, perSecond * 0.9, deadline)
      return post(endpoint, method, params, Math.ceil(patience / this.endpoints.length))
    }
    if (endpoint.isChecked) return call
    const served = (await dialect.chainOf((method) => resultOf(call, method))) ?? this.#chain
    if (served !== this.#chain) throw new NodeFailure(`serves ${served}`)
    endpoint.isChecked = true
    return call
  }

  /** Asks one node for its latest block. */
  async headOf(endpoint: Endpoint): Promise<number> {
    const call = await this.open(endpoint)
    return endpoint.dialect.headOf((method) => resultOf(call, method))
  }

  /**
   * Asks each node in turn until one gives a result or the chain's verdict. After a blip it goes
   * round again. With `needsResult`, any error counts as a blip.
   */
  async ask(method: string, params: unknown, needsResult: boolean): Promise<Consultation> {
    const problems = new Map<Endpoint, string>()
    const deadline = deadlineIn(patience)
    let best: NodeReply | undefined
    for (let round = 0; !best && round < rounds && timeLeft(deadline) > 0; round++) {
      if (round > 0) await sleep(10 * 2 ** round * (1 + Math.random()))
      for (const endpoint of await this.#inOrder()) {
        try {
          const reply = await (await this.open(endpoint, deadline))(method, params)
          if ('error' in reply && needsResult) throw new NodeFailure(refusalOf(method, reply.error))
          const weight = 'error' in reply ? endpoint.dialect.weigh(method, reply.error) : 'final'
          if ('error' in reply) problems.set(endpoint, refusalOf(method, reply.error))
          if (weight === 'final') {
            // Where every node refuses a call, the call may be at fault. Here it is the others.
            for (const [other, problem] of problems)
              if (other !== endpoint) this.#cool(other, problem)
            return { reply, words: this.#wordsOf(problems) }
          }
          best = weight === 'local' ? reply : (best ?? reply)
        } catch (error) {
          problems.set(endpoint, problemOf(error))
          this.#cool(endpoint, problemOf(error))
        }
      }
    }
    const words = this.#wordsOf(problems)
    if (best) return { reply: best, words }
    const message = `No node of ${this.#chain} answered: ${words}`
    throw new KeywardError('unavailable', message, { retryAfter: 1 })
  }

  #wordsOf(problems: ReadonlyMap<Endpoint, string>): string {
    return this.endpoints
      .flatMap((each, index) =>
        problems.has(each) ? `node ${index + 1} ${problems.get(each)}` : [],
      )
      .join('; ')
  }

  #cool(endpoint: Endpoint, problem: string): void {
    endpoint.failedAt = this.#host.clock.now()
    this.#report(endpoint, problem)
  }

  /** The trouble of a node that has a spare shows nowhere else. */
  #report(endpoint: Endpoint, problem: string): void {
    if (this.endpoints.length < 2 || !this.#host.clock.hasElapsed(endpoint.reportedAt, coolingTime))
      return
    endpoint.reportedAt = this.#host.clock.now()
    const position = this.endpoints.indexOf(endpoint) + 1
    this.#host.log({ message: `Node ${position} of ${this.#chain} ${problem}`, chain: this.#chain })
  }

  async #inOrder(): Promise<readonly Endpoint[]> {
    if (this.endpoints.length < 2) return this.endpoints
    await this.#compareHeads()
    const highest = this.#highest()
    const ranks = new Map<Endpoint, number>()
    for (const endpoint of this.endpoints) {
      const { head = highest, failedAt } = endpoint
      const isBehind = head < Math.min(this.#reached, highest) || head < highest - farBehind
      if (isBehind) this.#report(endpoint, `is at block ${head}, and another at ${highest}`)
      ranks.set(
        endpoint,
        2 * Number(isBehind) + Number(!this.#host.clock.hasElapsed(failedAt, coolingTime)),
      )
    }
    return this.endpoints.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))
  }

  #highest(): number {
    return Math.max(...this.endpoints.map(({ head = 0 }) => head))
  }

  /** Callers wait for a comparison only if the last is long ago, and then for half a second. */
  #compareHeads(): Promise<unknown> | undefined {
    // It may take a tenth of the lowest rate limit.
    const slowest = Math.min(...this.endpoints.map(({ perSecond }) => perSecond ?? Infinity))
    const interval = Math.max(surveyTime, 10_000 / slowest)
    if (!this.#host.clock.hasElapsed(this.#surveyedAt, interval)) return this.#survey
    const isStale = this.#host.clock.hasElapsed(this.#surveyedAt, 5 * interval)
    this.#surveyedAt = this.#host.clock.now()
    const before = this.#highest()
    const answers = Promise.all(
      this.endpoints.map(async (endpoint) => {
        endpoint.head = await this.headOf(endpoint).catch((error: unknown) => {
          this.#cool(endpoint, problemOf(error))
          return undefined
        })
      }),
    ).then(() => {
      this.#reached = before
    })
    this.#survey = isStale ? Promise.race([answers, sleep(500)]) : undefined
    return this.#survey
  }
}
