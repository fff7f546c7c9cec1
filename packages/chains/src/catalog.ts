import { formatUnits } from 'viem/utils'
import { type Asset, assetId, type Holding, reachesChain, unlimited } from './asset.ts'

/** What is known of one chain. An operator's entries add to the built-in ones. */
export interface ChainInfo {
  readonly name?: string | undefined
  /** Its coin and tokens are given away. */
  readonly isTestnet?: boolean | undefined
  /** The symbol of its coin. */
  readonly coin?: string | undefined
  /** The coin's SLIP-44 number, where it is not Ether's 60. */
  readonly slip44?: number | undefined
  /** Where the coin's are not 18. */
  readonly coinDecimals?: number | undefined
  /** The CAIP-19 namespace of its tokens, where that is not `erc20`. */
  readonly tokenStandard?: string | undefined
  /** Its tokens by symbol. */
  readonly tokens?: Readonly<Record<string, { address: string; decimals: number }>> | undefined
  /** Code that wallets may delegate to without making their budgets meaningless. */
  readonly delegates?: readonly string[] | undefined
}

type Entries = readonly (readonly [chain: string, ChainInfo])[]

export interface Token {
  readonly asset: Asset
  readonly symbol: string
  readonly decimals: number
}

/** The names, tokens and trusted code that Keyward knows, for summaries and policies. */
export class Catalog {
  readonly #chains: Map<string, ChainInfo>
  readonly #tokens = new Map<string, Token>()
  readonly #contracts = new Map<string, Token[]>()

  /** `canonical` gives the form in which one of the operator's addresses is compared. */
  constructor(builtIn: Entries, configured: Entries, canonical: (address: string) => string) {
    this.#chains = new Map(builtIn)
    for (const [chain, added] of configured) {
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
        delegates: added.delegates?.map(canonical),
      })
    }
    // An operator's token never displaces a built-in one: that would drop it from every budget.
    for (const [chain, info] of [...builtIn, ...this.#chains]) {
      const { coinDecimals = 18, tokenStandard: standard = 'erc20' } = info
      const coin = this.coin(chain)
      if (info.coin)
        this.#tokens.set(assetId(coin), { asset: coin, symbol: info.coin, decimals: coinDecimals })
      for (const [symbol, { address, decimals }] of Object.entries(info.tokens ?? {})) {
        const asset = { chain, standard, reference: address.toLowerCase() }
        if (!this.#tokens.has(assetId(asset))) this.#addContract({ asset, symbol, decimals })
      }
    }
  }

  #addContract(token: Token): void {
    const { reference } = token.asset
    this.#tokens.set(assetId(token.asset), token)
    this.#contracts.set(reference, [...(this.#contracts.get(reference) ?? []), token])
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
    return { chain, standard: 'slip44', reference: String(this.#chains.get(chain)?.slip44 ?? 60) }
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

  isListedDelegate(chain: string, address: string): boolean {
    return this.#chains.get(chain)?.delegates?.includes(address) ?? false
  }

  /** Writes an amount for people: in a known token's own units, else in base units. */
  describe({ asset, amount }: Holding): string {
    const token = this.token(asset)
    const name = token?.symbol ?? shorten(asset.reference)
    if (amount === unlimited) return `unlimited ${name}`
    if (token) return `${formatUnits(amount, token.decimals)} ${name}`
    if (asset.standard === 'slip44') return `${formatUnits(amount, 18)} of the native coin`
    if (asset.tokenId === undefined) return `${amount} units of ${name}`
    return `${amount === 1n ? '' : `${amount} × `}token ${asset.tokenId} of ${name}`
  }
}

/** Shortens an address for a summary. Whoever approves a request also gets it in full. */
export function shorten(address: string): string {
  return address.length > 12 ? `${address.slice(0, 6)}…${address.slice(-4)}` : address
}
