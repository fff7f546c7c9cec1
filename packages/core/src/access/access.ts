import { LRUCache } from 'lru-cache'
import type { Core } from '../core.ts'
import { coalesce } from '../database/coalesce.ts'
import { sha256 } from '../digest.ts'
import { KeywardError, notFound } from '../error.ts'
import { isId } from '../id.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import type { Rate } from '../rate-limit/rate-limit.ts'
import type { Wallet } from '../wallet/wallet.sql.ts'
import type { Caller } from './caller.ts'

type SigningWallet = Omit<
  Wallet,
  'tenantId' | 'account' | 'autoBridge' | 'policyIds' | 'exportedAt' | 'createdAt'
>

/** A credential as it stands now, with the wallet it asked about if it may see it. */
export interface Standing {
  readonly caller: Caller
  readonly rateLimit: Rate | null
  readonly wallet: SigningWallet | null
  /** Those of the tenant, the user, the wallet and the credential. */
  readonly policies: readonly PolicyRef[]
  /** Present if it is from memory. Then it counts for nothing until a commit has proved it. */
  readonly assumed?: Assumption
}

/** A key's hash and a wallet, with the digest of what `read_standings` last said of them. */
export interface Assumption {
  readonly hash: string
  readonly wallet: string
  readonly digest: string
}

/** All that judging a request needs. */
export interface Access extends Standing {
  readonly wallet: SigningWallet
}

/** A credential by its hash or by its id, and a wallet. What is not asked is empty. */
type Question = readonly [hash: string, keyId: string, walletId: string]
type Answer = Standing & { lapse: 'was revoked' | 'has expired' | null; digest: string }

const ask = coalesce(async (db, questions: Question[]) => {
  const distinct = [...new Map(questions.map((question) => [question.join(), question])).values()]
  const column = (index: 0 | 1 | 2): string[] => distinct.map((question) => question[index])
  const rows = await db.$client<{ place: number; standing: Answer; digest: string }[]>`
    select place::integer, standing, standing_digest(standing) as digest
    from read_standings(${column(0)}, ${column(1)}, ${column(2)})`
  const answers = new Map(
    rows.map(({ place, standing, digest }) => [
      distinct[place - 1]?.join(),
      { ...standing, digest },
    ]),
  )
  return questions.map((question) => answers.get(question.join()))
})

async function load({ db }: Core, [hash, keyId, walletId]: Question): Promise<Answer> {
  // No credential ever has a system wallet.
  const answer = await ask(db, [hash, keyId, walletId.startsWith('wal_') ? walletId : ''])
  if (!answer) throw new KeywardError('unauthorized', 'This API key or token is not known')
  if (!answer.lapse) return answer
  const noun = answer.caller.role === 'user' ? 'login token' : 'API key'
  throw new KeywardError('unauthorized', `This ${noun} ${answer.lapse}`)
}

/** Standings with a wallet, by key hash and wallet, as they were when last read. */
export type Standings = LRUCache<string, Standing>

export function newStandings(): Standings {
  return new LRUCache({
    maxSize: 20_000,
    sizeCalculation: ({ caller }) => 4 + (caller.walletIds?.length ?? 0),
  })
}

/**
 * Finds the credential behind a bearer token, and in the same query a wallet of its tenant. It is
 * read anew, so a revocation, a freeze or a policy change holds at once on every process.
 */
export async function authenticate(core: Core, token: string, walletId = ''): Promise<Standing> {
  const hash = sha256(token)
  const wallet = isId(walletId) ? walletId : ''
  core.standings.delete(hash + wallet)
  const standing = await load(core, [hash, '', wallet])
  // A rate limit is counted before anything is committed, so it cannot wait for the proof.
  if (standing.wallet && !standing.rateLimit) {
    core.standings.set(hash + wallet, {
      ...standing,
      assumed: { hash, wallet, digest: standing.digest },
    })
  }
  return standing
}

/**
 * What `authenticate` last gave, which saves a round trip. It may only be used to submit a new
 * request: the commit of that reads the standing again, and refuses if it has changed.
 */
export function recall({ standings }: Core, token: string, walletId: string): Standing | undefined {
  return standings.get(sha256(token) + walletId)
}

/** Loads a credential's access to a wallet as it is now, for work that has waited. */
export async function accessOf(core: Core, keyId: string, walletId: string): Promise<Access> {
  return withWallet(await load(core, ['', keyId, walletId]))
}

/** As `accessOf`, but gives nothing if the credential has ended or no longer has the wallet. */
export function findAccess(
  core: Core,
  keyId: string,
  walletId: string,
): Promise<Access | undefined> {
  return accessOf(core, keyId, walletId).catch((error: unknown) => {
    if (!(error instanceof KeywardError)) throw error
    return undefined
  })
}

/** Refuses a standing whose wallet is missing or out of the credential's reach. */
export function withWallet(standing: Standing): Access {
  if (!standing.wallet) throw notFound('wallet')
  return standing as Access
}
