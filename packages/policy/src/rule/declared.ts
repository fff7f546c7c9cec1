import {
  type Asset,
  assetId,
  assetsNamed,
  type DecodedCall,
  type Flow,
  InputError,
  quote,
  readAddresses,
  unlimited,
} from '@keyward/chains'
import type { Subject } from '../context.ts'
import type { RuleDocument } from '../document/schema.ts'
import { compileExpression, type Site } from './expression.ts'

/** Works something out from a call's arguments, or from typed data. */
type Reader<Result> = (subject: Subject, call: DecodedCall | undefined) => Result | Error

/** What a rule says that an opaque request spends. */
export type Declaration = Reader<Flow[]>

/** Checks a rule's `spends`. */
export function compileDeclaration(rule: RuleDocument, site: Site): Declaration | undefined {
  const { spends, effect, abi, match, when } = rule
  if (!spends) return undefined
  const { path } = site
  if (effect !== 'allow')
    throw new InputError(path, 'only applies to a rule whose effect is "allow"')
  if (!match?.contracts)
    throw new InputError(path, 'needs match.contracts, as only that contract gives it its meaning')
  if (!abi && !when?.includes('primaryType')) {
    const advice = `for typed data, a "when" such as typedData.primaryType == "Order"`
    throw new InputError(path, `needs an "abi", or ${advice}`)
  }
  const readers = spends.map(({ asset, amount, to }, index): Reader<Flow> => {
    const at = (field: string): Site => ({ ...site, path: `${path}[${index}].${field}` })
    const assetOf = assetReader(asset, at('asset'))
    const amountOf = compileExpression(qualified(amount, site), 'int', at('amount'))
    const partyOf = to === undefined ? undefined : addressReader(to, at('to'))
    return (subject, call) => {
      const [what, much] = [assetOf(subject, call), amountOf.evaluate(subject, call)]
      const party = partyOf ? partyOf(subject, call) : subject.action.target
      if (what instanceof Error) return what
      if (much instanceof Error) return much
      if (party instanceof Error) return party
      if (much < 0n || much > unlimited)
        return new Error('an amount is below zero, or past 256 bits')
      return { asset: assetId(what), amount: `${much}`, party }
    }
  })
  return (subject, call) => {
    const flows = readers.map((read) => read(subject, call))
    return flows.find((flow) => flow instanceof Error) ?? (flows as Flow[])
  }
}

/** An argument may be given by its name alone. */
function qualified(text: string, { functions }: Site): string {
  const [, first = ''] = /^([a-z_]\w*)(?:\.\w+|\[\d+\])*$/i.exec(text) ?? []
  const isArgument = functions?.some(({ argTypes }) => Object.hasOwn(argTypes, first))
  if (isArgument) return `call.args.${text}`
  if (!first || /^(call|typedData|target|wallet)$/.test(first)) return text
  return functions ? text : `typedData.message.${text}`
}

/** An address of the request's own family, which is spelled out or read from the request. */
function addressReader(text: string, site: Site): Reader<string> {
  const { path, catalog } = site
  const isLiteral = catalog.families.some((family) => family.resemblesAddress(text))
  if (isLiteral) readAddresses(text, path, catalog)
  const expression = isLiteral
    ? undefined
    : compileExpression(qualified(text, site), 'string', site)
  return (subject, call) => {
    const given = expression?.evaluate(subject, call) ?? text
    if (given instanceof Error) return given
    try {
      return catalog.familyOfChain(subject.action.chain).readAddress(given, text)
    } catch (error) {
      return error as Error
    }
  }
}

function assetReader(text: string, site: Site): Reader<Asset> {
  const { path, catalog, functions } = site
  const isArgument = functions?.some(({ argTypes }) => Object.hasOwn(argTypes, text))
  const named = isArgument || /\s/.test(text) ? [] : assetsNamed(text, path, catalog)
  if (named.length > 0)
    return ({ action: { chain } }) =>
      named.find((asset) => asset.chain === chain) ??
      new Error(`${quote(text)} is not known on ${catalog.chainName(chain)}`)
  const addressOf = addressReader(text, site)
  return (subject, call) => {
    const address = addressOf(subject, call)
    return address instanceof Error ? address : catalog.assetAt(subject.action.chain, address)
  }
}
