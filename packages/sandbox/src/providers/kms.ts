import { createHash, randomBytes, randomUUID } from 'node:crypto'
import { Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { EcdsaKey, Ed25519Key, type SignatureFault } from './signer.ts'
import { refusalOfSignature } from './sigv4.ts'

/** `notVisible` is a new key that has not reached this part of KMS; `unlisted` an empty list. */
type Fault = SignatureFault | 'notVisible' | 'unlisted' | 'accessDenied' | 'quota'
type Tag = { TagKey: string; TagValue: string }

interface Key {
  readonly Arn: string
  readonly KeySpec: string
  readonly Description: string
  readonly Tags: Tag[]
  readonly material: EcdsaKey | Ed25519Key | undefined
  Enabled: boolean
}

interface Input {
  KeyId?: string
  KeySpec?: string
  KeyUsage?: string
  Description?: string
  Tags?: Tag[]
  Limit?: number
  Marker?: string
  Message?: string
  MessageType?: string
  SigningAlgorithm?: string
  Plaintext?: string
  CiphertextBlob?: string
  EncryptionContext?: Record<string, string>
}

const region = 'eu-west-1'
const spkiPrefix = Buffer.from('3056301006072a8648ce3d020106052b8104000a034200', 'hex')
/** Small, so that a search has to page. */
const largestPage = 3

function refuse(type: string, status = 400): Refusal {
  return new Refusal(status, { __type: type, message: `${type} in account 111122223333` })
}

class Account {
  readonly keys = new Map<string, Key>()
  readonly ciphertexts = new Map<string, { Arn: string; context: string; Plaintext: string }>()

  create({
    KeySpec = 'SYMMETRIC_DEFAULT',
    KeyUsage = 'ENCRYPT_DECRYPT',
    Description = '',
    Tags = [],
  }: Input): Key {
    const Material = { ECC_SECG_P256K1: EcdsaKey, ECC_NIST_EDWARDS25519: Ed25519Key }[KeySpec]
    if (KeyUsage !== (Material ? 'SIGN_VERIFY' : 'ENCRYPT_DECRYPT'))
      throw refuse('ValidationException')
    const Arn = `arn:aws:kms:${region}:111122223333:key/${randomUUID()}`
    const key = {
      Arn,
      KeySpec,
      Description,
      Tags,
      Enabled: true,
      material: Material && new Material(),
    }
    this.keys.set(Arn, key)
    return key
  }

  answer(operation: string, input: Input, fault: string | undefined): unknown {
    if (fault === 'accessDenied') throw refuse('AccessDeniedException')
    if (fault === 'quota') throw refuse('LimitExceededException')
    if (operation === 'CreateKey') return { KeyMetadata: metadataOf(this.create(input)) }
    if (operation === 'ListKeys') return this.#list(input, fault === 'unlisted')

    const key = this.keys.get(input.KeyId ?? '')
    if (!key || fault === 'notVisible') throw refuse('NotFoundException')
    if (operation === 'DescribeKey') return { KeyMetadata: metadataOf(key) }
    if (operation === 'ListResourceTags') return { Tags: key.Tags, Truncated: false }
    if (!key.Enabled) throw refuse('DisabledException')
    if (operation === 'GetPublicKey') return publicKeyOf(key)
    if (operation === 'Sign')
      return { KeyId: key.Arn, Signature: sign(key, input, fault).toString('base64') }
    if (operation === 'Encrypt' || operation === 'Decrypt')
      return this.#crypt(operation, key, input)
    throw refuse('UnknownOperationException')
  }

  #list({ Limit = 100, Marker = '0' }: Input, isEmpty: boolean): unknown {
    if (Limit < 1 || Limit > 1000) throw refuse('ValidationException')
    const all = isEmpty ? [] : [...this.keys.keys()]
    const end = Number(Marker) + Math.min(Limit, largestPage)
    const Keys = all
      .slice(Number(Marker), end)
      .map((KeyArn) => ({ KeyArn, KeyId: KeyArn.split('/')[1] }))
    return { Keys, Truncated: end < all.length, ...(end < all.length && { NextMarker: `${end}` }) }
  }

  #crypt(operation: string, { Arn, material }: Key, input: Input): unknown {
    if (material) throw refuse('InvalidKeyUsageException')
    const context = JSON.stringify(Object.entries(input.EncryptionContext ?? {}).sort())
    if (operation === 'Encrypt') {
      const CiphertextBlob = randomBytes(184).toString('base64')
      this.ciphertexts.set(CiphertextBlob, { Arn, context, Plaintext: input.Plaintext ?? '' })
      return { KeyId: Arn, CiphertextBlob }
    }
    const stored = this.ciphertexts.get(input.CiphertextBlob ?? '')
    if (stored && stored.Arn !== Arn) throw refuse('IncorrectKeyException')
    if (stored?.context !== context) throw refuse('InvalidCiphertextException')
    return { KeyId: Arn, Plaintext: stored.Plaintext }
  }
}

