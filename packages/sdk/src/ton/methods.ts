import type { Operations, Schemas } from '../api.gen.ts'
import { execute } from '../requests.ts'
import type { CallOptions } from '../transport.ts'
import type { WaitOptions } from '../wait.ts'

export type TonChain = 'ton:-239' | 'ton:-3'

/** A message as in TON Connect, or with `comment` and `asset` in place of a payload. */
export interface TonMessage {
  readonly address: string
  /** Nanotons, or with `asset`, that jetton's base units. */
  readonly amount: string | bigint
  readonly asset?: string
  readonly comment?: string
  readonly payload?: string
  readonly stateInit?: string
}

export type TonData =
  | { type: 'text'; text: string }
  | { type: 'binary'; bytes: string }
  | { type: 'cell'; schema: string; cell: string }

/** What TON Connect's `signData` answers. */
export interface TonSignature {
  readonly signature: string
  readonly address: string
  readonly publicKey: string
  readonly timestamp: number
  readonly domain: string
  readonly payload: TonData
}

/**
 * The methods of TON wallets. Each waits, also through a review, and throws unless it completes.
 */
export interface TonMethods {
  /** Sends up to four messages, and waits until the wallet's transaction is on the chain. */
  sendTon(
    walletId: string,
    order: {
      chain: TonChain
      messages: readonly TonMessage[]
      validUntil?: number
      note?: string
      reference?: string
    },
    options?: WaitOptions & CallOptions,
  ): Promise<Schemas['Request']>
  /** Signs text, bytes or a cell for a domain. */
  signTonData(
    walletId: string,
    data: TonData & { chain: TonChain; domain: string },
    options?: WaitOptions & CallOptions,
  ): Promise<TonSignature>
}

/** Makes the TON methods of a client. */
export function tonMethods(api: Operations): TonMethods {
  return {
    sendTon(walletId, { chain, note, reference, ...params }, options) {
      const labels = { ...(note && { note }), ...(reference && { reference }) }
      const submission = { chain, method: 'ton_sendMessage', params, ...labels }
      return execute(api, walletId, submission, options)
    },
    async signTonData(walletId, { chain, ...params }, options) {
      const request = await execute(
        api,
        walletId,
        { chain, method: 'ton_signData', params },
        options,
      )
      return request.result as TonSignature
    },
  }
}
