import { hash, randomBytes } from 'node:crypto'
import { runInNewContext } from 'node:vm'
import { ethers } from 'ethers5'
import { type Incoming, Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { EcdsaKey, type SignatureFault } from './signer.ts'

/** `notGranted` is a permission that has not reached the enclave yet. */
type Fault = SignatureFault | 'notGranted' | 'noCredit'

interface UsageKey {
  can_create_groups: boolean
  can_create_pkps: boolean
  manage_ipfs_ids_in_groups: number[]
  add_pkp_to_groups: number[]
  execute_in_groups: number[]
}

interface Body extends UsageKey {
  code: string
  js_params: { pkpId?: string; digest?: string }
  group_id: number
  pkp_id: string
  action_ipfs_cid: string
  pkp_ids_permitted: string[]
  cid_hashes_permitted: string[]
}

/** The fields that each call must have, with their JSON types. */
const shapes: Readonly<Record<string, Record<string, string>>> = {
  create_wallet: {},
  get_lit_action_ipfs_id: {},
  lit_action: { code: 'string' },
  add_action: { action_ipfs_cid: 'string', name: 'string', description: 'string' },
  add_group: {
    group_name: 'string',
    group_description: 'string',
    pkp_ids_permitted: 'object',
    cid_hashes_permitted: 'object',
  },
  add_action_to_group: { group_id: 'number', action_ipfs_cid: 'string' },
  add_pkp_to_group: { group_id: 'number', pkp_id: 'string' },
  add_usage_api_key: {
    name: 'string',
    description: 'string',
    can_create_groups: 'boolean',
    can_delete_groups: 'boolean',
    can_create_pkps: 'boolean',
    manage_ipfs_ids_in_groups: 'object',
    add_pkp_to_groups: 'object',
    remove_pkp_from_groups: 'object',
    execute_in_groups: 'object',
  },
}

const everyGroup = 0
const refuse = (status: number, error: string): Refusal =>
  new Refusal(status, { error, message: error.replace('_', ' '), fix: '', docs_url: '' })
const cidOf = (code: string): string => `Qm${hash('sha256', code).slice(0, 44)}`
const operationOf = ({ path }: Incoming): string => path.replace('/core/v1/', '')

class Lit {
  readonly accountKey = randomBytes(32).toString('base64')
  readonly pkps = new Map<string, EcdsaKey>()
  readonly groups: { pkps: string[]; cids: string[] }[] = []
  readonly usageKeys = new Map<string, UsageKey>()

  async answer(call: Incoming, fault: string | undefined): Promise<unknown> {
    const name = operationOf(call)
    const shape = shapes[name]
    if (!shape || call.method !== 'POST') throw refuse(404, 'not_found')
    const apiKey = String(call.headers['x-api-key'])
    const usage = this.usageKeys.get(apiKey)
    if (!usage && apiKey !== this.accountKey) throw refuse(401, 'unauthorized')
    if (fault === 'noCredit') throw refuse(402, 'payment_required')
    const body: Body = JSON.parse(call.body || '{}')
    if (Object.entries(shape).some(([field, type]) => typeof Reflect.get(body, field) !== type)) {
      throw refuse(422, 'unprocessable_entity')
    }
    if (usage && !permits(usage, name, body)) throw refuse(403, 'forbidden')
    return name === 'lit_action' ? this.#run(body, usage, fault) : this.#manage(name, body)
  }

  #manage(name: string, body: Body): unknown {
    if (name === 'get_lit_action_ipfs_id') return cidOf(String(body))
    if (name === 'create_wallet') {
      const key = new EcdsaKey()
      const address = ethers.utils.computeAddress(key.publicKey(false))
      this.pkps.set(address.toLowerCase(), key)
      return { wallet_address: address }
    }
    if (name === 'add_group') {
      const count = this.groups.push({
        pkps: body.pkp_ids_permitted,
        cids: body.cid_hashes_permitted,
      })
      return { success: true, group_id: String(count) }
    }
    if (name === 'add_usage_api_key') {
      const key = randomBytes(32).toString('base64')
      this.usageKeys.set(key, body)
      return { success: true, usage_api_key: key }
    }
    const group = this.groups[body.group_id - 1]
    if (name !== 'add_action' && !group) throw new Refusal(400, 'Group does not exist')
    if (name === 'add_action_to_group') group?.cids.push(body.action_ipfs_cid)
    if (name === 'add_pkp_to_group') group?.pkps.push(body.pkp_id.toLowerCase())
    return { success: true }
  }

  /** Runs the code that was sent, with the globals that Lit's enclave gives it. */
  async #run({ code, js_params }: Body, usage: UsageKey | undefined, fault = ''): Promise<unknown> {
    const isUnlimited = usage?.execute_in_groups.includes(everyGroup) ?? true
    const groups = this.groups.filter(
      ({ cids }, index) =>
        usage?.execute_in_groups.includes(index + 1) && cids.includes(cidOf(code)),
    )
    if (!isUnlimited && groups.length === 0) throw refuse(403, 'forbidden')
    const getPrivateKey = async ({ pkpId }: { pkpId: string }): Promise<string> => {
      const id = pkpId.toLowerCase()
      const key = fault === 'wrongKey' ? new EcdsaKey() : this.pkps.get(id)
      const isGranted =
        fault !== 'notGranted' && (isUnlimited || groups.some(({ pkps }) => pkps.includes(id)))
      if (key && isGranted) return `0x${key.privateKey}`
      throw new Error('API key cannot use selected wallet in selected action')
    }
    try {
      const globals = { ethers, Lit: { Actions: { getPrivateKey } }, params: js_params }
      const response: unknown = await runInNewContext(`${code}\nmain(params)`, globals, {
        timeout: 5000,
      })
      return { response: this.#reshaped(js_params, fault) ?? response, logs: '', has_error: false }
    } catch (error) {
      throw new Refusal(500, String(error))
    }
  }

  /** The action's signatures are deterministic and low, so odd shapes are made outside it. */
  #reshaped({ pkpId = '', digest }: Body['js_params'], fault: string): unknown {
    if (!digest || !['highS', 'shortR', 'shortS'].includes(fault)) return undefined
    const signature = this.pkps.get(pkpId)?.sign(Buffer.from(digest.slice(2), 'hex'), fault)
    const short = (hex = ''): string => `0x${hex.replace(/^00/, '')}`
    return { r: short(signature?.r), s: short(signature?.s), recovery: signature?.recovery }
  }
}

