import { Catalog, InputError, readChain, readJson } from '@keyward/chains'
import { families as registered } from '@keyward/families'
import { parseInput } from '@keyward/policy'
import { type ChainSettings, chainSchema, type Sender } from '@keyward/sending'
import { readKmsRoot, readProviders, type VaultSettings } from '@keyward/signer'
import {
  type Retention,
  readNumber,
  readUrl,
  readVariable,
  SetupError,
  type Variables,
} from '@keyward/store'
import { readNetworks } from '@keyward/webhooks'
import { z } from 'zod'

/** The configuration that every kind of process shares. */
export interface Settings extends VaultSettings {
  readonly families: Sender['families']
  readonly databaseUrl: string | undefined
  readonly poolSize: number
  readonly maxCalls: number

  readonly adminKey: string | undefined
  readonly chains: Readonly<Record<string, ChainSettings>>

  /** Private networks that webhooks may be sent to. */
  readonly webhookNetworks: readonly string[]

  readonly retention: Retention
  readonly publicUrl: string | undefined
  readonly lifi: Sender['lifi']
}

/** Reads a master key. `name` says where it came from; the text is never shown. */
export function readMasterKey(text: string, name: string): Uint8Array {
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (digits) return Buffer.from(digits, 'hex')
  throw new SetupError(`${name} must be 64 hex digits, such as \`openssl rand -hex 32\` prints`)
}

/** Checks the configuration, and stops at the first thing wrong with it. */
export function readSettings(
  variables: Variables,
  families: Settings['families'] = registered,
): Settings {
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
    families,
    chains: readChains(read('KEYWARD_CHAINS') ?? '{}', families),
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

/** A price for a symbol that its chain lacks is a misspelling, and would price nothing. */
function checkPrices(catalog: Catalog, chains: Settings['chains'], path: string): void {
  for (const [chain, { prices = {}, sequencerFeed }] of Object.entries(chains)) {
    const { readAddress } = catalog.familyOfChain(chain)
    if (sequencerFeed) readAddress(sequencerFeed, `${path}.${chain}.sequencerFeed`)
    for (const [symbol, source] of Object.entries(prices)) {
      const at = `${path}.${chain}.prices.${symbol}`
      if ('feed' in source) readAddress(source.feed, `${at}.feed`)
      const isCoin = symbol.toUpperCase() === catalog.coinSymbol(chain).toUpperCase()
      if (!isCoin && !catalog.tokensNamed(symbol).some(({ asset }) => asset.chain === chain))
        throw new InputError(at, 'is neither the coin of this chain nor one of its "tokens"')
    }
  }
}

function readChains(text: string, families: Settings['families']): Record<string, ChainSettings> {
  const path = 'KEYWARD_CHAINS'
  const catalog = new Catalog(families, {})
  try {
    const chains = parseInput(z.record(z.string(), chainSchema), readJson(text, { path }), path)
    for (const [chain, settings] of Object.entries(chains)) {
      const { tokens = {}, delegates = [], bundler, paymaster } = settings
      const at = `${path}.${readChain(chain, path, catalog)}`
      const { readAddress } = catalog.familyOfChain(chain, path)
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
    checkPrices(new Catalog(families, chains), chains, path)
    for (const { driver } of families) driver.checkSettings?.(chains, path)
    return chains
  } catch (error) {
    throw error instanceof InputError ? new SetupError(error.message) : error
  }
}
