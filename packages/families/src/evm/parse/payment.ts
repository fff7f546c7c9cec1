import {
  type Action,
  assetId,
  type Bundle,
  type Call,
  type Holding,
  InputError,
  isCheckoutId,
  type Json,
  type ParseContext,
  quote,
  readList,
  readObject,
  readText,
  readUint,
  type Sendable,
  type Signable,
  type SingleUse,
  type Spend,
  type Struct,
} from '@keyward/chains'
import { readAsset } from './asset.ts'
import { permit2 } from './known.ts'
import { parseMessage } from './message.ts'
import { readParams } from './params.ts'
import { parseSend } from './send.ts'
import { parseTypedData } from './typed-data/index.ts'

const path = 'params[0]'

/** What a payment was quoted at, and who pays it. */
interface Terms extends Holding {
  readonly id: string
  readonly signer: ParseContext
}

/** One call of a payment, with what it is there for. */
interface Part {
  readonly role: 'transfer' | 'approval' | 'message'
  readonly parsed: Signable | Sendable
  readonly action: Action
  readonly singleUse?: SingleUse | undefined
}

/**
 * Parses a quote with the calls that are said to pay it, and refuses any that does something else.
 * Without `calls` it stands for the quoted spend alone, to be judged before they are known.
 */
export function parsePayment(
  { chain, method, params }: Call,
  signer: ParseContext,
): Bundle | Sendable {
  const fields = readObject(readParams(params, 1, '[{id, asset, amount, calls}]')[0], path)
  const quoted = readText(fields.asset, `${path}.asset`)
  const [, standard = '', reference = ''] = /\/(\w+):(\w+)$/.exec(quoted) ?? []
  const asset = readAsset({ chain, standard, reference }, `${path}.asset`, signer.catalog)
  const amount = readUint(fields.amount, `${path}.amount`)
  const terms = { id: readText(fields.id, `${path}.id`), asset, amount, signer }
  const parts = readList(fields.calls ?? [], 'actions').map((call, index) =>
    readPart(call, `actions[${index}]`, terms),
  )
  checkRoles(parts)

  const calls = parts.map(({ parsed: { intent, params } }) => ({
    chain,
    method: intent.method,
    params,
  }))
  const actions = actionsOf(parts, terms)
  const what = `${signer.catalog.describe(terms)} on ${signer.catalog.chainName(chain)}`
  const others = parts.flatMap(({ role, parsed }) =>
    role === 'transfer' ? [] : parsed.intent.summary,
  )
  const sent = parts.flatMap(({ parsed }) => ('calls' in parsed ? parsed.calls : []))
  const singleUse = parts.find(({ role }) => role === 'transfer')?.singleUse
  return {
    intent: {
      kind: actions[0].kind,
      chain,
      method,
      summary: [`Pay ${what}`, ...others].join('. '),
      actions,
    },
    params: [{ id: terms.id, asset: assetId(asset), amount: `${amount}`, calls }],
    parts: parts.flatMap(({ parsed }) => ('calls' in parsed ? [] : parsed)),
    ...(singleUse && { singleUse }),
    ...(sent.length > 0 && { calls: sent }),
  }
}

function readPart(given: unknown, at: string, terms: Terms): Part {
  const { chain, method, params } = readObject(given, at)
  const call = { chain: terms.asset.chain, method: readText(method, `${at}.method`), params }
  try {
    if (chain !== call.chain)
      throw new InputError('chain', `is ${quote(chain)}, not the quoted ${call.chain}`)
    if (method === 'personal_sign') return readMessage(parseMessage(call, terms.signer))
    if (method === 'eth_sendTransaction') return readTransaction(call, terms)
    if (/^eth_signTypedData(_v[34])?$/.test(call.method))
      return readAuthorization(parseTypedData(call, terms.signer), terms)
    throw new InputError('method', `${quote(method)} has no place in a payment`)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(`${at}.${error.path}`, error.problem)
  }
}

const refuse = (problem: string): InputError => new InputError('params', problem)

function readMessage(parsed: Signable): Part {
  const [action] = parsed.intent.actions
  if (action.login) throw refuse('is a sign-in, which has no place in a payment')
  return { role: 'message', parsed, action }
}

