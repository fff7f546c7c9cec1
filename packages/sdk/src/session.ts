import type { Schemas } from './api.gen.ts'
import { isKeywardError, KeywardError } from './error.ts'
import { inOneTab } from './tabs.ts'
import { type Bearer, type Connection, pause, send } from './transport.ts'

/** The part of a client that tells whether it can make calls. */
export interface LoginState {
  /** Whether it has an API key or a login, as far as it knows without asking the server. */
  hasCredential(): Promise<boolean>
  /** Calls `listener` when a login begins or ends. Gives the function that stops that. */
  onLoginChange(listener: () => void): () => void
}

/** Where a login is kept: `localStorage`, `sessionStorage`, or anything of their shape. */
export interface LoginStorage {
  getItem(name: string): string | null | undefined | Promise<string | null | undefined>
  setItem(name: string, value: string): unknown
  removeItem(name: string): unknown
}

interface Stored {
  readonly loginId: string
  readonly token: string
  readonly refreshToken: string
  /** By this machine's clock, which may differ from the server's. */
  readonly refreshAt: number
}

function inMemory(): LoginStorage {
  const items = new Map<string, string>()
  return {
    getItem: (name) => items.get(name),
    setItem: (name, value) => items.set(name, value),
    removeItem: (name) => items.delete(name),
  }
}

/** One user's login: it keeps the tokens, and refreshes them when they run out. */
export class Session {
  readonly listeners = new Set<() => void>()
  readonly #connection: Connection
  readonly #storage: LoginStorage
  readonly #name: string
  #turn: Promise<unknown> = Promise.resolve()

  constructor(connection: Connection, appId = '', storage: LoginStorage = inMemory()) {
    this.#connection = connection
    this.#storage = storage
    this.#name = `keyward ${connection.url} ${appId}`
  }

  async read(): Promise<Stored | undefined> {
    const text = await this.#storage.getItem(this.#name)
    try {
      const stored: Stored | null = JSON.parse(text ?? 'null')
      return stored?.refreshToken ? stored : undefined
    } catch {
      return undefined
    }
  }

  /** Takes up the reply of a login route. */
  async begin(result: Schemas['LoginResult']): Promise<void> {
    if (!(await this.#exclusively(() => this.#store(result)))) {
      throw new KeywardError('unauthorized', 'The reply with the tokens was lost; log in again')
    }
    this.#notify()
  }

  /** Forgets a login, unless another has taken its place. */
  async end(loginId: string): Promise<void> {
    await this.#exclusively(async () => {
      if ((await this.read())?.loginId === loginId) await this.#storage.removeItem(this.#name)
    })
    this.#notify()
  }

  /** The tokens for one call. They are all of one login, which its Idempotency-Key belongs to. */
  bearer(only?: string): Bearer {
    let loginId = only
    return async (refused) => {
      let stored = await this.read()
      if (!stored && !refused)
        throw new KeywardError('unauthorized', 'Log in first, or give createKeyward an apiKey')
      loginId ??= stored?.loginId
      if (stored && (stored.token === refused || Date.now() > stored.refreshAt)) {
        const { token } = stored
        stored = await this.#exclusively(() => this.#refresh(token))
      }
      if (stored && stored.loginId === loginId) return stored.token
      throw new KeywardError('unauthorized', 'The login has ended; log in again')
    }
  }

  /**
   * Gives the login once it has another token than `oldToken`, by this call or by someone else's.
   */
  async #refresh(oldToken: string): Promise<Stored | undefined> {
    for (;;) {
      const stored = await this.read()
      if (stored?.token !== oldToken) return stored
      const name = `keyward ${stored.loginId} ${stored.refreshAt}`
      if (await inOneTab(name, () => this.#swap(stored))) return this.read()
      await pause(50)
    }
  }

  async #swap({ refreshToken }: Stored): Promise<void> {
    const call = { method: 'POST', path: '/v1/auth/refresh', body: { refreshToken } }
    const result = await send(this.#connection, call).catch((error: unknown) => {
      if (!isKeywardError(error, 'unauthorized')) throw error
    })
    // Another tab may have logged out, or logged someone else in, meanwhile.
    if ((await this.read())?.refreshToken !== refreshToken) return
    if (result && (await this.#store(result as Schemas['LoginResult']))) return
    await this.#storage.removeItem(this.#name)
    this.#notify()
  }

  async #store({
    loginId,
    token,
    refreshToken,
    expiresIn = 0,
  }: Schemas['LoginResult']): Promise<Stored | undefined> {
    if (!token || !refreshToken) return undefined
    const stored = { loginId, token, refreshToken, refreshAt: Date.now() + expiresIn * 900 }
    await this.#storage.setItem(this.#name, JSON.stringify(stored))
    return stored
  }

  /** A refresh token that is sent twice ends its login, so changes take turns. */
  #exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work)
    this.#turn = result.catch(() => {})
    return result
  }

  #notify(): void {
    for (const listener of this.listeners) queueMicrotask(listener)
  }
}
