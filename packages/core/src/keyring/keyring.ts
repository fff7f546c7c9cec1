import { randomBytes } from 'node:crypto'
import { type DataKeys, ProviderError, type RootKey } from '@keyward/keys'
import { desc, eq } from 'drizzle-orm'
import type { Database } from '../database/connect.ts'
import { newId } from '../id.ts'
import { dataKeys, type Purpose } from './keyring.sql.ts'

export interface DataKey {
  readonly id: string
  readonly key: Uint8Array
}

export type WrappedKey = Omit<typeof dataKeys.$inferSelect, 'createdAt'>

/** Unwraps the data keys in the database with the root keys that this process was given. */
export class Keyring {
  /** The root key that wraps from now on. */
  readonly root: RootKey
  readonly #roots: readonly RootKey[]
  readonly #db: Database
  readonly #unwrapped = new Map<string, Promise<Uint8Array>>()

  /** `earlier` are the root keys being rotated away from. */
  constructor(db: Database, root: RootKey, earlier: readonly RootKey[]) {
    this.root = root
    this.#roots = [root, ...earlier]
    this.#db = db
  }

  /** Whether this process holds the root key of a data key. */
  opens({ rootId }: WrappedKey): boolean {
    return this.#roots.some((root) => root.id === rootId)
  }

  get(id: string): Promise<Uint8Array> {
    let key = this.#unwrapped.get(id)
    if (!key) {
      key = this.#unwrap(id)
      this.#unwrapped.set(id, key)
      key.catch(() => this.#unwrapped.delete(id))
    }
    return key
  }

  async #unwrap(id: string): Promise<Uint8Array> {
    const [row] = await this.#db.select().from(dataKeys).where(eq(dataKeys.id, id))
    if (!row) throw new ProviderError('key_missing', 'its data key is not in the database')
    const root = this.#roots.find((candidate) => candidate.id === row.rootId)
    if (root) return root.unwrap(row.wrapped, id)
    throw new ProviderError('denied', 'the root key was rotated; restart with the new one')
  }

  async #ids(purpose: Purpose): Promise<string[]> {
    const rows = await this.#db
      .select({ id: dataKeys.id })
      .from(dataKeys)
      .where(eq(dataKeys.purpose, purpose))
      .orderBy(desc(dataKeys.createdAt))
    return rows.map(({ id }) => id)
  }

  /** The newest key of a purpose. It is looked up each time, so a rotation holds everywhere. */
  async current(purpose: Purpose): Promise<DataKey> {
    const [id = ''] = await this.#ids(purpose)
    return { id, key: await this.get(id) }
  }

  async all(purpose: Purpose): Promise<Map<string, Uint8Array>> {
    const keys = new Map<string, Uint8Array>()
    for (const id of await this.#ids(purpose)) keys.set(id, await this.get(id))
    return keys
  }

  /** The keys that the `local` provider encrypts wallets with. */
  forWallets(): DataKeys {
    return { current: () => this.current('wallets'), get: (id) => this.get(id) }
  }

  /** Makes a data key and wraps it. The caller stores it. */
  async generate(purpose: Purpose): Promise<DataKey & { row: WrappedKey }> {
    const id = newId('dek')
    const key = randomBytes(32)
    const wrapped = await this.root.wrap(key, id)
    return { id, key, row: { id, purpose, rootId: this.root.id, wrapped } }
  }
}
