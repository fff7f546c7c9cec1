import { type Asset, assetId } from './asset.ts'
import type { Catalog } from './catalog.ts'
import type { Call, DeclaredFunction, Family, ParseContext } from './family.ts'
import { InputError } from './input/error.ts'
import { expected } from './input/shape.ts'
import { quote } from './input/text.ts'
import type { Signing } from './intent.ts'

/* What holds for every family, each step of it done by the family that the catalog has. */

/** Whether a method is one that only Keyward itself submits. */
export function isOwnMethod(method: string): boolean {
  return method.startsWith('keyward_')
}

/** The methods that a family's wallets can be asked to sign with. */
export function methodsOf({ parsers }: Pick<Family, 'parsers'>): string[] {
  return [...parsers.keys()].filter((method) => !isOwnMethod(method))
}

/** Checks a CAIP-2 chain id. */
export function readChain(chain: string, path: string, catalog: Catalog): string {
  return catalog.familyOfChain(chain, path).readChain(chain, path)
}

/**
 * Reads an address that comes without a chain, as in a policy. Its text does not tell its family,
 * so this gives the form in which it is compared for each family that accepts it.
 */
export function readAddresses(text: string, path: string, { families }: Catalog): string[] {
  const refusals: unknown[] = []
  const readings = families.flatMap((family) => {
    try {
      return family.resemblesAddress(text) ? family.readAddress(text, path) : []
    } catch (error) {
      refusals.push(error)
      return []
    }
  })
  if (readings.length > 0) return readings
  throw refusals[0] ?? expected('an address', text, path)
}

/** Rewrites every address inside text to the form in which it is compared. */
export function foldAddresses(text: string, { families }: Catalog): string {
  // The default family goes last. It folds any hex, which can be part of another's address.
  return families.reduceRight((folded, family) => family.foldAddresses(folded), text)
}

/** Reads a function that a policy declares, by the family that has such functions. */
export function readFunction(text: string, path: string, { families }: Catalog): DeclaredFunction {
  const declared = families.find((each) => each.declareFunction)?.declareFunction?.(text, path)
  if (declared) return declared
  throw new InputError(path, 'is for no family of chains that Keyward has')
}

/** Checks a CAIP-19 asset id. */
export function readAsset(id: string, path: string, catalog: Catalog): Asset {
  const [, chain, standard, reference, tokenId] =
    /^([^/]+)\/([^/:]+):([^/]+)(?:\/([^/]+))?$/.exec(id) ?? []
  if (!chain || !standard || !reference)
    throw expected(`a CAIP-19 id, such as ${exampleIds(catalog)}`, id, path)
  const family = catalog.familyOfChain(chain, path)
  const asset = {
    chain: family.readChain(chain, path),
    standard,
    reference,
    ...(tokenId && { tokenId }),
  }
  return family.readAsset(asset, path, catalog)
}

/** Shows how the ids of a coin and of a token are written. */
export function exampleIds({ example, families: [{ defaults }] }: Catalog): string {
  return `"${assetId(example)}" or "${example.chain}/${defaults.tokenStandard}:<address>"`
}

/** The asset that a CAIP-19 id names, or the known tokens with a symbol, which may be none. */
export function assetsNamed(name: string, path: string, catalog: Catalog): Asset[] {
  if (name.includes(':')) return [readAsset(name, path, catalog)]
  return catalog.tokensNamed(name).map(({ asset }) => asset)
}

/** Refuses a chain that is not one of a wallet's. Gives its family. */
export function checkChainOf({ type }: { type: string }, chain: string, catalog: Catalog): Family {
  const family = catalog.familyOfChain(chain)
  if (family.type !== type)
    throw new InputError('chain', `${quote(chain)} is not a chain of ${type} wallets`)
  family.readChain(chain, 'chain')
  return family
}

/** Parses a wallet RPC call into what policy reads and the key signs, or refuses it. */
export function parseCall(call: Call, wallet: ParseContext & { type: string }): Signing {
  const family = checkChainOf(wallet, call.chain, wallet.catalog)
  const parser = family.parsers.get(call.method)
  if (parser) return parser(call, wallet)
  const advice = `use one of ${methodsOf(family).join(', ')}`
  throw new InputError('method', `${quote(call.method)} is not supported; ${advice}`, 'unsupported')
}
