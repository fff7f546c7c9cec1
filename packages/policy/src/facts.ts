import {
  type Asset,
  assetId,
  type Catalog,
  type Effects,
  type Flow,
  type Holding,
  type Json,
  Unsimulated,
  worthOf,
} from '@keyward/chains'

/** A call that a rule's `abi` has made readable. */
export interface ReadCall {
  /** Its place among the request's actions. */
  readonly action: number
  readonly name: string
  /** Left out if they are too large to store. */
  readonly args?: Json | undefined
}

/** What was found out to judge a request. It is stored with it, and settles it. */
export interface Findings {
  /** What each of its transactions does, by its latest simulation or by its receipt. */
  effects?: readonly Effects[] | undefined
  /** How many of those, from the first, are by their receipts. */
  mined?: number | undefined
  /** Dollars for one whole token, by asset id. */
  prices?: Record<string, string> | undefined
  /** Something of it has left for which no price could be had, not even an old one. */
  lacksPrice?: boolean | undefined
  /** The named lists that each address is on. */
  listed?: Record<string, readonly string[]> | undefined
  /** Whether the wallet had paid each address before. */
  paid?: Record<string, boolean> | undefined
  /** The spends that a rule has declared, by the place of their action. */
  declared?: Record<number, readonly Flow[]> | undefined
  calls?: readonly ReadCall[] | undefined
  /** Those of the budgets for some requests only that it counts in. */
  selected?: readonly string[] | undefined
}

/** What policies have read, and nobody has looked up yet. */
export class Wants {
  simulation = false
  readonly prices = new Map<string, Asset>()
  readonly listed = new Set<string>()
  readonly paid = new Set<string>()
}

const notYet = new Unsimulated('failed', 'it has not been simulated')

/**
 * What only a node or the database knows. Policies read it here, and never wait: what is missing
 * is noted as wanted. Whoever judges looks that up and decides again, until nothing is wanted. So a
 * request costs no call for what its policies do not read.
 */
export class Facts {
  readonly found: Findings
  #wants: Wants | undefined
  #unsimulated: Unsimulated | undefined
  #unpriced: Map<string, Error> | undefined

  constructor(found: Findings = {}) {
    this.found = found
  }

  /** Gives what was wanted since the last time, if anything was. */
  takeWants(): Wants | undefined {
    const wants = this.#wants
    this.#wants = undefined
    return wants
  }

  get #wanted(): Wants {
    this.#wants ??= new Wants()
    return this.#wants
  }

  simulation(): readonly Effects[] | Unsimulated {
    const known = this.found.effects ?? this.#unsimulated
    if (!known) this.#wanted.simulation = true
    return known ?? notYet
  }

  setSimulation(outcome: readonly Effects[] | Unsimulated): void {
    if (outcome instanceof Unsimulated) this.#unsimulated = outcome
    else this.found.effects = outcome
  }

  /** In millionths of a dollar. Nothing at all is worth nothing, with a price or without. */
  worth({ asset, amount }: Holding, catalog: Catalog, rounding: 'up' | 'down'): bigint | Error {
    if (amount === 0n) return 0n
    const id = assetId(asset)
    const price = this.found.prices?.[id] ?? this.#unpriced?.get(id)
    const decimals = catalog.decimalsOf(asset)
    if (price instanceof Error) return price
    if (price !== undefined && decimals !== undefined)
      return worthOf(amount, { price, decimals }, rounding)
    if (price === undefined) this.#wanted.prices.set(id, asset)
    return new Error(`${catalog.nameOf(asset)} has no price`)
  }

  /** What some amounts are worth together, rounded up, unless one of them has no price. */
  sum(holdings: readonly Holding[], catalog: Catalog): bigint | Error {
    const all = holdings.map((holding) => this.worth(holding, catalog, 'up'))
    const unpriced = all.find((each) => each instanceof Error)
    return unpriced ?? (all as bigint[]).reduce((sum, each) => sum + each, 0n)
  }

  setPrice(id: string, price: string | Error): void {
    if (price instanceof Error) this.#unpriced = (this.#unpriced ?? new Map()).set(id, price)
    else this.found.prices = { ...this.found.prices, [id]: price }
  }

  isListed(list: string, address: string): boolean {
    const lists = own(this.found.listed, address)
    if (!lists) this.#wanted.listed.add(address)
    return lists?.includes(list) ?? false
  }

  wasPaid(address: string): boolean {
    const known = own(this.found.paid, address)
    if (known === undefined) this.#wanted.paid.add(address)
    return known ?? false
  }
}

/** A condition can ask about any text, such as "constructor". */
function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}
