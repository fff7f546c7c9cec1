import { addPasskey, exportPrivateKey, logInWithPasskey } from './account.ts'
import { endpoints, type Operations, type Schemas } from './api.gen.ts'
import { type CheckoutWait, openCheckout, waitForCheckout } from './checkouts.ts'
import { isKeywardError, KeywardError } from './error.ts'
import { type FamilyMethods, familyMethods } from './families.ts'
import { type Page, pagesOf } from './pages.ts'
import { type PaymentWait, pay, waitForPayment } from './payments.ts'
import { execute, type RequestClient, seeThrough, waitForRequest } from './requests.ts'
import { type LoginState, type LoginStorage, Session } from './session.ts'
import type { CheckoutTerms } from './terms.ts'
import { type CallOptions, type Connection, type Endpoint, send } from './transport.ts'
import type { WaitOptions } from './wait.ts'

export interface KeywardOptions extends Connection {
  /** An API key or a grant's key. Without one, the client is one user's, who logs in through it. */
  readonly apiKey?: string | undefined
  /** The tenant's appId, for logging in. It is no secret, and needless with one tenant. */
  readonly appId?: string | undefined
  /** Where the login is kept. By default in memory, so that it ends with the page. */
  readonly storage?: LoginStorage | undefined
}

/** Every route of the API, and what takes several calls. */
export interface Keyward extends RequestClient, LoginState, FamilyMethods {
  /** As `execute`, for a token transfer that first bridges what it lacks. */
  sendBridged(
    walletId: string,
    order: Schemas['ExecuteBridgeBody'],
    options?: WaitOptions & CallOptions,
  ): Promise<Schemas['Request']>
  /** Pays a link, and waits until it has ended or needs data. Check the `status` that it gives. */
  pay(
    walletId: string,
    order: Schemas['CreatePaymentBody'],
    options?: PaymentWait & CallOptions,
  ): Promise<Schemas['Payment']>
  /** Waits until a payment has ended, or needs your choice or data. */
  waitForPayment(id: string, options?: PaymentWait): Promise<Schemas['Payment']>
  /**
   * For a wallet: reads the terms behind a checkout's link, and checks that `signer` signed them.
   */
  openCheckout(link: string, shop: { signer: string }): Promise<CheckoutTerms>
  /** For a shop: waits until a checkout is paid, or cannot be in time. Check its `status`. */
  waitForCheckout(id: string, options?: CheckoutWait): Promise<Schemas['Checkout']>
  /** In a browser: asks for a passkey, and logs in with it. */
  logInWithPasskey(): Promise<Schemas['LoginResult']>
  /** In a browser, after a fresh login: makes a passkey, and links it to the user. */
  addPasskey(label?: string): Promise<Schemas['Identity']>
  /** After a fresh login: gives a wallet's private key, which travels encrypted. */
  exportPrivateKey(walletId: string): Promise<`0x${string}`>
  /** Revokes the login, and forgets it even if the server cannot be reached. */
  logOut(): Promise<void>
}

function readOptions({ url, apiKey, ...options }: KeywardOptions): KeywardOptions {
  const refuse = (field: string, problem: string): KeywardError =>
    new KeywardError('invalid_request', `${field}: ${problem}`, { field })
  if (!/^https?:\/\/[^@\s?#]+$/i.test(url?.trim()))
    throw refuse('url', 'must be like "https://keyward.example"')
  if (apiKey !== undefined && !/^[!-~]+$/.test(apiKey.trim()))
    throw refuse('apiKey', 'is empty, or has spaces in it')
  return { ...options, url: url.trim().replace(/\/+$/, ''), apiKey: apiKey?.trim() }
}

function fill(path: string, args: unknown[]): string {
  return path.replace(/\{(\w+)\}/g, (_, field: string) => {
    const value = args.shift()
    // A URL would swallow a dot, and so name another route.
    if (/^(string|number)$/.test(typeof value) && !/^\.*$/.test(`${value}`))
      return encodeURIComponent(`${value}`)
    throw new KeywardError('invalid_request', `${field}: is missing, or is not text`, { field })
  })
}

function searchOf(query: object): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null)
  const entries = given.map(([name, value]): [string, string] => [
    name,
    value instanceof Date ? value.toISOString() : `${value}`,
  ])
  return entries.length > 0 ? `?${new URLSearchParams(entries)}` : ''
}

/** Makes a client. It connects on its first call. */
export function createKeyward(given: KeywardOptions): Keyward {
  const { apiKey, appId, storage, ...connection } = readOptions(given)
  const session = new Session(connection, appId, storage)

  const call = async (
    endpoint: Endpoint,
    [...args]: unknown[],
    cursor?: string,
  ): Promise<unknown> => {
    const { method, hasBody, hasQuery, isPublic, takesAppId } = endpoint
    const path = fill(endpoint.path, args)
    const content = hasBody ? (args.shift() ?? {}) : undefined
    const body = takesAppId ? { appId, ...(content as object) } : content
    const query = {
      // A file comes in parts, so that each can be repeated, and passes any gateway.
      ...(endpoint.isFile && { limit: 2000 }),
      ...(hasQuery ? (args.shift() as object) : {}),
      ...(cursor && { cursor }),
    }
    const request = { ...(args.shift() as CallOptions), method, path: path + searchOf(query), body }
    if (!isPublic)
      return send(
        connection,
        request,
        apiKey ? async () => apiKey : session.bearer(request.loginId),
      )
    const reply = await send(connection, request)
    // A server with an API key logs many users in, and must not become any of them.
    if (!apiKey && 'loginId' in (reply as object))
      await session.begin(reply as Schemas['LoginResult'])
    return reply
  }
  const methods = Object.entries(endpoints).map(([name, endpoint]) => [
    name,
    (...args: unknown[]) =>
      endpoint.isList || endpoint.isFile
        ? pagesOf((cursor) => call(endpoint, args, cursor) as Promise<Page<unknown>>)
        : call(endpoint, args),
  ])
  const api: Operations = Object.fromEntries(methods)

  return {
    ...api,
    ...familyMethods(api),
    execute: (...args) => execute(api, ...args),
    sendBridged: (walletId, order, options) =>
      seeThrough(api, (call) => api.executeBridge(walletId, order, call), options),
    waitForRequest: (...args) => waitForRequest(api, ...args),
    pay: (...args) => pay(api, ...args),
    waitForPayment: (...args) => waitForPayment(api, ...args),
    openCheckout: (...args) => openCheckout(api, ...args),
    waitForCheckout: (...args) => waitForCheckout(api, ...args),
    logInWithPasskey: () => logInWithPasskey(api),
    addPasskey: (label) => addPasskey(api, label),
    exportPrivateKey: (walletId) => exportPrivateKey(api, walletId),
    hasCredential: async () => Boolean(apiKey ?? (await session.read())),
    async logOut() {
      const { loginId } = (await session.read()) ?? {}
      if (!loginId) return
      try {
        await api.revokeLogin(loginId)
      } catch (error) {
        if (!isKeywardError(error, 'unauthorized')) throw error
      } finally {
        await session.end(loginId)
      }
    },
    onLoginChange(listener) {
      session.listeners.add(listener)
      return () => session.listeners.delete(listener)
    },
  }
}