function permits(usage: UsageKey, name: string, { group_id }: Body): boolean {
  const within = (groups: number[]): boolean =>
    groups.includes(everyGroup) || groups.includes(group_id)
  const allowed = {
    lit_action: true,
    get_lit_action_ipfs_id: true,
    create_wallet: usage.can_create_pkps,
    add_group: usage.can_create_groups,
    add_action_to_group: within(usage.manage_ipfs_ids_in_groups),
    add_pkp_to_group: within(usage.add_pkp_to_groups),
  }
  return allowed[name as keyof typeof allowed] ?? false
}

export interface LitStandIn extends StandIn<Fault> {
  readonly state: Lit
  /** What `keyward providers setup lit` needs. */
  readonly variables: Record<string, string>
}

/** A stand-in for Lit's REST API, with one account. It has no enclave, chain or billing. */
export async function startLit(): Promise<LitStandIn> {
  const state = new Lit()
  const standIn = await startStandIn<Fault>({
    operationOf,
    throttled: refuse(429, 'too_many_requests'),
    broken: refuse(503, 'service_unavailable'),
    answer: (call, fault) => state.answer(call, fault),
  })
  const variables = {
    LIT_API_URL: `${standIn.url}/core/v1`,
    LIT_ACCOUNT_KEY: state.accountKey,
    LIT_RATE: '100',
  }
  return { ...standIn, state, variables }
}
