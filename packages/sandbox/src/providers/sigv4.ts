import { createHmac, hash } from 'node:crypto'
import type { Incoming } from '../stand-in.ts'

export interface AwsIdentity {
  readonly accessKeyId: string
  readonly secretAccessKey: string
  readonly region: string
  readonly service: string
}

/** Checks AWS's Signature Version 4. Gives the name of the error that AWS would answer with. */
export function refusalOfSignature(
  { method, path, headers, body }: Incoming,
  identity: AwsIdentity,
): string | undefined {
  const [, accessKeyId, day, names = '', signature] =
    /^AWS4-HMAC-SHA256 Credential=(\w+)\/(\d{8})\/\S+, SignedHeaders=(\S+), Signature=(\w+)$/.exec(
      headers.authorization ?? '',
    ) ?? []
  if (accessKeyId !== identity.accessKeyId) return 'UnrecognizedClientException'

  const lines = names.split(';').map((name) => `${name}:${headers[name]}\n`)
  const canonical = [method, path, '', lines.join(''), names, hash('sha256', body)].join('\n')
  const scope = [day ?? '', identity.region, identity.service, 'aws4_request']
  const signed = [
    'AWS4-HMAC-SHA256',
    headers['x-amz-date'],
    scope.join('/'),
    hash('sha256', canonical),
  ]
  const expected = [...scope, signed.join('\n')].reduce<Buffer>(
    (key, part) => createHmac('sha256', key).update(part).digest(),
    Buffer.from(`AWS4${identity.secretAccessKey}`),
  )
  return expected.toString('hex') === signature ? undefined : 'InvalidSignatureException'
}
