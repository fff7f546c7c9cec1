/** The secret outside the database that wraps the data keys inside it. */
export interface RootKey {
  /** Stored beside what it wraps, to tell which root key that was. It is no secret. */
  readonly id: string
  /** How long a data key may stay in memory, so that taking the root key away takes effect. */
  readonly cacheMilliseconds?: number
  wrap(dataKey: Uint8Array, dataKeyId: string): Promise<string>
  unwrap(wrapped: string, dataKeyId: string): Promise<Uint8Array>
}

/** The keys that wallets' private keys are encrypted with. */
export interface DataKeys {
  /** The key for new wallets. */
  current(): Promise<{ id: string; key: Uint8Array }>
  get(id: string): Promise<Uint8Array>
  /** Tries the root key, and stores nothing. */
  check(): Promise<void>
}
