import { formatUnits } from 'viem/utils'
import { type Asset, assetId, type Holding, namespaceOf, reachesChain, unlimited } from './asset.ts'
import type { PriceSource } from './dollars.ts'
import type { Family } from './family.ts'
import { InputError } from './input/error.ts'
import { expected } from './input/shape.ts'
import { quote } from './input/text.ts'

/** What is known of one chain. An operator's entries add to the built-in ones. */
export interface ChainInfo {
  readonly name?: string | undefined
  /** Its coin and tokens are given away. */
  readonly isTestnet?: boolean | undefined
  /** The symbol of its coin. */
  readonly coin?: string | undefined
  /** The coin's SLIP-44 number, where it is not its family's. */
  readonly slip44?: number | undefined
  /** Its tokens by symbol. */
  readonly tokens?: Readonly<Record<string, { address: string; decimals: number }>> | undefined

  /** Where the prices of its coin and tokens come from, by symbol. */
  readonly prices?: Readonly<Record<string, PriceSource>> | undefined
  /** On a rollup: the feed that says whether its sequencer is up. */
  readonly sequencerFeed?: string | undefined
  /** Code that wallets may delegate to without making their budgets meaningless. */
  readonly delegates?: readonly string[] | undefined
}

export interface Token {
  readonly asset: Asset
  readonly symbol: string
  readonly decimals: number
}

/** The families, chains, tokens and trusted code that Keyward knows. */
export class Catalog {
  /** The first is the default, whose wallet a user gets at login. */
  readonly families: readonly [Family, ...Family[]]
  readonly #chains: Map<string, ChainInfo>
  readonly #tokens = new Map<string, Token>()
  readonly #contracts = new Map<string, Token[]>()

