import {
  type Asset,
  assetId,
  assetsNamed,
  type Catalog,
  exampleIds,
  type Holding,
  InputError,
  quote,
  reachesChain,
  type Spend,
  unlimited,
} from '@keyward/chains'

/** What leaves a wallet, whoever gets it: a spend, a fee, or what a bridge moves. */
export type Outflow = Pick<Spend, 'asset' | 'amount' | 'otherwise'>

/** The assets that a rule or a budget names, indexed so that a long list costs nothing more. */
export class AssetList {
  readonly all: readonly Asset[]
  readonly #byReference = new Map<string, Asset[]>()

  constructor(assets: readonly Asset[]) {
    const byId = new Map(assets.map((asset) => [assetId(asset), asset]))
    // A token whose collection is listed too would be counted twice.
    this.all = [...byId.values()].filter(
      ({ tokenId, ...collection }) => tokenId === undefined || !byId.has(assetId(collection)),
    )
    for (const asset of this.all) {
      const listed = this.#byReference.get(asset.reference)
      if (listed) listed.push(asset)
      else this.#byReference.set(asset.reference, [asset])
    }
  }

  /** Reads CAIP-19 ids and the symbols of known tokens. */
  static read(names: readonly string[], path: string, catalog: Catalog): AssetList {
    const assets = names.flatMap((name, index) => {
      const at = `${path}[${index}]`
      const named = assetsNamed(name, at, catalog)
      if (named.length > 0) return named
      const advice = `give a CAIP-19 id, such as ${exampleIds(catalog)}`
      throw new InputError(at, `${quote(name)} is not a token Keyward knows; ${advice}`)
    })
    return new AssetList(assets)
  }

  #at(chain: string, reference: string): Asset[] {
    const listed = this.#byReference.get(reference) ?? []
    return listed.filter((asset) => reachesChain(chain, asset.chain))
  }

  /** Whether a contract is listed. `chain` may stand for every chain. */
  hasContract(chain: string, address: string): boolean {
    return this.#at(chain, address).length > 0
  }

  /** The amount of a spend that certainly stays within these assets. This is what may allow. */
  amountWithin(spend: Outflow): bigint | undefined {
    for (const listed of this.#byReference.get(spend.asset.reference) ?? []) {
      const reading = readingAs(listed, spend)
      if (reading?.asset.chain !== listed.chain) continue
      if ([undefined, reading.asset.tokenId].includes(listed.tokenId)) return reading.amount
    }
    return undefined
  }

  /** How much of each listed asset a spend could move. This is what restricts and is counted. */
  reachedBy(spend: Outflow): Holding[] {
    const candidates = this.#at(spend.asset.chain, spend.asset.reference)
    // A contract called as another standard than it is listed under may move any amount.
    if (!candidates.some((listed) => readingAs(listed, spend))) {
      return candidates.map((asset) => ({ asset, amount: unlimited }))
    }
    return candidates.flatMap((listed) => {
      const reading = readingAs(listed, spend)
      const ids = [listed.tokenId, reading?.asset.tokenId]
      const overlaps = ids.includes(undefined) || ids[0] === ids[1]
      return reading && overlaps ? { asset: listed, amount: reading.amount } : []
    })
  }
}

function readingAs({ standard }: Asset, spend: Outflow): Holding | undefined {
  if (spend.asset.standard === standard) return spend
  return spend.otherwise?.asset.standard === standard ? spend.otherwise : undefined
}
