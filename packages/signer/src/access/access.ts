import type { Caller, Wallet } from '@keyward/admin'
import {
  coalesce,
  isId,
  KeywardError,
  notFound,
  type Rate,
  type Store,
  sha256,
} from '@keyward/store'
import type { PolicyRef } from '../policy/compiled.ts'

type SigningWallet = Omit<
  Wallet,
  'tenantId' | 'account' | 'autoBridge' | 'policyIds' | 'exportedAt' | 'createdAt'
>

/** A credential as it stands now, with the wallet it asked about if it may see it. */
export interface AuthContext {
  readonly caller: Caller
  readonly rateLimit: Rate | null
  readonly wallet: SigningWallet | null
  /** Those of the tenant, the user, the wallet and the credential. */
  readonly policies: readonly PolicyRef[]
  /** Present if it is from memory, which only the signer has to mind. See remembered.ts. */
  readonly remembered?: Remembered
}

/** A key's hash and a wallet, with the digest of what `read_standings` last said of them. */
export interface Remembered {
  readonly hash: string
  readonly wallet: string
  readonly digest: string
}

/** All that judging a request needs. */
export interface Access extends AuthContext {
  readonly wallet: SigningWallet
}

/** A credential by its hash or by its id, and a wallet. What is not asked is empty. */
type Question = readonly [hash: string, keyId: string, walletId: string]
type Answer = AuthContext & { lapse: 'was revoked' | 'has expired' | null; digest: string }

const ask = coalesce(async (db, questions: Question[]) => {
  const distinct = [...new Map(questions.map((question) => [question.join(), question])).values()]
  const column = (index: 0 | 1 | 2): string[] => distinct.map((question) => question[index])
  const rows = await db.$client<{ place: number; authContext: Answer; digest: string }[]>`
    select place::integer, standing as "authContext", standing_digest(standing) as digest
    from read_standings(${column(0)}, ${column(1)}, ${column(2)})`
  const answers = new Map(
    rows.map(({ place, authContext, digest }) => [
      distinct[place - 1]?.join(),
      { ...authContext, digest },
    ]),
  )
  return questions.map((question) => answers.get(question.join()))
})

/** Reads a credential as it is now, and refuses one that has ended. */
export async function readAuthContext(
  { db }: Store,
  [hash, keyId, walletId]: Question,
): Promise<Answer> {
  // No credential ever has a system wallet.
  const answer = await ask(db, [hash, keyId, walletId.startsWith('wal_') ? walletId : ''])
  if (!answer) throw new KeywardError('unauthorized', 'This API key or token is not known')
  if (!answer.lapse) return answer
  const noun = answer.caller.role === 'user' ? 'login token' : 'API key'
  throw new KeywardError('unauthorized', `This ${noun} ${answer.lapse}`)
}

/**
 * Finds the credential behind a bearer token, and in the same query a wallet of its tenant. It is
 * read anew, so a revocation, a freeze or a policy change holds at once on every process.
 */
export function authenticate(store: Store, token: string, walletId = ''): Promise<Answer> {
  return readAuthContext(store, [sha256(token), '', isId(walletId) ? walletId : ''])
}

/** Loads a credential's access to a wallet as it is now, for work that has waited. */
export async function accessOf(store: Store, keyId: string, walletId: string): Promise<Access> {
  return withWallet(await readAuthContext(store, ['', keyId, walletId]))
}

/** As `accessOf`, but gives nothing if the credential has ended or no longer has the wallet. */
export function findAccess(
  store: Store,
  keyId: string,
  walletId: string,
): Promise<Access | undefined> {
  return accessOf(store, keyId, walletId).catch((error: unknown) => {
    if (!(error instanceof KeywardError)) throw error
    return undefined
  })
}

/** Refuses an auth context whose wallet is missing or out of the credential's reach. */
export function withWallet(authContext: AuthContext): Access {
  if (!authContext.wallet) throw notFound('wallet')
  return authContext as Access
}
