import { isObject } from '@keyward/chains'
import { decrypt } from '@walletconnect/utils'

/** A message as the relay hands it over. */
export interface Delivery {
  readonly topic: string
  readonly message: string
  readonly attestation?: string | undefined
}

/** A JSON-RPC message from a dapp. A response has no method. */
export interface Incoming extends Delivery {
  readonly id: number
  readonly method: string | undefined
  readonly params: unknown
  readonly result: unknown
  readonly error: unknown
  readonly isError: boolean
  /** The JSON as it was written. */
  readonly text: string
}

/**
 * Decrypts a delivery with its topic's key, or gives nothing. The client library would also take
 * an envelope of type 2, which is not encrypted: the relay itself could forge that.
 */
export function openEnvelope(delivery: Delivery, symKey: string): Incoming | undefined {
  try {
    if (Buffer.from(delivery.message.slice(0, 4), 'base64')[0] !== 0) return undefined
    const text = decrypt({ symKey, encoded: delivery.message })
    const payload: unknown = JSON.parse(text)
    if (!isObject(payload) || !Number.isSafeInteger(payload.id)) return undefined
    const method = typeof payload.method === 'string' ? payload.method : undefined
    return {
      ...delivery,
      id: Number(payload.id),
      method,
      params: payload.params,
      result: payload.result,
      error: payload.error,
      isError: 'error' in payload,
      text,
    }
  } catch {
    return undefined
  }
}
