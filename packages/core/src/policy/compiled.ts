import type { Catalog } from '@keyward/chains'
import { type Applied, compilePolicy, type PolicyDocument, policyFormat } from '@keyward/policy'
import { and, eq } from 'drizzle-orm'
import { LRUCache } from 'lru-cache'
import type { Database } from '../database/connect.ts'
import { KeywardError } from '../error.ts'
import { causeOf } from '../log.ts'
import { policies, policyVersions } from './policy.sql.ts'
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
