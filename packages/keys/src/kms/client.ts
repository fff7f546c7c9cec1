import type { KMS } from '@aws-sdk/client-kms'
import { ProviderError, type ProviderFault } from '../error.ts'
import { silence } from '../remote/http.ts'
import { NotYet, signalUntil } from '../remote/retry.ts'

export interface KmsSettings {
  readonly region: string
  readonly endpoint: string | undefined
  /** Without them the SDK looks for a role or a profile. */
  readonly credentials:
    | { accessKeyId: string; secretAccessKey: string; sessionToken?: string }
    | undefined
}

/** Makes one call to KMS, once. `isFresh` says that its key may not be visible yet. */
export type KmsCall = <Reply>(
  call: (kms: KMS, options: { abortSignal: AbortSignal }) => Promise<Reply>,
  options: { deadline: number; isFresh?: boolean },
) => Promise<Reply>

const refusals: Readonly<Record<string, [ProviderFault, string]>> = {
  ThrottlingException: ['throttled', 'the request quota is exceeded'],
  LimitExceededException: ['denied', "the account's quota of keys is full; ask AWS to raise it"],
  AccessDeniedException: ['denied', 'IAM or the key policy does not allow this'],
  CredentialsProviderError: ['unavailable', 'no AWS credentials were found'],
  UnrecognizedClientException: ['denied', 'AWS does not know these credentials'],
  InvalidSignatureException: ['denied', "the secret access key or this machine's clock is wrong"],
  ExpiredTokenException: ['denied', 'the AWS credentials have expired'],
  NotFoundException: ['key_missing', 'there is no such key in this account and region'],
  DisabledException: ['key_missing', 'the key is disabled'],
  KMSInvalidStateException: ['key_missing', 'the key is pending deletion or otherwise unusable'],
  InvalidKeyUsageException: ['key_missing', 'the key is of the wrong kind'],
  IncorrectKeyException: ['key_missing', 'the data key was wrapped by another KMS key'],
  InvalidCiphertextException: ['key_missing', 'the data key does not decrypt'],
}
/** A key's tags, which permissions go by, take as long to show up as the key. */
const signsOfFreshness = ['NotFoundException', 'KMSInvalidStateException', 'AccessDeniedException']

/** Connects to KMS. The SDK is loaded by the first call. */
export function connectKms({ region, endpoint, credentials }: KmsSettings): KmsCall {
  let client: Promise<KMS> | undefined
  return async (call, { deadline, isFresh }) => {
    // The SDK's own retries would resend CreateKey, and know neither deadline nor rate limit.
    const options = {
      region,
      maxAttempts: 1,
      ...(endpoint && { endpoint }),
      ...(credentials && { credentials }),
    }
    client ??= import('@aws-sdk/client-kms').then(({ KMS }) => new KMS(options))
    const kms = await client
    const abortSignal = signalUntil(deadline)
    try {
      return await call(kms, { abortSignal })
    } catch (error) {
      const { name, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } }
      if (isFresh && signsOfFreshness.includes(name))
        throw new NotYet(`the new key is not visible yet (${name})`)
      // AWS's own message is left out: it names the account and the role.
      const refusal = refusals[name]
      if (refusal) throw new ProviderError(refusal[0], `${refusal[1]} (${name})`, true)
      const status = $metadata?.httpStatusCode
      if (!status) throw silence(error, abortSignal)
      const fault =
        status === 429 ? 'throttled' : status >= 400 && status < 500 ? 'denied' : 'unavailable'
      throw new ProviderError(fault, `it answered HTTP ${status} (${name})`)
    }
  }
}
