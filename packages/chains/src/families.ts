import { type Asset, namespaceOf } from './asset.ts'
import { Catalog, type ChainInfo } from './catalog.ts'
import { evm } from './evm/index.ts'
import type { Call, Family, Signer } from './family.ts'
import { InputError } from './input/error.ts'
import { expected } from './input/shape.ts'
import { quote } from './input/text.ts'
import type { Signing } from './intent.ts'
import { ton } from './ton/index.ts'

/** TON comes first, since its addresses can have "0x" in them, which the EVM's folding would change. */
const families: readonly Family[] = [ton, evm]

/** Whether a method is one that only Keyward itself submits. */
export function isOwnMethod(method: string): boolean {
  return method.startsWith('keyward_')
}

/** The methods that a family's wallets can be asked to sign with. */
export function methodsOf({ parsers }: Family): string[] {
  return [...parsers.keys()].filter((method) => !isOwnMethod(method))
}

/** Every wallet RPC method that signs. */
export const signingMethods: readonly string[] = families.toReversed().flatMap(methodsOf)

/** The family whose wallets have this `type`. */
export function familyOfType(type: string, path = 'type'): Family {
  const family = families.find((candidate) => candidate.type === type)
  if (family) return family
  const types = families
    .toReversed()
    .map((candidate) => `"${candidate.type}"`)
    .join(' or ')
  throw new InputError(path, `${quote(type)} wallets are not supported; use ${types}`)
}

/** The family that a CAIP-2 id is of. */
export function familyOfChain(chain: string, path: string): Family {
  const family = families.find((candidate) => candidate.namespace === namespaceOf(chain))
  if (family) return family
  throw expected('the CAIP-2 id of a supported chain, such as "eip155:8453"', chain, path)
}

/** Checks a CAIP-2 chain id. */
export function readChain(chain: string, path: string): string {
  return familyOfChain(chain, path).readChain(chain, path)
}

/** Checks an address of any family and gives the form in which it is compared. */
export function readAddress(text: string, path: string): string {
  const family = families.find((candidate) => candidate.claimsAddress(text))
  if (!family) throw expected('an address', text, path)
  return family.readAddress(text, path)
}

/** Rewrites every address inside text to the form in which it is compared. */
export function foldAddresses(text: string): string {
  return families.reduce((folded, family) => family.foldAddresses(folded), text)
}

/** Checks a CAIP-19 asset id. */
export function readAsset(id: string, path: string, catalog: Catalog): Asset {
  const [, chain, standard, reference, tokenId] =
    /^([^/]+)\/([^/:]+):([^/]+)(?:\/([^/]+))?$/.exec(id) ?? []
  if (!chain || !standard || !reference) {
    throw expected('a CAIP-19 id, such as "eip155:1/slip44:60" or "eip155:1/erc20:0x…"', id, path)
  }
  const asset = { chain: readChain(chain, path), standard, reference, ...(tokenId && { tokenId }) }
  return familyOfChain(chain, path).readAsset(asset, path, catalog)
}

/** The asset that a CAIP-19 id names, or the known tokens with a symbol, which may be none. */
export function assetsNamed(name: string, path: string, catalog: Catalog): Asset[] {
  if (name.includes(':')) return [readAsset(name, path, catalog)]
  return catalog.tokensNamed(name).map(({ asset }) => asset)
}

/** Refuses a chain that is not one of a wallet's. Gives its family. */
export function checkChainOf({ type }: { type: string }, chain: string): Family {
  const family = familyOfChain(chain, 'chain')
  if (family.type !== type)
    throw new InputError('chain', `${quote(chain)} is not a chain of ${type} wallets`)
  family.readChain(chain, 'chain')
  return family
}

/** Parses a wallet RPC call into what policy reads and the key signs, or refuses it. */
export function parseCall(call: Call, signer: Signer & { type: string }): Signing {
  const family = checkChainOf(signer, call.chain)
  const parser = family.parsers.get(call.method)
  if (parser) return parser(call, signer)
  const advice = `use one of ${methodsOf(family).join(', ')}`
  throw new InputError('method', `${quote(call.method)} is not supported; ${advice}`, 'unsupported')
}

/** The built-in chains of every family, with what an operator adds to them. */
export function openCatalog(configured: Readonly<Record<string, ChainInfo>> = {}): Catalog {
  const builtIn = families.toReversed().flatMap(({ chains }) => Object.entries(chains))
  return new Catalog(builtIn, Object.entries(configured), (address) =>
    readAddress(address, 'address'),
  )
}