  constructor(families: Catalog['families'], configured: Readonly<Record<string, ChainInfo>>) {
    this.families = families
    const builtIn = families.flatMap(({ chains }) => Object.entries(chains))
    this.#chains = new Map(builtIn)
    for (const [chain, added] of Object.entries(configured)) {
      const canonical = (address: string): string =>
        this.familyOfChain(chain).readAddress(address, 'address')
      const known = this.#chains.get(chain)
      const tokens = Object.entries(added.tokens ?? {}).map(([symbol, token]) => [
        symbol,
        { ...token, address: canonical(token.address) },
      ])
      this.#chains.set(chain, {
        ...known,
        name: added.name ?? known?.name,
        coin: added.coin ?? known?.coin,
        isTestnet: added.isTestnet ?? known?.isTestnet,
        tokens: Object.fromEntries(tokens),
        prices: { ...known?.prices, ...upperCased(added.prices) },
        sequencerFeed: added.sequencerFeed ?? known?.sequencerFeed,
        delegates: added.delegates?.map(canonical),
      })
    }
    // An operator's token never displaces a built-in one: that would drop it from every budget.
    for (const [chain, info] of [...builtIn, ...this.#chains]) {
      const { coinDecimals, tokenStandard: standard } = this.familyOfChain(chain).defaults
      const coin = this.coin(chain)
      if (info.coin)
        this.#tokens.set(assetId(coin), { asset: coin, symbol: info.coin, decimals: coinDecimals })
      for (const [symbol, { address, decimals }] of Object.entries(info.tokens ?? {})) {
        const asset = { chain, standard, reference: address }
        if (!this.#tokens.has(assetId(asset))) this.#addContract({ asset, symbol, decimals })
      }
    }
  }

  #addContract(token: Token): void {
    const { reference } = token.asset
    this.#tokens.set(assetId(token.asset), token)
    this.#contracts.set(reference, [...(this.#contracts.get(reference) ?? []), token])
  }

  /** The family whose wallets have this `type`. */
  familyOfType(type: string): Family {
    const family = this.families.find((each) => each.type === type)
    if (family) return family
    const types = this.families.map((each) => `"${each.type}"`).join(' or ')
    throw new InputError('type', `${quote(type)} wallets are not supported; use ${types}`)
  }

  /** The family that a CAIP-2 id is of. */
  familyOfChain(chain: string, path = 'chain'): Family {
    const namespace = namespaceOf(chain)
    const family = this.families.find((each) => each.namespace === namespace)
    if (family) return family
    throw expected(
      `the CAIP-2 id of a supported chain, such as "${this.example.chain}"`,
      chain,
      path,
    )
  }

  /** A well-known asset, for errors that show how an id is written. */
  get example(): Asset {
    return this.coin(Object.keys(this.families[0].chains)[0] ?? '')
  }

  /** The ids of the built-in chains and the operator's. */
  get chains(): string[] {
    return [...this.#chains.keys()]
  }

  /** A chain's name for people, or its id. */
  chainName(chain: string): string {
    return chain.endsWith(':*') ? 'every chain' : (this.#chains.get(chain)?.name ?? chain)
  }

  isTestnet(chain: string): boolean {
    return this.#chains.get(chain)?.isTestnet ?? false
  }

  /** A chain's native asset. */
  coin(chain: string): Asset {
    const slip44 = this.#chains.get(chain)?.slip44 ?? this.familyOfChain(chain).defaults.slip44
    return { chain, standard: 'slip44', reference: String(slip44) }
  }

  /** Whether an asset is a chain's coin, or a token of which one unit is like another. */
  isFungible({ chain, standard }: Asset): boolean {
    return standard === 'slip44' || standard === this.familyOfChain(chain).defaults.tokenStandard
  }

  get tokens(): Token[] {
    return [...this.#tokens.values()]
  }

  token(asset: Asset): Token | undefined {
    return this.#tokens.get(assetId(asset))
  }

  /** Every known token with this symbol, on all chains. */
  tokensNamed(symbol: string): Token[] {
    const wanted = symbol.toUpperCase()
    return [...this.#tokens.values()].filter((token) => token.symbol.toUpperCase() === wanted)
  }

  /** The known token at an address. `chain` may stand for every chain. */
  tokenAt(chain: string, address: string): Token | undefined {
    return this.#contracts.get(address)?.find(({ asset }) => reachesChain(chain, asset.chain))
  }

  /** The asset that a contract means by an address. */
  assetAt(chain: string, address: string): Asset {
    const { tokenStandard: standard, coinAddresses } = this.familyOfChain(chain).defaults
    return coinAddresses?.includes(address)
      ? this.coin(chain)
      : { chain, standard, reference: address }
  }

  /** The symbol of a chain's coin. One that the operator has not named is taken for its family's. */
  coinSymbol(chain: string): string {
    const [first] = Object.values(this.familyOfChain(chain).chains)
    return this.#chains.get(chain)?.coin ?? first?.coin ?? ''
  }

  /** Whether a known token is its chain's coin in wrapped form, as WETH is. */
  wrapsCoin(asset: Asset): boolean {
    return (
      this.token(asset)?.symbol.toUpperCase() === `W${this.coinSymbol(asset.chain)}`.toUpperCase()
    )
  }

  decimalsOf(asset: Asset): number | undefined {
    const isCoin = asset.standard === 'slip44'
    return isCoin
      ? this.familyOfChain(asset.chain).defaults.coinDecimals
      : this.token(asset)?.decimals
  }

  /** Where an asset's price comes from. A wrapped coin has the coin's, unless it is given its own. */
  priceSourceOf(asset: Asset): PriceSource | undefined {
    const { prices = {} } = this.#chains.get(asset.chain) ?? {}
    const named = (symbol = ''): PriceSource | undefined => prices[symbol.toUpperCase()]
    const ofCoin = named(this.coinSymbol(asset.chain))
    if (asset.standard === 'slip44') return ofCoin
    return named(this.token(asset)?.symbol) ?? (this.wrapsCoin(asset) ? ofCoin : undefined)
  }

  sequencerFeedOf(chain: string): string | undefined {
    return this.#chains.get(chain)?.sequencerFeed
  }

  /** What people call an asset: its symbol, or else its id. */
  nameOf(asset: Asset): string {
    return this.token(asset)?.symbol ?? assetId(asset)
  }

  isListedDelegate(chain: string, address: string): boolean {
    return this.#chains.get(chain)?.delegates?.includes(address) ?? false
  }

  /** Writes an amount for people: in a known token's own units, else in base units. */
  describe({ asset, amount }: Holding): string {
    const token = this.token(asset)
    const name = token?.symbol ?? shorten(asset.reference)
    if (amount === unlimited) return `unlimited ${name}`
    if (token) return `${formatUnits(amount, token.decimals)} ${name}`
    const { coinDecimals } = this.familyOfChain(asset.chain).defaults
    if (asset.standard === 'slip44')
      return `${formatUnits(amount, coinDecimals)} of the native coin`
    if (asset.tokenId === undefined) return `${amount} units of ${name}`
    return `${amount === 1n ? '' : `${amount} × `}token ${asset.tokenId} of ${name}`
  }
}

function upperCased<Value>(bySymbol: Readonly<Record<string, Value>> = {}): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(bySymbol).map(([key, value]) => [key.toUpperCase(), value]),
  )
}

/** Shortens an address for a summary. Whoever approves a request also gets it in full. */
export function shorten(address: string): string {
  return address.length > 12 ? `${address.slice(0, 6)}…${address.slice(-4)}` : address
}
