import {
  assetId,
  type Catalog,
  type DeclaredFunction,
  type DecodedCall,
  foldAddresses,
  InputError,
  isObject,
  oneLine,
  type Value,
  type ValueType,
} from '@keyward/chains'
import type { ASTNode, Environment } from '@marcbachmann/cel-js'
import { readAmount } from '../amount.ts'
import type { Subject } from '../context.ts'
import { cel } from '../library.cjs'

/** A compiled `when`. It gives an Error, never throws one, if it cannot be evaluated. */
export type Condition = (subject: Subject, call: DecodedCall | undefined) => boolean | Error

type Schema = { [field: string]: string | Schema }

const anyFields = 'map<string, dyn>'
let shared: Environment | undefined

/** What every condition can read. */
function newEnvironment(): Environment {
  const base = new (cel().Environment)({ limits: { maxAstNodes: 2000, maxDepth: 64 } })
    .registerType('Spend', { fields: { asset: 'string', amount: 'int', to: 'string' } })
    .registerVariable('spends', 'list<Spend>')
  for (const name of ['kind', 'chain', 'method', 'source', 'origin', 'target', 'data']) {
    base.registerVariable(name, 'string')
  }
  for (const [name, schema] of Object.entries<Schema>({
    wallet: { id: 'string', address: 'string', label: 'string', userId: 'string' },
    typedData: { primaryType: 'string', domain: anyFields, message: anyFields },
    message: { text: 'string', hex: 'string' },
    payment: { merchant: 'string', amount: 'int', currency: 'string' },
    login: { domain: 'string', uri: 'string', statement: 'string', resources: 'list<string>' },
  })) {
    base.registerVariable({ name, schema })
  }
  return base
    .registerVariable('value', 'int')
    .registerVariable('fee', 'int')
    .registerVariable('opaque', 'bool')
    .registerVariable('now', 'google.protobuf.Timestamp')
}

/** Compiles and type-checks a CEL expression. `call.args` takes its types from `functions`. */
export function compileCondition(
  source: string,
  path: string,
  functions: readonly DeclaredFunction[] | undefined,
  catalog: Catalog,
): Condition {
  const amountOf = (text: string): bigint => readAmount(text, path, catalog)
  shared ??= newEnvironment()
  try {
    const args = functions ? mergeTypes(functions.map((each) => each.argTypes)) : anyFields
    const evaluate = shared
      .clone()
      .registerVariable({ name: 'call', schema: { name: 'string', args } })
      .registerFunction('amount(string): int', amountOf)
      .parse(foldAddresses(source, catalog))
    const { error, type } = evaluate.check()
    if (error) throw error
    if (type !== 'bool' && type !== 'dyn') throw new Error(`gives ${type}, not true or false`)
    inspect(evaluate.ast, amountOf, [])
    const readsChain = mentionsChain(evaluate.ast)

    return (subject, call) => {
      if (readsChain && subject.action.chain.endsWith(':*')) {
        return new Error('it asks about the chain of a signature that holds on every chain')
      }
      try {
        const result: unknown = evaluate({
          ...variablesOf(subject),
          call: call ? folded({ ...call }, catalog) : {},
        })
        return typeof result === 'boolean' ? result : new Error('gave neither true nor false')
      } catch (failure) {
        return new Error(firstLine(failure))
      }
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(path, firstLine(error))
  }
}

function firstLine(error: unknown): string {
  return oneLine((error as Error).message.split('\n', 1)[0] ?? '', 200)
}

function mergeTypes(all: readonly Record<string, ValueType>[]): Schema {
  const merged = new Map<string, string | Schema>()
  for (const [name, type] of all.flatMap((types) => Object.entries(types))) {
    const converted = typeof type === 'string' ? type : mergeTypes([type])
    const earlier = merged.get(name) ?? converted
    merged.set(name, JSON.stringify(earlier) === JSON.stringify(converted) ? converted : 'dyn')
  }
  return Object.fromEntries(merged)
}

const loops = new Set(['all', 'exists', 'exists_one', 'map', 'filter'])

/** Refuses what is inexact, and what a request could make run for minutes. */
function inspect(
  node: ASTNode,
  amountOf: (text: string) => bigint,
  outer: readonly ASTNode[],
): void {
  if (node.op === 'value' && typeof node.args === 'number') {
    throw new Error(`${node.args} is not exact; write all its digits, or amount("1.5 ETH")`)
  }
  if (node.op === 'call' && node.args[0] === 'amount' && node.args[1][0]?.op === 'value') {
    amountOf(String(node.args[1][0].args))
  }
  const method = node.op === 'rcall' || node.op === 'call' ? node.args[0] : ''
  if (method === 'matches' || method === 'bind') {
    const advice = method === 'matches' ? '; use startsWith, endsWith or contains' : ''
    throw new Error(`${method}() is not available, as its running time has no bound${advice}`)
  }
  const range = node.op === 'rcall' && loops.has(method) ? node.args[1] : undefined
  if (range && method === 'map' && hasMap(range)) {
    throw new Error('maps what it has mapped, which can double its size each time; use one map()')
  }
  const ranges = range ? [...outer, range] : outer
  if (ranges.length > 2 || ranges.filter(({ op }) => op !== 'list').length > 1) {
    throw new Error('has loops within loops; only two may nest, and one must be over a [list]')
  }
  // What a loop runs over is worked out once, before the loop.
  for (const child of childrenOf(node)) inspect(child, amountOf, child === range ? outer : ranges)
}

function hasMap(node: ASTNode): boolean {
  return (node.op === 'rcall' && node.args[0] === 'map') || childrenOf(node).some(hasMap)
}

function childrenOf(node: ASTNode): ASTNode[] {
  const parts: unknown[] = [node.args].flat(2)
  return parts.filter((part): part is ASTNode => isObject(part) && 'op' in part)
}

/** Whether an expression reads `chain`, or the `asset` of a spend, which starts with the chain. */
function mentionsChain(node: ASTNode): boolean {
  if (node.op === 'id') return node.args === 'chain'
  if (node.op === 'value') return node.args === 'asset'
  return (node.op === '.' && node.args[1] === 'asset') || childrenOf(node).some(mentionsChain)
}

const variables = new WeakMap<Subject, Record<string, unknown>>()

/** A part that the request lacks is empty, so reading from it is an error and `has()` is false. */
function variablesOf(subject: Subject): Record<string, unknown> {
  const cached = variables.get(subject)
  if (cached) return cached
  const { action, intent, circumstances } = subject
  const { wallet, source, origin, payment, now, catalog } = circumstances
  const fold = (value: Value): unknown => folded(value, catalog)
  const made = {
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
    spends: action.spends.map(({ asset, amount, to = '' }) => ({
      asset: assetId(asset),
      amount,
      to,
    })),
    typedData: fold({ ...action.typedData }),
    message: fold({ ...action.message }),
    login: fold({ ...action.login }),
    payment: fold(payment ? { ...payment, amount: BigInt(payment.amount) } : {}),
  }
  variables.set(subject, made)
  return made
}

/** Hex is folded to lower case here and in the expression, so addresses compare without case. */
function folded(value: Value, catalog: Catalog): unknown {
  if (typeof value === 'string') return foldAddresses(value, catalog)
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map((each) => folded(each, catalog))
  return new Map(Object.entries(value).map(([name, each]) => [name, folded(each, catalog)]))
}
