import { createECDH, createPublicKey, randomUUID, verify } from 'node:crypto'
import { type Incoming, Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { EcdsaKey, Ed25519Key, type SignatureFault } from './signer.ts'

const endings = {
  failed: 'FAILED',
  rejected: 'REJECTED',
  consensusNeeded: 'CONSENSUS_NEEDED',
  authenticatorsNeeded: 'AUTHENTICATORS_NEEDED',
} as const
/** A `pending` activity completes at its second poll; a `stuck` one never does. */
type Fault =
  | SignatureFault
  | keyof typeof endings
  | 'pending'
  | 'stuck'
  | 'emptyResult'
  | 'quota'
  | 'bareQuota'

type AccountParameters = { curve: string; path: string; pathFormat: string; addressFormat: string }
type Account = AccountParameters & { address: string; key: EcdsaKey | Ed25519Key }

interface Organization {
  readonly name: string
  readonly apiKeys: string[]
  readonly wallets: { walletId: string; walletName: string; accounts: Account[] }[]
}

interface Body {
  type?: string
  timestampMs?: string
  organizationId?: string
  activityId?: string
  walletId?: string
  filterType?: string
  filterValue?: string
  parameters: {
    subOrganizationName: string
    rootUsers: { apiKeys: { publicKey: string; curveType: string }[] }[]
    rootQuorumThreshold: number
    walletName: string
    accounts: AccountParameters[]
    signWith: string
    payload: string
    encoding: string
    hashFunction: string
  }
}

interface Activity {
  shown: { id: string; organizationId: string; status: string; result?: unknown; failure?: unknown }
  pollsLeft: number
}

const activityTypes: Readonly<Record<string, string>> = {
  create_sub_organization: 'ACTIVITY_TYPE_CREATE_SUB_ORGANIZATION_V8',
  create_wallet: 'ACTIVITY_TYPE_CREATE_WALLET',
  sign_raw_payload: 'ACTIVITY_TYPE_SIGN_RAW_PAYLOAD_V2',
}

function refuse(status: number, message: string, turnkeyErrorCode?: string): Refusal {
  const code = { 400: 3, 401: 16, 403: 7, 404: 5, 429: 8 }[status] ?? 13
  return new Refusal(status, {
    code,
    message,
    details: turnkeyErrorCode ? [{ turnkeyErrorCode }] : [],
  })
}

function need(isSound: unknown, what: string): asserts isSound {
  if (!isSound) throw refuse(400, `invalid request: ${what}`)
}

/** Checks the stamp over the exact bytes of the body, and gives the key that made it. */
function stamperOf({ headers, body }: Incoming): string {
  try {
    const stamp = JSON.parse(Buffer.from(String(headers['x-stamp']), 'base64url').toString())
    const spki = Buffer.from(
      `3039301306072a8648ce3d020106082a8648ce3d030107032200${stamp.publicKey}`,
      'hex',
    )
    const key = createPublicKey({ key: spki, format: 'der', type: 'spki' })
    const isSigned = verify('sha256', Buffer.from(body), key, Buffer.from(stamp.signature, 'hex'))
    if (isSigned && stamp.scheme === 'SIGNATURE_SCHEME_TK_API_P256') return stamp.publicKey
  } catch {
    // A stamp that does not parse is refused like a wrong one.
  }
  throw refuse(401, 'could not verify the stamp', 'SIGNATURE_INVALID')
}

class Turnkey {
  readonly parentId = randomUUID()
  readonly organizations = new Map<string, Organization>()
  /** By the body that submitted them. */
  readonly activities = new Map<string, Activity>()

  answer(call: Incoming, fault: string | undefined): unknown {
    const stamper = stamperOf(call)
    const [, kind, name = ''] = /^\/public\/v1\/(query|submit)\/(\w+)$/.exec(call.path) ?? []
    const body: Body = JSON.parse(call.body)
    const organization = this.organizations.get(body.organizationId ?? '')
    if (!kind || !organization) throw refuse(404, 'no such organization or route')
    // A parent may read its sub-organisations, and do nothing in them.
    const isParent = this.organizations.get(this.parentId)?.apiKeys.includes(stamper)
    if (!organization.apiKeys.includes(stamper) && !(kind === 'query' && isParent)) {
      throw refuse(401, 'the public key is not in this organization', 'ORGANIZATION_MISMATCH')
    }
    if (kind === 'query') return this.#query(name, body, organization)

    if (fault === 'bareQuota') throw refuse(429, 'Signing is disabled: over its allotted quota')
    if (fault === 'quota') throw refuse(429, 'signing is over the quota', 'SIGNING_QUOTA_EXCEEDED')
    need(body.type && body.type === activityTypes[name], 'type')
    const age = Date.now() - Number(body.timestampMs)
    need(typeof body.timestampMs === 'string' && age < 3_600_000 && age > -300_000, 'timestampMs')
    const activity = this.activities.get(call.body) ?? this.#start(name, body, organization, fault)
    this.activities.set(call.body, activity)
    return show(activity)
  }

  #start(name: string, body: Body, organization: Organization, fault = ''): Activity {
    const about = { id: randomUUID(), organizationId: body.organizationId ?? '' }
    const ending = endings[fault as keyof typeof endings]
    if (ending) {
      const failure = ending === 'FAILED' && { failure: { code: 7, message: 'denied by a policy' } }
      return { shown: { ...about, status: `ACTIVITY_STATUS_${ending}`, ...failure }, pollsLeft: 0 }
    }
    const result = fault === 'emptyResult' ? {} : this.#perform(name, body, organization, fault)
    const pollsLeft = { pending: 2, stuck: Number.POSITIVE_INFINITY }[fault] ?? 0
    return { shown: { ...about, status: 'ACTIVITY_STATUS_COMPLETED', result }, pollsLeft }
  }

  #perform(
    name: string,
    { organizationId, parameters }: Body,
    { wallets }: Organization,
    fault: string,
  ): unknown {
    if (name === 'create_sub_organization') {
      const { subOrganizationName, rootUsers, rootQuorumThreshold } = parameters
      const apiKeys = rootUsers.flatMap((user) => user.apiKeys)
      need(organizationId === this.parentId, 'a sub-organization cannot have one of its own')
      need(
        rootQuorumThreshold >= 1 && rootQuorumThreshold <= rootUsers.length,
        'rootQuorumThreshold',
      )
      need(
        apiKeys.every(({ curveType }) => curveType === 'API_KEY_CURVE_P256'),
        'curveType',
      )
      const subOrganizationId = randomUUID()
      const keys = apiKeys.map(({ publicKey }) => publicKey)
      this.organizations.set(subOrganizationId, {
        name: subOrganizationName,
        apiKeys: keys,
        wallets: [],
      })
      return { createSubOrganizationResultV8: { subOrganizationId } }
    }
    if (name === 'create_wallet') {
      const { walletName } = parameters
      need(
        wallets.length < 100 && !wallets.some((each) => each.walletName === walletName),
        'walletName',
      )
      const wallet = {
        walletId: randomUUID(),
        walletName,
        accounts: parameters.accounts.map(newAccount),
      }
      wallets.push(wallet)
      const addresses = wallet.accounts.map(({ address }) => address)
      return { createWalletResult: { walletId: wallet.walletId, addresses } }
    }
    const account = wallets
      .flatMap(({ accounts }) => accounts)
      .find(({ address }) => address === parameters.signWith)
    if (!account) throw refuse(404, 'could not find any resource to sign with')
    return { signRawPayloadResult: sign(account, parameters, fault) }
  }

  #query(name: string, body: Body, { wallets }: Organization): unknown {
    if (name === 'whoami')
      return {
        organizationId: body.organizationId,
        organizationName: 'Sandbox',
        username: 'keyward',
      }
    if (name === 'list_wallets')
      return { wallets: wallets.map(({ accounts: _, ...wallet }) => wallet) }
    if (name === 'list_wallet_accounts') {
      const accounts = wallets.find(({ walletId }) => walletId === body.walletId)?.accounts ?? []
      return { accounts: accounts.map(({ key: _, ...account }) => account) }
    }
    if (name === 'list_suborgs') {
      need(body.filterType === 'NAME', 'filterType')
      const named = [...this.organizations].filter(([, each]) => each.name === body.filterValue)
      return { organizationIds: named.map(([id]) => id) }
    }
    const activity = [...this.activities.values()].find(
      ({ shown }) => shown.id === body.activityId && shown.organizationId === body.organizationId,
    )
    if (name !== 'get_activity' || !activity) throw refuse(404, 'no such activity or route')
    activity.pollsLeft--
    return show(activity)
  }
}