function metadataOf({ Arn, KeySpec, Description, Enabled }: Key): unknown {
  return { Arn, KeyId: Arn.split('/')[1], KeySpec, Description, Enabled }
}

function publicKeyOf({ Arn, KeySpec, material }: Key): unknown {
  if (!material) throw refuse('UnsupportedOperationException')
  const spki =
    material instanceof EcdsaKey
      ? Buffer.concat([spkiPrefix, material.publicKey(false)])
      : material.spki
  return { KeyId: Arn, KeySpec, KeyUsage: 'SIGN_VERIFY', PublicKey: spki.toString('base64') }
}

function sign({ material }: Key, input: Input, fault: string | undefined): Buffer {
  const { MessageType = 'RAW', SigningAlgorithm } = input
  const message = Buffer.from(input.Message ?? '', 'base64')
  if (message.length < 1 || message.length > 4096) throw refuse('ValidationException')
  if (material instanceof EcdsaKey && SigningAlgorithm === 'ECDSA_SHA_256') {
    const digest =
      MessageType === 'DIGEST' ? message : createHash('sha256').update(message).digest()
    if (digest.length !== 32) throw refuse('ValidationException')
    return material.sign(digest, fault).der
  }
  if (material instanceof Ed25519Key && SigningAlgorithm === 'ED25519_SHA_512') {
    if (MessageType !== 'RAW') throw refuse('ValidationException')
    return material.sign(message, fault)
  }
  throw refuse('InvalidKeyUsageException')
}

export interface KmsStandIn extends StandIn<Fault> {
  readonly account: Account
  /** What points Keyward at it, with a symmetric root key. */
  readonly variables: Record<string, string>
}

/** A stand-in for AWS KMS, which checks each call's signature. */
export async function startKms(): Promise<KmsStandIn> {
  const account = new Account()
  const identity = {
    accessKeyId: 'AKIDSANDBOX',
    secretAccessKey: randomUUID(),
    region,
    service: 'kms',
  }
  const operationOf = ({ headers }: { headers: Record<string, unknown> }): string =>
    /^TrentService\.(\w+)$/.exec(String(headers['x-amz-target']))?.[1] ?? ''
  const standIn = await startStandIn<Fault>({
    operationOf,
    throttled: refuse('ThrottlingException'),
    broken: refuse('KMSInternalException', 500),
    answer(call, fault) {
      const refusal = refusalOfSignature(call, identity)
      if (refusal) throw refuse(refusal)
      if (call.headers['content-type'] !== 'application/x-amz-json-1.1')
        throw refuse('UnknownOperationException')
      return account.answer(operationOf(call), JSON.parse(call.body), fault)
    },
  })
  const variables = {
    AWS_REGION: region,
    AWS_ENDPOINT_URL_KMS: standIn.url,
    AWS_ACCESS_KEY_ID: identity.accessKeyId,
    AWS_SECRET_ACCESS_KEY: identity.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
    KEYWARD_KMS_KEY_ID: account.create({}).Arn,
  }
  return { ...standIn, account, variables }
}
