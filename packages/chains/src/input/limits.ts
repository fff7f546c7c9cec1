/** The size limits of the public contract, and those that bound the work behind them. */
export const limits = {
  bodyBytes: 1024 * 1024,
  nesting: 64,
  typedDataValues: 10_000,
  typedDataTypes: 100,
  /** Each type's hash covers every type it uses, so hashing costs up to 100 times this. */
  typedDataDeclarationLength: 64 * 1024,
  batchCalls: 100,
  /** Each takes a millisecond to recover. */
  authorizations: 16,
  policyRules: 500,
  listEntries: 10_000,
  namedListEntries: 100_000,
} as const