function show({ shown, pollsLeft }: Activity): unknown {
  return {
    activity: pollsLeft > 0 ? { ...shown, status: 'ACTIVITY_STATUS_PENDING', result: null } : shown,
  }
}

function newAccount(parameters: AccountParameters): Account {
  const { curve, path, pathFormat, addressFormat } = parameters
  const Key = { CURVE_SECP256K1: EcdsaKey, CURVE_ED25519: Ed25519Key }[curve]
  need(
    Key && pathFormat === 'PATH_FORMAT_BIP32' && addressFormat === 'ADDRESS_FORMAT_COMPRESSED',
    'account',
  )
  need((Key === Ed25519Key ? /^m(\/\d+')+$/ : /^m(\/\d+'?)+$/).test(path), 'path')
  const key = new Key()
  return { ...parameters, key, address: key.publicKey(true).toString('hex') }
}

function sign(
  { key }: Account,
  { payload, encoding, hashFunction }: Body['parameters'],
  fault: string,
): unknown {
  need(
    encoding === 'PAYLOAD_ENCODING_HEXADECIMAL' && /^(0x)?([\da-f]{2})+$/i.test(payload),
    'payload',
  )
  const bytes = Buffer.from(payload.replace('0x', ''), 'hex')
  if (key instanceof EcdsaKey) {
    need(hashFunction === 'HASH_FUNCTION_NO_OP' && bytes.length === 32, 'hashFunction')
    const { r, s, recovery } = key.sign(bytes, fault)
    return { r: r.replace(/^00/, ''), s: s.replace(/^00/, ''), v: `0${recovery}` }
  }
  need(hashFunction === 'HASH_FUNCTION_NOT_APPLICABLE', 'hashFunction')
  const signature = key.sign(bytes, fault).toString('hex')
  return { r: signature.slice(0, 64), s: signature.slice(64), v: '00' }
}

export interface TurnkeyStandIn extends StandIn<Fault> {
  readonly state: Turnkey
  readonly variables: Record<string, string>
}

/** A stand-in for Turnkey, with one organisation and one API key. */
export async function startTurnkey(): Promise<TurnkeyStandIn> {
  const state = new Turnkey()
  const pair = createECDH('prime256v1')
  const publicKey = pair.generateKeys('hex', 'compressed')
  state.organizations.set(state.parentId, { name: 'Sandbox', apiKeys: [publicKey], wallets: [] })
  const standIn = await startStandIn<Fault>({
    operationOf: ({ path }) => path.split('/').at(-1) ?? '',
    throttled: refuse(429, 'too many requests', 'RATE_LIMIT_EXCEEDED'),
    broken: refuse(500, 'internal error'),
    answer: (call, fault) => state.answer(call, fault),
  })
  const variables = {
    TURNKEY_BASE_URL: standIn.url,
    TURNKEY_ORGANIZATION_ID: state.parentId,
    TURNKEY_API_PUBLIC_KEY: publicKey,
    TURNKEY_API_PRIVATE_KEY: pair.getPrivateKey('hex').padStart(64, '0'),
    TURNKEY_RATE: '60',
  }
  return { ...standIn, state, variables }
}
