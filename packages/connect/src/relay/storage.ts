import { openSecret, type SecretStore, sealSecret } from '@keyward/store'
import { eq } from 'drizzle-orm'
import type { ShardLease } from './lease.ts'
import { shardState } from './shard.sql.ts'

/**
 * What is worth keeping. The client also stores every message and request that it has seen, which
 * would grow without end; Keyward has its own records of those.
 */
const kept = new Set(['keychain', 'session', 'pairing', 'expirer', 'outbox'])

const nameOf = (key: string): string => key.split('//').at(-1) ?? key
const contextOf = (shard: number, name: string): string => `relay state|${shard}|${name}`

/** The shard has another holder now. */
class LostLease extends Error {}

/**
 * The client's key-value store. The client rewrites a whole collection for every change, and does
 * not survive an error from it, so a write only marks its collection, and `flush` stores the
 * marked.
 */
export class ShardStorage {
  readonly #core: SecretStore
  readonly #lease: ShardLease
  readonly #values: Map<string, unknown>
  readonly #changed = new Set<string>()
  #flushed: Promise<void> = Promise.resolve()

  private constructor(core: SecretStore, lease: ShardLease, values: Map<string, unknown>) {
    this.#core = core
    this.#lease = lease
    this.#values = values
  }

  static async load(core: SecretStore, lease: ShardLease): Promise<ShardStorage> {
    const values = new Map<string, unknown>()
    for (const { name, sealed } of await core.db
      .select()
      .from(shardState)
      .where(eq(shardState.shard, lease.shard))) {
      values.set(name, JSON.parse(await openSecret(core, sealed, contextOf(lease.shard, name))))
    }
    return new ShardStorage(core, lease, values)
  }

  async getItem<Value>(key: string): Promise<Value | undefined> {
    const name = nameOf(key)
    return (name === 'subscription' ? this.#subscriptions() : this.#values.get(name)) as
      | Value
      | undefined
  }

  async setItem(key: string, value: unknown): Promise<void> {
    const name = nameOf(key)
    if (!kept.has(name)) return
    this.#values.set(name, value)
    this.#changed.add(name)
  }

  /** The client empties its collections, and removes only keys that are not kept. */
  async removeItem(): Promise<void> {}

  async getKeys(): Promise<string[]> {
    return [...this.#values.keys()]
  }

  async getEntries<Value>(): Promise<[string, Value][]> {
    return [...this.#values] as [string, Value][]
  }

  /**
   * Derived, since the client forgets its other topics if it gains one while it is reconnecting.
   */
  #subscriptions(): object[] {
    const owners = ['session', 'pairing'].flatMap(
      (name) => (this.#values.get(name) ?? []) as { topic: string }[],
    )
    return owners.map(({ topic }) => ({ id: topic, topic, relay: { protocol: 'irn' } }))
  }

  /** Commits all that has changed so far. Callers that wait together share one write. */
  flush(): Promise<void> {
    const write = (): Promise<void> => this.#write()
    this.#flushed = this.#flushed.then(write, write)
    return this.#flushed
  }

  async #write(): Promise<void> {
    const { shard, revision } = this.#lease
    const names = [...this.#changed]
    if (names.length === 0) return
    // All in one go, so that a session is never stored without its key.
    const texts = names.map((name) => JSON.stringify(this.#values.get(name)))
    this.#changed.clear()
    try {
      const sealed = await Promise.all(
        names.map((name, index) =>
          sealSecret(this.#core, texts[index] ?? '', contextOf(shard, name)),
        ),
      )
      const { count } = await this.#core.db.$client`
        insert into relay_state (shard, name, sealed)
        select holder.id, name, sealed
        from (
            select id from relay_shards where id = ${shard} and revision = ${revision} for share
          ) holder,
          unnest(${names}::text[], ${sealed}::text[]) as given (name, sealed)
        on conflict (shard, name) do update set sealed = excluded.sealed`
      if (count === 0) throw new LostLease(`Shard ${shard} has another holder`)
    } catch (error) {
      for (const name of names) this.#changed.add(name)
      throw error
    }
  }
}
