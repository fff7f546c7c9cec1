import {
  type Call,
  type Crossing,
  expected,
  formatPath,
  InputError,
  isObject,
  limits,
  type ParseContext,
  readList,
  readObject,
  readOptional,
  readText,
  type Sendable,
  type SmartAccount,
} from '@keyward/chains'
import { legsOf } from './account.ts'
import { readOwnAddress } from './address.ts'
import { interpretCrossing } from './bridge.ts'
import { checkChainId, readChainId } from './chain.ts'
import { toQuantity } from './hex.ts'
import { readCompleted } from './params.ts'
import { intentOfTransactions } from './transaction.ts'
import { formatTransaction, readNonce, readTransaction } from './transaction-fields.ts'

const path = 'params[0]'
const batchFields = new Set([
  'version',
  'id',
  'from',
  'chainId',
  'atomicRequired',
  'calls',
  'capabilities',
])
/** Drafts of EIP-5792 had the chain and the account in each call. There they have to agree. */
const callFields = new Set(['to', 'data', 'input', 'value', 'capabilities', 'chainId', 'from'])

/** What Keyward has found out about the way that a send takes. */
export type Facts = { account?: SmartAccount; crossing?: Crossing }

function withFacts(asked: Sendable, facts: Facts | undefined, signer: ParseContext): Sendable {
  if (!facts) return asked
  const { intent, params, calls } = asked
  const { account, crossing } = facts
  const bridge = crossing && interpretCrossing(crossing, intent.chain, signer)
  const legs = [...(bridge?.legs ?? []), ...legsOf(calls, intent.chain, account, signer)]
  const planned = { params: [...params, facts], calls: legs.map(({ call }) => call), legs }
  if (!bridge) return { ...asked, ...planned }
  const summary = `${intent.summary}. ${bridge.description}`
  const actions = [...intent.actions, bridge.action] as const
  return { ...planned, crossing, intent: { ...intent, summary, actions } }
}

/** Takes the nonce out of a call of `eth_sendTransaction`. Any other call stays as it is. */
export function splitNonce(call: Call): { call: Call; nonce: number | undefined } {
  const [given, ...others] = [call.params].flat()
  if (call.method !== 'eth_sendTransaction' || !isObject(given)) return { call, nonce: undefined }
  const { nonce, ...transaction } = given
  return {
    call: { ...call, params: [transaction, ...others] },
    nonce: readNonce(nonce, `${path}.nonce`),
  }
}

/** Parses `eth_sendTransaction`. */
export function parseSend(call: Call, signer: ParseContext): Sendable {
  const [given, facts] = readCompleted<Facts>(call, '[transaction]')
  const draft = readTransaction(given, path, call.chain, signer)
  if (draft.nonce !== undefined) {
    const advice = 'leave it out, or sign with eth_signTransaction and broadcast the result'
    throw new InputError(`${path}.nonce`, `is the queue's to choose; ${advice}`)
  }
  const calls = [formatTransaction(draft, signer.address)]
  const intent = intentOfTransactions([draft], call, signer)
  return withFacts({ intent, params: calls, calls }, facts, signer)
}

/** Parses `wallet_sendCalls` (EIP-5792): calls that run in order, and in a smart account all or none. */
export function parseBatch(call: Call, signer: ParseContext): Sendable {
  const { chain } = call
  const [given, facts] = readCompleted<Facts>(call, '[{calls}]')
  const fields = readObject(given, path, batchFields)
  readOptional(fields, ['from'], path, (from, at) => readOwnAddress(from, at, signer.address))
  readOptional(fields, ['chainId'], path, (id, at) => checkChainId(readChainId(id, at), at, chain))
  refuseCapabilities(fields.capabilities, path)
  const needsAtomic = Boolean(fields.atomicRequired)
  const id = readOptional(fields, ['id'], path, readText)
  if (id !== undefined && !/^[!-~]{1,8194}$/.test(id)) throw expected('an id', id, `${path}.id`)

  const [first, ...others] = readList(fields.calls, `${path}.calls`, limits.batchCalls).map(
    (entry, index) => {
      const at = `${path}.calls[${index}]`
      const { capabilities, ...transaction } = readObject(entry, at, callFields)
      refuseCapabilities(capabilities, at)
      return readTransaction(transaction, at, chain, signer)
    },
  )
  if (!first) throw new InputError(`${path}.calls`, 'is empty')
  const drafts = [first, ...others] as const
  const canonical = drafts.map(({ to, data, value }) => ({
    ...(to && { to }),
    data,
    value: toQuantity(value),
  }))
  const asked = {
    intent: intentOfTransactions(drafts, call, signer),
    params: [{ ...(id && { id }), ...(needsAtomic && { atomicRequired: true }), calls: canonical }],
    calls: drafts.map((draft) => formatTransaction(draft, signer.address)),
    needsAtomic,
    batch: { id },
  }
  return withFacts(asked, facts, signer)
}

function refuseCapabilities(capabilities: unknown, at: string): void {
  for (const [name, capability] of Object.entries(
    readObject(capabilities ?? {}, `${at}.capabilities`),
  )) {
    if (isObject(capability) && capability.optional === true) continue
    throw new InputError(formatPath(['capabilities', name], at), 'is not supported', 'unsupported')
  }
}
