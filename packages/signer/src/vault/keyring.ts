import { randomBytes } from 'node:crypto'
import { type DataKeys, ProviderError, type RootKey } from '@keyward/keys'
import {
  type Clock,
  type Database,
  type DataKey,
  newId,
  type SecretKeys,
  type Store,
  secretPurposes,
} from '@keyward/store'
import { and, desc, eq } from 'drizzle-orm'
import { dataKeys, type Purpose } from './keyring.sql.ts'

export type WrappedKey = Omit<typeof dataKeys.$inferSelect, 'createdAt'>

/** The root keys that a process was given. */
export interface Roots {
  readonly master: RootKey | undefined
  /** The master key being rotated away from. It only unwraps. */
  readonly previous: RootKey | undefined
  readonly kms: RootKey | undefined
}

type Unwrapped = { key: Uint8Array; purpose: Purpose; root: RootKey }

/** Unwraps the data keys in the database. */
export class Keyring {
  readonly roots: Roots
  readonly #db: Database
  readonly #clock: Clock
  readonly #unwrapped = new Map<string, { key: Promise<Unwrapped>; until: number }>()

  constructor({ db, clock }: Store, roots: Roots) {
    this.#clock = clock
    this.roots = roots
    this.#db = db
  }

  /** The root key that wrapped a data key, if this process has it. */
  rootOf({ rootId }: WrappedKey): RootKey | undefined {
    const { master, previous, kms } = this.roots
    return [master, previous, kms].find((root) => root?.id === rootId)
  }

  async get(id: string): Promise<Uint8Array> {
    return (await this.#open(id)).key
  }

  /** Callers that ask at once share one unwrapping, and a failure is not kept. */
  #open(id: string): Promise<Unwrapped> {
    const cached = this.#unwrapped.get(id)
    // The clock is checked as well as the timer, which stands still in a frozen function.
    if (cached && this.#clock.now() < cached.until) return cached.key
    const forget = (): boolean => this.#unwrapped.get(id) === entry && this.#unwrapped.delete(id)
    const entry = {
      until: Number.POSITIVE_INFINITY,
      key: this.#unwrap(id).then((key) => {
        const { cacheMilliseconds } = key.root
        if (cacheMilliseconds === undefined) return key
        entry.until = this.#clock.now() + cacheMilliseconds
        setTimeout(forget, Math.min(cacheMilliseconds, 2 ** 31 - 1)).unref()
        return key
      }),
    }
    entry.key.catch(forget)
    this.#unwrapped.set(id, entry)
    return entry.key
  }

  async #unwrap(id: string): Promise<Unwrapped> {
    const [row] = await this.#db.select().from(dataKeys).where(eq(dataKeys.id, id))
    if (!row) throw new ProviderError('key_missing', 'its data key is not in the database')
    const root = this.rootOf(row)
    if (root) return { key: await root.unwrap(row.wrapped, id), purpose: row.purpose, root }
    throw new ProviderError('denied', 'the root key was changed; restart with the new one')
  }

  async #ids(purpose: Purpose): Promise<string[]> {
    const rows = await this.#db
      .select({ id: dataKeys.id })
      .from(dataKeys)
      .where(eq(dataKeys.purpose, purpose))
      .orderBy(desc(dataKeys.createdAt))
    return rows.map(({ id }) => id)
  }

  /**
   * The newest key of a purpose, made if there is none. It is looked up each time, so that a
   * rotation holds everywhere. Two processes may both make one, which does no harm.
   */
  async current(purpose: Purpose): Promise<DataKey> {
    const [id] = await this.#ids(purpose)
    if (id) return { id, key: await this.get(id) }
    // Once KMS holds the audit key, the master key may be destroyed, so nothing new goes under it.
    const isInKms = and(eq(dataKeys.purpose, 'audit'), eq(dataKeys.rootId, 'kms'))
    const hasMoved = (await this.#db.$count(dataKeys, isInKms)) > 0
    if (hasMoved && purpose === 'local') {
      throw new ProviderError('denied', 'KMS holds the root key here; use kms-envelope')
    }
    if (hasMoved && !this.roots.kms) throw new ProviderError('denied', 'the root key is in KMS now')
    const made = await this.generate(purpose, hasMoved ? this.roots.kms : undefined)
    await this.#db.insert(dataKeys).values(made.row)
    return made
  }

  async all(purpose: Purpose): Promise<Map<string, Uint8Array>> {
    const keys = new Map<string, Uint8Array>()
    for (const id of await this.#ids(purpose)) keys.set(id, await this.get(id))
    return keys
  }

  /** The part of the keyring that the rest of Keyward is handed. */
  forSecrets(): SecretKeys {
    const check = (purpose: Purpose): Purpose => {
      if (secretPurposes.some((each) => each === purpose)) return purpose
      throw new Error('A key that encrypts wallets is for the signer alone')
    }
    return {
      current: async (purpose) => this.current(check(purpose)),
      all: async (purpose) => this.all(check(purpose)),
      get: async (id) => {
        const { key, purpose } = await this.#open(id)
        check(purpose)
        return key
      },
    }
  }

  /** The keys that a provider encrypts its wallets with. */
  forWallets(provider: 'local' | 'kms-envelope'): DataKeys {
    const check = async (): Promise<void> => {
      const { id, row } = await this.generate(provider)
      await this.rootOf(row)?.unwrap(row.wrapped, id)
    }
    return { current: () => this.current(provider), get: (id) => this.get(id), check }
  }

  /** Makes a data key and wraps it, by default with its purpose's root. The caller stores it. */
  async generate(purpose: Purpose, given?: RootKey): Promise<DataKey & { row: WrappedKey }> {
    const { master, kms } = this.roots
    const usual = purpose === 'local' ? master : purpose === 'kms-envelope' ? kms : (master ?? kms)
    const root = given ?? usual
    if (!root) throw new ProviderError('denied', 'its root key is not configured')
    const id = newId('dek')
    const key = randomBytes(32)
    return { id, key, row: { id, purpose, rootId: root.id, wrapped: await root.wrap(key, id) } }
  }
}
