import { quote } from '@keyward/chains'
import type {
  KmsProviderSettings,
  KmsRootSettings,
  LitSettings,
  ThresholdSettings,
  TurnkeySettings,
} from '@keyward/keys'
import { durationSchema, toSeconds } from '@keyward/policy'
import {
  readAws,
  readNumber,
  readUrl,
  readVariable,
  SetupError,
  type Variables,
} from '@keyward/store'

const providerNames = ['local', 'kms', 'kms-envelope', 'turnkey', 'lit', 'threshold'] as const

export type ProviderSettings =
  | { name: 'local' | 'kms-envelope' }
  | ({ name: 'kms' } & KmsProviderSettings)
  | ({ name: 'turnkey' } & TurnkeySettings)
  | ({ name: 'lit' } & LitSettings)
  | ({ name: 'threshold' } & ThresholdSettings)

function required(variables: Variables, name: string, provider: string): string {
  const value = readVariable(variables, name)
  if (value) return value
  throw new SetupError(`${name} is required for the ${provider} provider`)
}

/** A vendor's limit in calls a second. Keyward keeps a tenth below it, as calls arrive unevenly. */
function readRate(variables: Variables, name: string, byDefault: number): number {
  return (readNumber(variables, name, 1, 1_000_000) ?? byDefault) * 0.9
}

function readTurnkey(variables: Variables): TurnkeySettings {
  const hex = (name: string, digits: number): string => {
    const value = required(variables, name, 'turnkey').replace(/^0x/, '').toLowerCase()
    if (value.length === digits && /^[\da-f]+$/.test(value)) return value
    throw new SetupError(`${name} must be ${digits} hex digits`)
  }
  return {
    url: readUrl(variables, 'TURNKEY_BASE_URL') ?? 'https://api.turnkey.com',
    organizationId: required(variables, 'TURNKEY_ORGANIZATION_ID', 'turnkey'),
    publicKey: hex('TURNKEY_API_PUBLIC_KEY', 66),
    privateKey: hex('TURNKEY_API_PRIVATE_KEY', 64),
    requestsPerSecond: readRate(variables, 'TURNKEY_RATE', 1),
  }
}

/** Where Lit's API is. */
export function readLitUrl(variables: Variables): string {
  return readUrl(variables, 'LIT_API_URL') ?? 'https://api2.chipotle.litprotocol.com/core/v1'
}

function readLit(variables: Variables): LitSettings {
  const apiKey = readVariable(variables, 'LIT_API_KEY')
  const groupId = readNumber(variables, 'LIT_GROUP_ID', 1, Number.MAX_SAFE_INTEGER)
  if (!apiKey || !groupId) {
    throw new SetupError(
      'lit needs LIT_API_KEY and LIT_GROUP_ID; `keyward providers setup lit` makes them',
    )
  }
  return {
    url: readLitUrl(variables),
    apiKey,
    groupId,
    requestsPerSecond: readRate(variables, 'LIT_RATE', 10),
  }
}

/** The variables that the threshold provider and its parties share. */
export function readThreshold(variables: Variables): ThresholdSettings {
  const secret = /^(?:0x)?([\da-f]{64})$/i.exec(
    readVariable(variables, 'THRESHOLD_SECRET') ?? '',
  )?.[1]
  if (!secret)
    throw new SetupError(
      'THRESHOLD_SECRET must be 64 hex digits; `keyward party identity` makes one',
    )
  const entries = readVariable(variables, 'THRESHOLD_PARTIES')?.match(/[^\s,]+/g) ?? []
  const parties = entries.flatMap((entry) => {
    const [, key, url = ''] = /^([\da-f]{64})@(https?:\/\/.+?)\/*$/i.exec(entry) ?? []
    return key && URL.canParse(url) ? { publicKey: key.toLowerCase(), url } : []
  })
  if (entries.length !== 3 || new Set(parties.map(({ publicKey }) => publicKey)).size !== 3)
    throw new SetupError(
      'THRESHOLD_PARTIES must list three different parties, each as <public key>@<URL>',
    )
  return { secret: Buffer.from(secret, 'hex'), parties }
}

/** The enabled providers, the default first. */
export function readProviders(variables: Variables): ProviderSettings[] {
  const list = readVariable(variables, 'KEYWARD_PROVIDERS') ?? 'local'
  const names = new Set(list.toLowerCase().match(/[^\s,]+/g) ?? [list])
  return [...names].map((name) => {
    switch (name) {
      case 'local':
        return { name }
      case 'kms-envelope':
        required(variables, 'KEYWARD_KMS_KEY_ID', name)
        return { name }
      case 'kms':
        return {
          name,
          ...readAws(variables, 'KMS', 'the kms provider'),
          signsPerSecond: readRate(variables, 'KEYWARD_KMS_RATE', 1000),
        }
      case 'turnkey':
        return { name, ...readTurnkey(variables) }
      case 'lit':
        return { name, ...readLit(variables) }
      case 'threshold':
        return { name, ...readThreshold(variables) }
      default:
        throw new SetupError(
          `KEYWARD_PROVIDERS: ${quote(name)} is not one of ${providerNames.join(', ')}`,
        )
    }
  })
}

/** The root key in KMS, if there is one. */
export function readKmsRoot(variables: Variables): KmsRootSettings | undefined {
  const keyId = readVariable(variables, 'KEYWARD_KMS_KEY_ID')
  if (!keyId) return undefined
  const cache = readVariable(variables, 'KEYWARD_KMS_CACHE') ?? '5m'
  if (!durationSchema.safeParse(cache).success) {
    throw new SetupError('KEYWARD_KMS_CACHE must be a duration such as "30s" or "5m"')
  }
  return {
    ...readAws(variables, 'KMS', 'the kms-envelope provider'),
    keyId,
    cacheMilliseconds: toSeconds(cache) * 1000,
  }
}
