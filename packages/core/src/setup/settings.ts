import { familyOfChain, InputError, readChain, readJson } from '@keyward/chains'
import type { KmsRootSettings } from '@keyward/keys'
import { durationSchema, parseInput, textSchema } from '@keyward/policy'
import { z } from 'zod'
import type { LifiSettings } from '../bridge/lifi.ts'
import type { Retention } from '../core.ts'
import { SetupError } from '../error.ts'
import { type ProviderSettings, readKmsRoot, readProviders } from '../provider/settings.ts'
import { retrySchema } from '../queue/retry.ts'
import { readNetworks } from '../webhook/destination.ts'
import { readNumber, readUrl, readVariable, type Variables } from './variables.ts'

const rpcUrl = z
  .string()
  .trim()
  // The value is left out of the error, since a node's URL often holds its API key.
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), {
    error: 'is not an http(s) URL',
  })
const symbol = z
  .string()
  .regex(/^[A-Za-z][\w.]{0,19}$/, { error: 'is not a symbol such as "USDC"' })

const chainSchema = z.strictObject({
  rpc: z
    .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(rpcUrl))
    .default([]),
  confirmations: z.int().min(1).max(10_000).default(1),
  pollMilliseconds: z.int().min(50).max(60_000).default(400),
  requestsPerSecond: z.number().min(0.1).max(100_000).optional(),
  maxInFlight: z.int().min(1).max(2000).default(512),
  maxQueued: z.int().min(2).max(1_000_000).default(20_000),
  maxQueuedBytes: z
    .int()
    .min(4 * 1024 * 1024)
    .max(1024 ** 3)
    .default(32 * 1024 * 1024),
  gasMargin: z.int().min(0).max(10_000_000).optional(),
  stuckAfter: durationSchema.default('1m'),
  maxSystemFee: z
    .string()
    .regex(/^\d{1,40}$/, { error: 'is not a whole number of wei' })
    .default('10000000000000000'),
  retry: retrySchema.prefault({}),
  name: textSchema(60).min(1).optional(),
  coin: symbol.optional(),
  isTestnet: z.boolean().optional(),
  tokens: z
    .record(symbol, z.strictObject({ address: z.string(), decimals: z.int().min(0).max(77) }))
    .optional(),
  delegates: z.array(z.string()).optional(),
  accounts: z.array(z.string()).default([]),
  bundler: rpcUrl.optional(),
  paymaster: rpcUrl.optional(),
  paymasterContext: z.record(z.string(), z.unknown()).optional(),
  routers: z.array(z.string()).default([]),
})
export type ChainSettings = z.output<typeof chainSchema>

/** The configuration that every kind of process shares. */
export interface Settings {
  readonly databaseUrl: string | undefined
  readonly poolSize: number
  readonly maxCalls: number
  readonly masterKey: Uint8Array | undefined
  /** The master key being rotated away from. */
  readonly previousMasterKey: Uint8Array | undefined
  readonly adminKey: string | undefined
  readonly chains: Readonly<Record<string, ChainSettings>>
  /** The default first. */
  readonly providers: readonly ProviderSettings[]
  /** Private networks that webhooks may be sent to. */
  readonly webhookNetworks: readonly string[]
  readonly kmsRoot: KmsRootSettings | undefined
  readonly retention: Retention
  readonly publicUrl: string | undefined
  readonly lifi: LifiSettings
}

/** Reads a master key. `name` says where it came from; the text is never shown. */
export function readMasterKey(text: string, name: string): Uint8Array {
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (digits) return Buffer.from(digits, 'hex')
  throw new SetupError(`${name} must be 64 hex digits, such as \`openssl rand -hex 32\` prints`)
}

