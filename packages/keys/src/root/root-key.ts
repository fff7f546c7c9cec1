/** The secret outside the database that wraps the data keys inside it. */
export interface RootKey {
  /** Stored beside what it wraps, to tell which root key that was. It is no secret. */
  readonly id: string
  wrap(dataKey: Uint8Array, dataKeyId: string): Promise<string>
  unwrap(wrapped: string, dataKeyId: string): Promise<Uint8Array>
}

/** The keys that wallets' private keys are encrypted with. */
export interface DataKeys {
  /** The key for new wallets. */
  current(): Promise<{ id: string; key: Uint8Array }>
  get(id: string): Promise<Uint8Array>
}
