import type { Schemas } from '../api.gen.ts'
import { isKeywardError } from '../error.ts'
import { hasEnded, leftOpen, type RequestClient } from '../requests.ts'
import type { LoginState } from '../session.ts'
import { newKey } from '../transport.ts'

/** The error that EIP-1193 prescribes. `data` has Keyward's own `code` and the `requestId`. */
export class ProviderRpcError extends Error {
  override readonly name = 'ProviderRpcError'
  readonly code: number
  readonly data: unknown

  constructor(code: number, message: string, data?: unknown) {
    super(message)
    this.code = code
    this.data = data
  }
}

export interface ProviderOptions {
  /** The chain that it starts on. */
  readonly chainId: number
  /** Default: the first EVM wallet that the client can see. */
  readonly walletId?: string | undefined
  /** Shows your login, when a dapp asks for accounts and nobody is logged in. */
  readonly logIn?: (() => Promise<unknown>) | undefined
  /** Told of a request that is held for review. The call waits until that is decided. */
  readonly onReview?: ((requestId: string) => void) | undefined
}

interface Events {
  accountsChanged: string[]
  chainChanged: string
  connect: { chainId: string }
  disconnect: ProviderRpcError
  message: { type: string; data: unknown }
}

/** An EIP-1193 provider. */
export interface Provider {
  request(call: { method: string; params?: unknown }): Promise<unknown>
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): Provider
  removeListener<Name extends keyof Events>(
    name: Name,
    listener: (event: Events[Name]) => void,
  ): Provider
}

type Reply = { result?: unknown; error?: { code: number; message: string; data?: unknown } }

const held = -32002
const toHex = (chainId: number): string => `0x${chainId.toString(16)}`

/** Forwards a call to the wallet's JSON-RPC endpoint, and sees it through a review. */
async function forward(
  keyward: RequestClient,
  { walletId, chainId, onReview }: ProviderOptions & { walletId: string },
  { method, params }: { method: string; params?: unknown },
): Promise<unknown> {
  const idempotencyKey = /sign|send/i.test(method) ? newKey() : null
  const call = { jsonrpc: '2.0', id: 1, method, params } as const
  const { result, error } = (await keyward.callRpc(walletId, chainId, call, {
    idempotencyKey,
  })) as Reply
  if (!error) return result
  const { requestId } = (error.data ?? {}) as { requestId?: string }
  if (error.code !== held || !requestId || !idempotencyKey)
    throw new ProviderRpcError(error.code, error.message, error.data)

  onReview?.(requestId)
  let request: Schemas['Request']
  do
    request = await keyward
      .getRequest(requestId, { wait: 2 })
      .catch(leftOpen(requestId, idempotencyKey))
  while (request.result === undefined && !hasEnded(request))
  // The endpoint keeps the outcome for the next identical call, which should be a new one instead.
  // Under another login, as after approving one's own request, this would itself be a new call.
  await keyward
    .callRpc(walletId, chainId, call, { idempotencyKey, loginId: request.requestedBy })
    .catch(() => {})
  if (request.result !== undefined) return request.result
  const { status, error: { code = status, message = `Request ${requestId} was ${status}` } = {} } =
    request
  throw new ProviderRpcError(status === 'failed' ? -32003 : 4001, message, { code, requestId })
}

/** The oldest EVM wallet, which no new one displaces. Lists run from the newest to the oldest. */
async function firstWallet(keyward: RequestClient): Promise<Schemas['Wallet'] | undefined> {
  let first: Schemas['Wallet'] | undefined
  for await (const wallet of keyward.listWallets({ limit: 200 }))
    if (wallet.type === 'evm') first = wallet
  return first
}

/** Makes a provider of a wallet. Its transactions go through Keyward's queue, each exactly once. */
export function createProvider(
  keyward: RequestClient & LoginState,
  options: ProviderOptions,
): Provider {
  const listeners = new Map<string, Set<(event: never) => void>>()
  const emit = <Name extends keyof Events>(name: Name, event: Events[Name]): void => {
    for (const listener of listeners.get(name) ?? []) queueMicrotask(() => listener(event as never))
  }
  let { chainId } = options
  let found: Schemas['Wallet'] | undefined

  const findWallet = async (): Promise<Schemas['Wallet'] | undefined> => {
    if (!(await keyward.hasCredential())) return undefined
    found ??= await (options.walletId ? keyward.getWallet(options.walletId) : firstWallet(keyward))
    return found
  }
  const accounts = async (): Promise<string[]> =>
    [await findWallet()].flatMap((wallet) => wallet?.address ?? [])
  keyward.onLoginChange(async () => {
    found = undefined
    emit('accountsChanged', await accounts().catch(() => []))
  })

  const answer: Provider['request'] = async (call) => {
    const { method, params } = call
    if (method === 'eth_chainId') return toHex(chainId)
    if (method === 'net_version') return `${chainId}`
    if (method === 'eth_accounts') return accounts()
    if (method === 'wallet_switchEthereumChain') {
      const wanted = Number((params as { chainId?: unknown }[] | undefined)?.[0]?.chainId)
      if (!Number.isSafeInteger(wanted) || wanted < 1)
        throw new ProviderRpcError(-32602, 'params[0].chainId: is not a chain id')
      if (wanted !== chainId) emit('chainChanged', toHex(wanted))
      chainId = wanted
      return null
    }
    // A switch that comes while this call waits must not move it to another chain.
    const route = { ...options, chainId }
    const isConnecting = method === 'eth_requestAccounts'
    if (isConnecting && !(await keyward.hasCredential())) await options.logIn?.()
    const wallet = await findWallet()
    if (!wallet) throw new ProviderRpcError(4100, 'Nobody with a wallet is logged in')
    if (!isConnecting) return forward(keyward, { ...route, walletId: wallet.id }, call)
    emit('connect', { chainId: toHex(chainId) })
    return [wallet.address]
  }

  const provider: Provider = {
    request: (call) =>
      answer(call).catch((error: unknown) => {
        if (!isKeywardError(error)) throw error
        const isRefusal = isKeywardError(error, 'unauthorized', 'forbidden', 'not_found')
        const { code, message, details } = error
        // The outcome may be open. viem would answer -32603 or -32000 with another call.
        throw new ProviderRpcError(isRefusal ? 4100 : 4900, message, { code, ...details })
      }),
    on(name, listener) {
      listeners.set(name, (listeners.get(name) ?? new Set()).add(listener))
      return provider
    },
    removeListener(name, listener) {
      listeners.get(name)?.delete(listener)
      return provider
    },
  }
  return provider
}