function checkSpend({ spends, chain }: Action, terms: Terms): void {
  const [spend, other] = spends
  if (spend && !other && assetId(spend.asset) === assetId(terms.asset)) {
    if (spend.amount === terms.amount) return
  }
  const { catalog } = terms.signer
  const moved = spends.map((each) => catalog.describe(each)).join(' and ') || 'nothing'
  const quoted = `${catalog.describe(terms)} on ${catalog.chainName(terms.asset.chain)}`
  throw refuse(`moves ${moved} on ${catalog.chainName(chain)}, but the quote is for ${quoted}`)
}

function readTransaction(call: Call, terms: Terms): Part {
  const { signer } = terms
  const asked = parseSend(call, signer)
  // Gas and fees are the queue's to choose: with them, whoever wrote the call could burn the rest.
  const { to, data, value } = asked.calls[0] as Record<string, Json>
  const parsed = parseSend({ ...call, params: [{ to, data, value }] }, signer)
  const [action] = parsed.intent.actions
  if (!action.target || action.unbounded || asked.intent.actions.length > 1)
    throw refuse('creates a contract or commands the wallet')
  if (action.readies && !action.value && assetId(action.readies) === assetId(terms.asset))
    return { role: 'approval', parsed, action }
  // A checkout is paid by a plain transfer. A Gateway never asks for one.
  const isPlain = isCheckoutId(terms.id) && action.call?.name === 'transfer'
  if (!isPlain && (action.call || signer.catalog.tokenAt(action.chain, action.target)))
    throw refuse("calls a token, which it may do only to let Permit2 handle the quote's")
  checkSpend(action, terms)
  return { role: 'transfer', parsed, action }
}

function readAuthorization(parsed: Signable, terms: Terms): Part {
  const [action] = parsed.intent.actions
  const { primaryType = '', message = {} as Struct } = action.typedData ?? {}
  const isPermit = /^Permit(Witness)?TransferFrom$/.test(primaryType)
  if (action.opaque || !(isPermit || /^(Receive|Transfer)WithAuthorization$/.test(primaryType)))
    throw refuse(`${quote(primaryType)} is not an ERC-3009 or Permit2 transfer`)
  checkSpend(action, terms)
  if (!isPermit && message.from !== terms.signer.address.toLowerCase())
    throw refuse('pays from another account')
  return { role: 'transfer', parsed, action, singleUse: parsed.singleUse }
}

function checkRoles(parts: readonly Part[]): void {
  const isByPermit = parts.some(({ singleUse }) => singleUse?.authorization?.record.to === permit2)
  for (const [index, { role }] of parts.entries()) {
    const at = `actions[${index}]`
    if (parts.findIndex((part) => part.role === role) < index)
      throw new InputError(at, `is a second ${role}; a payment has one at the most`)
    if (role === 'approval' && !isByPermit)
      throw new InputError(at, 'approves Permit2, which this payment does not use')
  }
}

/** The action that carries the quoted spend comes first. */
function actionsOf(parts: readonly Part[], terms: Terms): [Action, ...Action[]] {
  const { id, asset, amount } = terms
  const of = ({ action, parsed }: Part): Action => ({ ...action, method: parsed.intent.method })
  const transfer = parts.find(({ role }) => role === 'transfer')
  const kind = asset.standard === 'slip44' ? 'transaction' : 'typedData'
  const stand: Action = { kind, chain: asset.chain, spends: [], opaque: false }
  // A bare quote names nobody, so its spend fits no list of addresses, whatever its sort.
  const quoted: Spend = { sort: 'transfer', asset, amount }
  const payer = transfer ? of(transfer) : { ...(parts[0] ? of(parts[0]) : stand), spends: [quoted] }
  const others = parts.flatMap((part): Action | [] => {
    if (part === transfer) return []
    // Text that does not name the payment could be meant for anyone, so it needs a rule of its own.
    const belongs = part.role === 'approval' || part.action.message?.text?.includes(id)
    return belongs ? { ...of(part), inPayment: 'assists' } : of(part)
  })
  return [{ ...payer, inPayment: 'pays' }, ...others]
}
