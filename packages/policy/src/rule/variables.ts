import {
  assetId,
  type Catalog,
  type Effects,
  type Flow,
  foldAddresses,
  type Holding,
  type Value,
} from '@keyward/chains'
import type { Environment } from '@marcbachmann/cel-js'
import type { Subject } from '../context.ts'
import { effectsOf, spendOf } from '../effects.ts'

/* What an expression can read. */

export type Schema = { [field: string]: string | Schema }

export const anyFields = 'map<string, dyn>'

export function declareVariables(environment: Environment): Environment {
  const holding = { asset: 'string', amount: 'int', usd: 'int' }
  environment
    .registerType('Spend', { fields: { ...holding, to: 'string' } })
    .registerType('Receipt', { fields: { ...holding, from: 'string' } })
    .registerVariable('spends', 'list<Spend>')
  for (const name of ['kind', 'chain', 'method', 'source', 'origin', 'target', 'data']) {
    environment.registerVariable(name, 'string')
  }
  for (const [name, schema] of Object.entries<Schema>({
    wallet: { id: 'string', address: 'string', label: 'string', userId: 'string' },
    typedData: { primaryType: 'string', domain: anyFields, message: anyFields },
    message: { text: 'string', hex: 'string' },
    payment: { merchant: 'string', amount: 'int', currency: 'string' },
    login: { domain: 'string', uri: 'string', statement: 'string', resources: 'list<string>' },
    effects: {
      ...{ sent: 'list<Spend>', received: 'list<Receipt>', approvals: 'list<Spend>' },
      ...{ recipients: 'list<string>', sentUsd: 'int', receivedUsd: 'int' },
    },
  })) {
    environment.registerVariable({ name, schema })
  }
  return environment
    .registerVariable('value', 'int')
    .registerVariable('fee', 'int')
    .registerVariable('opaque', 'bool')
    .registerVariable('now', 'google.protobuf.Timestamp')
}

const variables = new WeakMap<Subject, Record<string, unknown>>()

/**
 * A part that the request lacks is empty, so reading from it is an error and `has()` is false.
 * Effects and dollars take calls to a node, so they are there only if `names` has them. It throws
 * if they cannot be known.
 */
export function variablesOf(subject: Subject, names: ReadonlySet<string>): Record<string, unknown> {
  const plain = variables.get(subject) ?? plainVariablesOf(subject)
  variables.set(subject, plain)
  if (!names.has('effects') && !names.has('usd')) return plain
  const spends = subject.action.spends.map((spend) => {
    // Without a price it lacks the field, which is an error only where that is read.
    const usd = names.has('usd') && names.has('spends') && worth(subject, spend, 'up')
    return { ...shown(spend), to: spend.to ?? '', ...(typeof usd === 'bigint' && { usd }) }
  })
  const effects = names.has('effects') ? showEffects(subject, sure(effectsOf(subject)), names) : {}
  return { ...plain, spends, effects }
}

function plainVariablesOf({ action, intent, circumstances }: Subject): Record<string, unknown> {
  const { wallet, source, origin, payment, now, catalog } = circumstances
  const fold = (value: Value): unknown => folded(value, catalog)
  return {
    kind: action.kind,
    chain: action.chain,
    method: action.method ?? intent.method,
    source,
    origin: origin?.verified ? origin.url : '',
    now,
    wallet: fold({
      id: wallet.id,
      address: wallet.address,
      label: wallet.label ?? '',
      userId: wallet.userId ?? '',
    }),
    target: action.target ?? '',
    value: action.value ?? 0n,
    data: action.data ?? '0x',
    fee: intent.maxFee?.amount ?? 0n,
    opaque: action.opaque,
    spends: action.spends.map((spend) => ({ ...shown(spend), to: spend.to ?? '' })),
    typedData: fold({ ...action.typedData }),
    message: fold({ ...action.message }),
    login: fold({ ...action.login }),
    payment: fold(payment ? { ...payment, amount: BigInt(payment.amount) } : {}),
  }
}

const shown = ({ asset, amount }: Holding): object => ({ asset: assetId(asset), amount })

function worth(subject: Subject, holding: Holding, rounding: 'up' | 'down'): bigint | Error {
  return subject.facts.worth(holding, subject.circumstances.catalog, rounding)
}

function sure<Known>(outcome: Known | Error): Known {
  if (outcome instanceof Error) throw outcome
  return outcome
}

/** What leaves without a price is an error. What arrives without one is worth nothing. */
function showEffects(subject: Subject, effects: Effects, names: ReadonlySet<string>): object {
  const list = (field: 'sent' | 'received' | 'approvals'): { usd?: bigint }[] => {
    const isPriced = names.has(`${field}Usd`) || (names.has('usd') && names.has(field))
    const isIn = field === 'received'
    const worths = effects[field].map((flow) =>
      isPriced ? worth(subject, spendOf(flow, 'transfer'), isIn ? 'down' : 'up') : undefined,
    )
    return effects[field].map(({ asset, amount, party = '' }: Flow, index) => {
      const usd = isIn && worths[index] instanceof Error ? 0n : sure(worths[index])
      const side = isIn ? { from: party } : { to: party }
      return { asset, amount: BigInt(amount), ...side, ...(usd !== undefined && { usd }) }
    })
  }
  const [received, sent, approvals] = [list('received'), list('sent'), list('approvals')]
  const total = (all: readonly { usd?: bigint }[]): bigint =>
    all.reduce((sum, { usd = 0n }) => sum + usd, 0n)
  const parties = [...effects.sent, ...effects.passed].flatMap(({ party }) => party ?? [])
  return {
    ...{ sent, received, approvals, recipients: [...new Set(parties)] },
    ...(names.has('sentUsd') && { sentUsd: total(sent) }),
    ...(names.has('receivedUsd') && { receivedUsd: total(received) }),
  }
}

/** Hex is folded to lower case here and in the expression, so addresses compare without case. */
export function folded(value: Value, catalog: Catalog): unknown {
  if (typeof value === 'string') return foldAddresses(value, catalog)
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map((each) => folded(each, catalog))
  return new Map(Object.entries(value).map(([name, each]) => [name, folded(each, catalog)]))
}