/** Checks the configuration, and stops at the first thing wrong with it. */
export function readSettings(variables: Variables): Settings {
  const read = (name: string): string | undefined => readVariable(variables, name)
  const key = (name: string): Uint8Array | undefined => {
    const text = read(name)
    return text === undefined ? undefined : readMasterKey(text, name)
  }
  const databaseUrl = read('DATABASE_URL')
  if (databaseUrl && !/^postgres(ql)?:\/\//.test(databaseUrl)) {
    throw new SetupError('DATABASE_URL must look like postgres://user:password@host:5432/database')
  }
  // The driver would take the start of such a password for the host, and look it up and log it.
  if (databaseUrl && /^\w+:\/\/[^/?#]*[/?#].*@/.test(databaseUrl)) {
    throw new SetupError('DATABASE_URL is not a valid URL; percent-encode its password')
  }
  const adminKey = read('KEYWARD_ADMIN_KEY')
  if (adminKey && !/^[!-~]{32,500}$/.test(adminKey)) {
    throw new SetupError('KEYWARD_ADMIN_KEY must be 32 or more ASCII characters, with no spaces')
  }
  const settings = {
    databaseUrl,
    poolSize: readNumber(variables, 'KEYWARD_POOL_SIZE', 2, 1000) ?? 10,
    maxCalls: readNumber(variables, 'KEYWARD_MAX_CALLS', 1, 1_000_000) ?? 1000,
    masterKey: key('KEYWARD_MASTER_KEY'),
    previousMasterKey: key('KEYWARD_PREVIOUS_MASTER_KEY'),
    adminKey,
    chains: readChains(read('KEYWARD_CHAINS') ?? '{}'),
    providers: readProviders(variables),
    webhookNetworks: readNetworks(variables, 'KEYWARD_WEBHOOK_NETWORKS'),
    kmsRoot: readKmsRoot(variables),
    publicUrl: readUrl(variables, 'KEYWARD_PUBLIC_URL'),
    lifi: {
      url: readUrl(variables, 'LIFI_API_URL') ?? 'https://li.quest/v1',
      apiKey: read('LIFI_API_KEY'),
    },
    // An idempotency key lasts 31 days, and so must what it names.
    retention: {
      days: readNumber(variables, 'KEYWARD_RETENTION_DAYS', 32, 36_500) ?? 400,
      auditDays: readNumber(variables, 'KEYWARD_AUDIT_RETENTION_DAYS', 32, 36_500),
    },
  }
  if (databaseUrl && !settings.masterKey && needsMasterKey(settings)) {
    throw new SetupError(
      'KEYWARD_MASTER_KEY is required with DATABASE_URL: 64 hex digits, kept safe',
    )
  }
  return settings
}

/** Without a root key in KMS, the master key also guards the audit log. */
export function needsMasterKey({ kmsRoot, providers }: Settings): boolean {
  return !kmsRoot || providers.some(({ name }) => name === 'local')
}

function readChains(text: string): Record<string, ChainSettings> {
  const path = 'KEYWARD_CHAINS'
  try {
    const chains = parseInput(z.record(z.string(), chainSchema), readJson(text, { path }), path)
    for (const [chain, settings] of Object.entries(chains)) {
      const { tokens = {}, delegates = [], bundler, paymaster } = settings
      const at = `${path}.${readChain(chain, path)}`
      const { readAddress } = familyOfChain(chain, path)
      for (const [name, token] of Object.entries(tokens))
        readAddress(token.address, `${at}.tokens.${name}`)
      for (const delegate of delegates) readAddress(delegate, `${at}.delegates`)
      for (const list of ['accounts', 'routers'] as const)
        settings[list] = settings[list].map((each) => readAddress(each, `${at}.${list}`))
      settings.delegates = [...delegates, ...settings.accounts]
      if (Boolean(bundler) !== Boolean(paymaster) || (bundler && settings.accounts.length === 0))
        throw new InputError(
          at,
          'needs a bundler, a paymaster and accounts together to sponsor calls',
        )
    }
    // What a V4R2 wallet signs names no network, and the wallet has the same address on both.
    if (chains['ton:-239']?.rpc.length && chains['ton:-3']?.rpc.length)
      throw new InputError(
        path,
        'has both TON networks, so a message allowed on the testnet could be replayed on the mainnet; run one Keyward for each',
      )
    return chains
  } catch (error) {
    throw error instanceof InputError ? new SetupError(error.message) : error
  }
}
