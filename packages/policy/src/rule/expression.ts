import {
  type Catalog,
  type DeclaredFunction,
  type DecodedCall,
  foldAddresses,
  InputError,
  isObject,
  oneLine,
  readAddresses,
  type ValueType,
} from '@keyward/chains'
import type { ASTNode, Environment } from '@marcbachmann/cel-js'
import { readListName } from '../addresses.ts'
import { readBound } from '../amount.ts'
import type { Subject } from '../context.ts'
import { cel } from '../library.cjs'
import { anyFields, declareVariables, folded, type Schema, variablesOf } from './variables.ts'

/** A compiled CEL expression. */
export interface Expression<Result> {
  /** The variables and fields that it mentions. */
  readonly names: ReadonlySet<string>
  /** The named lists that it asks about. */
  readonly lists: readonly string[]
  /** It gives an Error, and never throws one, if it cannot be evaluated. */
  evaluate(subject: Subject, call: DecodedCall | undefined): Result | Error
}

/** Where an expression stands. `call.args` takes its types from `functions`. */
export interface Site {
  readonly path: string
  readonly functions: readonly DeclaredFunction[] | undefined
  readonly catalog: Catalog
}

const results = {
  bool: { kind: 'boolean', words: 'true or false' },
  int: { kind: 'bigint', words: 'a whole number' },
  string: { kind: 'string', words: 'text' },
} as const
interface Results {
  bool: boolean
  int: bigint
  string: string
}

let shared: Environment | undefined

/** Compiles and type-checks a CEL expression. */
export function compileExpression<Type extends keyof Results>(
  source: string,
  type: Type,
  { path, functions, catalog }: Site,
): Expression<Results[Type]> {
  const { kind, words } = results[type]
  const amountOf = (text: string): bigint => readBound(text, path, catalog).amount
  /** Evaluation is synchronous, so this is the subject of the one that is under way. */
  let current: Subject | undefined
  const isListed = (list: string, text: string): boolean =>
    readAddresses(text, 'listed()', catalog).some((address) =>
      current?.facts.isListed(readListName(list, path), address),
    )
  shared ??= declareVariables(
    new (cel().Environment)({ limits: { maxAstNodes: 2000, maxDepth: 64 } }),
  )
  try {
    const args = functions ? mergeTypes(functions.map((each) => each.argTypes)) : anyFields
    const run = shared
      .clone()
      .registerVariable({ name: 'call', schema: { name: 'string', args } })
      .registerFunction('amount(string): int', amountOf)
      .registerFunction('listed(string, string): bool', isListed)
      .parse(foldAddresses(source, catalog))
    const checked = run.check()
    if (checked.error) throw checked.error
    if (checked.type !== type && checked.type !== 'dyn')
      throw new Error(`gives ${checked.type}, not ${words}`)
    inspect(run.ast, amountOf, [])
    const nodes = nodesOf(run.ast)
    for (const node of nodes) widen(node)
    const names = new Set(nodes.flatMap(nameIn))
    if (!readsEffects(nodes)) names.delete('effects')
    const readsChain = nodes.some(mentionsChain)

    return {
      names,
      lists: nodes.flatMap((node) => listIn(node, path)),
      evaluate(subject, call) {
        if (readsChain && subject.action.chain.endsWith(':*'))
          return new Error('it asks about the chain of a signature that holds on every chain')
        try {
          current = subject
          const result: unknown = run({
            ...variablesOf(subject, names),
            call: call ? folded({ ...call }, catalog) : {},
          })
          if (typeof result === kind) return result as Results[Type]
          return new Error(
            type === 'bool' ? 'gave neither true nor false' : `did not give ${words}`,
          )
        } catch (failure) {
          return new Error(firstLine(failure))
        } finally {
          current = undefined
        }
      },
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(path, firstLine(error))
  }
}

/** A field or a loop's own variable may have the same name as the variable. */
function readsEffects(nodes: readonly ASTNode[]): boolean {
  const isIt = (node: ASTNode | undefined): boolean => node?.op === 'id' && node.args === 'effects'
  return nodes.some(isIt) && !nodes.some((node) => isLoop(node) && isIt(node.args[2][0]))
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

function isLoop(node: ASTNode): node is ASTNode & { op: 'rcall' } {
  return node.op === 'rcall' && loops.has(node.args[0])
}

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
  const range = isLoop(node) ? node.args[1] : undefined
  if (range && method === 'map' && nodesOf(range).some(isMap)) {
    throw new Error('maps what it has mapped, which can double its size each time; use one map()')
  }
  const ranges = range ? [...outer, range] : outer
  if (ranges.length > 2 || ranges.filter(({ op }) => op !== 'list').length > 1) {
    throw new Error('has loops within loops; only two may nest, and one must be over a [list]')
  }
  // What a loop runs over is worked out once, before the loop.
  for (const child of childrenOf(node)) inspect(child, amountOf, child === range ? outer : ranges)
}

const isMap = (node: ASTNode): boolean => node.op === 'rcall' && node.args[0] === 'map'

function childrenOf(node: ASTNode): ASTNode[] {
  const parts: unknown[] = [node.args].flat(2)
  return parts.filter((part): part is ASTNode => isObject(part) && 'op' in part)
}

function nodesOf(node: ASTNode): ASTNode[] {
  return [node, ...childrenOf(node).flatMap(nodesOf)]
}

function nameIn(node: ASTNode): string[] {
  if (node.op === '.') return [node.args[1]]
  if (node.op === '[]') return node.args[1].op === 'value' ? [String(node.args[1].args)] : []
  return node.op === 'id' ? [node.args] : []
}

/** Whether a node is `chain`, or the `asset` of a spend, which starts with the chain. */
function mentionsChain(node: ASTNode): boolean {
  if (node.op === 'id') return node.args === 'chain'
  return node.op === 'value' ? node.args === 'asset' : node.op === '.' && node.args[1] === 'asset'
}

function listIn(node: ASTNode, path: string): string[] {
  if (node.op !== 'call' || node.args[0] !== 'listed') return []
  const [name] = node.args[1]
  if (name?.op === 'value') return [readListName(String(name.args), path)]
  throw new Error('listed() takes the name of a list in quotes, and then an address')
}

const widest = 2n ** 256n
const arithmetic: Partial<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
}

/**
 * CEL's integers have 64 bits, which is 9 ETH. The library cannot have an operator replaced, so
 * this wraps the handler that it has put on a node while checking it.
 */
function widen(node: ASTNode): void {
  const operate = arithmetic[node.op]
  if (!operate) return
  const checked = node as unknown as { handle(...operands: unknown[]): unknown }
  const { handle } = checked
  checked.handle = (a, b, ...rest) => {
    if (typeof a !== 'bigint' || typeof b !== 'bigint') return handle(a, b, ...rest)
    const result = operate(a, b)
    if (result < widest && result > -widest) return result
    throw new Error('integer overflow: a result has more than 256 bits')
  }
}
