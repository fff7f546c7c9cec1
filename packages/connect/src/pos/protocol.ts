import { randomInt } from 'node:crypto'
import type { Call } from '@keyward/chains'
import { ENGINE_RPC_OPTS } from '@walletconnect/sign-client'
import { encrypt, hashKey } from '@walletconnect/utils'
import type { Letter } from './pos.sql.ts'

/*
 * The dapp's side of WalletConnect. The client's own keeps a proposal's progress in memory, so
 * these messages are written here, to be committed before they are sent.
 */

type Method = 'wc_sessionPropose' | 'wc_sessionRequest' | 'wc_sessionDelete'

const seconds = (time: Date): number => Math.floor(time.getTime() / 1000)

/** A request to a wallet, and the id that its answer will have. */
export interface Question {
  readonly awaited: number
  readonly unsent: Letter
}

function ask(symKey: string, method: Method, params: unknown): Question {
  const id = Date.now() * 1000 + randomInt(1000)
  const message = encrypt({
    symKey,
    message: JSON.stringify({ id, jsonrpc: '2.0', method, params }),
  })
  const { tag = 0, ttl = 300 } = ENGINE_RPC_OPTS[method].req
  return { awaited: id, unsent: { topic: hashKey(symKey), message, tag, ttl } }
}

interface Offer {
  readonly publicKey: string
  readonly metadata: { name: string; description: string; url: string }
  readonly namespaces: Record<string, object>
  readonly expiresAt: Date
}

/** Proposes a session that can do nothing but send a transaction. */
export function proposal(pairingKey: string, offer: Offer): Question {
  const { publicKey, metadata, namespaces, expiresAt } = offer
  return ask(pairingKey, 'wc_sessionPropose', {
    requiredNamespaces: {},
    optionalNamespaces: namespaces,
    relays: [{ protocol: 'irn' }],
    proposer: { publicKey, metadata: { ...metadata, icons: [] } },
    pairingTopic: hashKey(pairingKey),
    expiryTimestamp: seconds(expiresAt),
  })
}

/** Asks for a transaction to be sent. */
export function transferRequest(
  sessionKey: string,
  { chain: chainId, ...request }: Call,
  expiresAt: Date,
): Question {
  return ask(sessionKey, 'wc_sessionRequest', {
    chainId,
    request: { ...request, expiryTimestamp: seconds(expiresAt) },
  })
}

/** Ends a session, which takes any open request off the wallet's screen. */
export function farewell(sessionKey: string): Letter {
  return ask(sessionKey, 'wc_sessionDelete', { code: 6000, message: 'User disconnected.' }).unsent
}
