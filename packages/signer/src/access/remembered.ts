import { InputError } from '@keyward/chains'
import { KeywardError, type Store, sha256 } from '@keyward/store'
import { LRUCache } from 'lru-cache'
import { type Access, type AuthContext, authenticate, readAuthContext } from './access.ts'

/*
 * Signing a message takes one round trip to the database, where reading its credential first would
 * take two. The request is judged on the credential as it was last read, and the commit of its
 * signature reads that again. If anything differs, nothing is saved and the call starts over.
 */

/** The credential, the wallet or a policy is not as it was remembered. Nothing was written. */
export class StaleCredential extends Error {}

/** Credentials with a wallet, by key hash and wallet, as they were when last read. */
export class RememberedCredentials {
  readonly #store: Store
  readonly #known = new LRUCache<string, AuthContext>({
    maxSize: 20_000,
    sizeCalculation: ({ caller }) => 4 + (caller.walletIds?.length ?? 0),
  })

  constructor(store: Store) {
    this.#store = store
  }

  /**
   * Authenticates a call that does nothing but submit one request, which is its `work`. That may be
   * run twice, and has written nothing the first time.
   */
  async submitAs<Result>(
    token: string,
    wallet: string,
    work: (authContext: AuthContext) => Promise<Result>,
  ): Promise<Result> {
    const hash = sha256(token)
    const known = this.#known.get(hash + wallet)
    try {
      if (known) return await work(known)
    } catch (error) {
      if (!needsProof(error)) throw error
      this.#known.delete(hash + wallet)
    }
    const authContext = await authenticate(this.#store, token, wallet)
    // A rate limit is counted before anything is committed, so it cannot wait for the proof.
    if (authContext.wallet && !authContext.rateLimit) {
      const remembered = { hash, wallet, digest: authContext.digest }
      this.#known.set(hash + wallet, { ...authContext, remembered })
    }
    return work(authContext)
  }
}

/** A refusal that was not committed has not been proved either. An outage needs no proof. */
function needsProof(error: unknown): boolean {
  if (error instanceof KeywardError) return !error.details.requestId && error.code !== 'unavailable'
  return error instanceof InputError || error instanceof StaleCredential
}

/** Makes sure of an access before anything but a commit is done on its word. */
export async function confirmAccess(
  store: Store,
  { remembered, ...access }: Access,
): Promise<Access> {
  if (!remembered) return access
  const { digest } = await readAuthContext(store, [remembered.hash, '', remembered.wallet])
  if (digest === remembered.digest) return access
  throw new StaleCredential()
}
