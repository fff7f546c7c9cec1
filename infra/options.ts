/** What differs between one deployment and another. */
export interface Options {
  readonly region: string
  /** Its database and root key are protected from deletion, and it runs in two zones. */
  readonly isProduction: boolean
  /** A name in a Route 53 zone of the account. Without one, the API has API Gateway's own. */
  readonly domain?: string
  /** The address that login mail comes from. Each stage needs its own, which SES has confirmed. */
  readonly mailFrom?: string
  /** Where alarms go. Without it, subscribe to the topic yourself. */
  readonly alarmEmail?: string
  /** The default first. `turnkey`, `lit` and `threshold` need their variables among `secrets`. */
  readonly providers: readonly ('kms-envelope' | 'kms' | 'turnkey' | 'lit' | 'threshold')[]
  readonly walletConnect: boolean
  readonly pay: boolean
  /** The calls a second, and at once, that each gateway route lets through. Default 1,000 each. */
  readonly throttle?: { readonly rate: number; readonly burst: number }
  /** How far the database may grow. Default 500. RDS wants a tenth more than its present size. */
  readonly maxStorageGb?: number
  /** Set or raise this to give the database's owner, which only `migrate` uses, a new password. */
  readonly ownerPasswordVersion?: number
  /** Lets `sst tunnel` reach the database, for commands such as `keyward audit verify`. */
  readonly bastion?: boolean
  /**
   * For a new stage that takes over from a lost one: an RDS snapshot, and the key that opens it.
   */
  readonly restoredFrom?: { readonly snapshot: string; readonly rootKeyArn: string }
  /** More variables for every part, such as OTEL_EXPORTER_OTLP_ENDPOINT. */
  readonly variables?: Readonly<Record<string, string>>
  /** The names of more variables for every part, whose values are set with `sst secret set`. */
  readonly secrets?: readonly string[]
}

/** Edit this for your deployment, and keep it in version control. */
export function optionsOf(stage: string): Options {
  return {
    region: 'us-east-1',
    isProduction: /^prod(uction)?($|-)/.test(stage),
    providers: ['kms-envelope'],
    walletConnect: false,
    pay: false,
  }
}
