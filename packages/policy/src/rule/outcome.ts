/**
 * The fields of a rule in the order they are tried. A later miss is a nearer one. `sort` is the
 * miss of a rule that lists the right address, but for the other sort of spend.
 */
export const fieldOrder = [
  'kinds',
  'methods',
  'sources',
  'capabilities',
  'chains',
  'origins',
  'domains',
  'contracts',
  'assets',
  'nfts',
  'recipients',
  'spenders',
  'payees',
  'sort',
  'newRecipient',
  'minAmount',
  'maxAmount',
  'maxFee',
  'abi',
  'spends',
  'when',
] as const
export type Field = (typeof fieldOrder)[number]

/** What a rule makes of an action. */
export interface Outcome {
  /** The first field that does not hold. The rule matches if there is none. */
  readonly missed?: Field
  /** The cause of the miss, to follow "but", where the field's name does not say it all. */
  readonly why?: () => string
  /** Why the rule could not tell, if that decided it, or what it saw in a simulation. */
  readonly doubt?: string
}

export const matches: Outcome = {}

/** Doubt counts against the request: an allow rule misses it, and any other matches. */
export function inDoubt({ effect }: { effect: string }, field: Field, doubt: string): Outcome {
  return { ...(effect === 'allow' && { missed: field }), doubt }
}

/** Words why an allow rule does not match, to follow "but". */
export function describeMiss({ missed, why, doubt }: Outcome): string {
  return doubt ?? why?.() ?? `the request does not fit its "${missed}"`
}
