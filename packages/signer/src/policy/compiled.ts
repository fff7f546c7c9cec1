import type { Admin } from '@keyward/admin'
import { policies, policyVersions } from '@keyward/admin/tables'
import type { Catalog } from '@keyward/chains'
import { type Applied, compilePolicy, type PolicyDocument, policyFormat } from '@keyward/policy'
import { causeOf, type Database, KeywardError, type Store } from '@keyward/store'
import { and, eq, inArray, isNull } from 'drizzle-orm'
import { LRUCache } from 'lru-cache'
import type { Oracle } from './oracle.ts'
import { systemDocument, systemPolicy } from './system.ts'

export interface PolicyRef {
  readonly id: string
  readonly version: number
}

/** Compiles a policy, stored or a draft, as one that a request answers to. */
export function applied(
  {
    id,
    version,
    userId,
    document,
  }: PolicyRef & { userId: string | null; document: PolicyDocument },
  catalog: Catalog,
): Applied {
  return {
    id,
    version,
    setBy: userId ? 'user' : 'operator',
    policy: compilePolicy(document, catalog),
  }
}

/** The store, with its policies ready to judge by. */
export interface PolicyStore extends Admin {
  readonly policies: CompiledPolicies
  readonly oracle: Oracle
}

/** Keeps policy versions compiled. Which version is in force is never cached. */
export class CompiledPolicies {
  readonly #cache: LRUCache<string, Applied, PolicyRef>

  constructor(db: Database, catalog: Catalog) {
    this.#cache = new LRUCache({
      // In characters of policy text. A compiled policy takes a few times as many bytes.
      maxSize: 8_000_000,
      ignoreFetchAbort: true,
      async fetchMethod(_key, _stale, { context: { id, version }, options }) {
        if (id === systemPolicy.id) {
          options.size = 1000
          return applied({ id, version, userId: null, document: systemDocument }, catalog)
        }
        const [row] = await db
          .select({
            format: policyVersions.format,
            document: policyVersions.document,
            userId: policies.userId,
          })
          .from(policyVersions)
          .innerJoin(policies, eq(policies.id, policyVersions.policyId))
          .where(and(eq(policyVersions.policyId, id), eq(policyVersions.version, version)))
        try {
          if (row?.format !== policyFormat) throw new Error('it is in a format this Keyward lacks')
          options.size = JSON.stringify(row.document).length + 1000
          return applied({ ...row, id, version }, catalog)
        } catch (error) {
          // It compiled when it was saved, but may name a token that is no longer configured.
          const message = `Policy ${id} cannot be used until it is corrected: ${causeOf(error)}`
          throw new KeywardError('policy_denied', message, { policyId: id })
        }
      },
    })
  }

  async get(refs: readonly PolicyRef[]): Promise<Applied[]> {
    const all: Applied[] = []
    for (const ref of refs) {
      const key = `${ref.id}@${ref.version}`
      all.push(this.#cache.get(key) ?? (await this.#cache.forceFetch(key, { context: ref })))
    }
    return all
  }
}

/** Loads versions of policies. One that no longer compiles has no budget to count in. */
export async function compiled(
  { policies }: PolicyStore,
  refs: readonly PolicyRef[],
): Promise<Applied[]> {
  const loaded = refs.map((ref) =>
    policies.get([ref]).catch((error: unknown) => {
      if (error instanceof KeywardError) return []
      throw error
    }),
  )
  return (await Promise.all(loaded)).flat()
}

/** The versions in force of some policies. One that was deleted has none. */
export function currentVersions({ db }: Store, refs: readonly PolicyRef[]): Promise<PolicyRef[]> {
  const ids = [...new Set(refs.map(({ id }) => id))]
  return db
    .select({ id: policies.id, version: policies.version })
    .from(policies)
    .where(and(inArray(policies.id, ids), isNull(policies.deletedAt)))
}
