import { randomUUID } from 'node:crypto'
import { type AwsIdentity, refusalOfSignature } from './providers/sigv4.ts'
import { Refusal, type StandIn, startStandIn } from './stand-in.ts'

const refuse = (type: string, status = 400): Refusal => new Refusal(status, { __type: type })

export interface SecretsManager extends StandIn<never> {
  /** Stores the next version of a secret. */
  put(name: string, text: string): { arn: string; versionId: string }
  /** Lets the caller read these secrets and no others, as its role's policy would. */
  allow(arns: readonly string[]): void
}

/** A stand-in for GetSecretValue of AWS Secrets Manager. */
export async function startSecretsManager(
  caller: Omit<AwsIdentity, 'service'>,
): Promise<SecretsManager> {
  const versions: { ARN: string; Name: string; VersionId: string; SecretString: string }[] = []
  let allowed: readonly string[] = []
  const standIn = await startStandIn<never>({
    operationOf: ({ headers }) => String(headers['x-amz-target']).replace('secretsmanager.', ''),
    throttled: refuse('ThrottlingException'),
    broken: refuse('InternalServiceError', 500),
    answer(call) {
      const refusal = refusalOfSignature(call, { ...caller, service: 'secretsmanager' })
      if (refusal) throw refuse(refusal)
      const isKnown =
        call.method === 'POST' &&
        call.headers['content-type'] === 'application/x-amz-json-1.1' &&
        call.headers['x-amz-target'] === 'secretsmanager.GetSecretValue'
      if (!isKnown) throw refuse('UnknownOperationException')
      const { SecretId, VersionId, ...rest } = JSON.parse(call.body)
      const isVersion = VersionId === undefined || /^.{32,64}$/.test(VersionId)
      if (typeof SecretId !== 'string' || !isVersion || Object.keys(rest).length > 0)
        throw refuse('ValidationException')
      if (!allowed.includes(SecretId)) throw refuse('AccessDeniedException')
      const found = versions.findLast(
        (each) => each.ARN === SecretId && each.VersionId === (VersionId ?? each.VersionId),
      )
      if (!found) throw refuse('ResourceNotFoundException')
      return found
    },
  })
  return {
    ...standIn,
    put(Name, SecretString) {
      const arn = `arn:aws:secretsmanager:${caller.region}:123456789012:secret:${Name}-AbCdEf`
      const versionId = randomUUID()
      versions.push({ ARN: arn, Name, VersionId: versionId, SecretString })
      return { arn, versionId }
    },
    allow(arns) {
      allowed = arns
    },
  }
}
