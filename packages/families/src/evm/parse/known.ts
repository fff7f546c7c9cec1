import type { ChainInfo, Family, PriceSource } from '@keyward/chains'

/** Uniswap's Permit2, at the same address on every chain that has the canonical deployment. */
export const permit2 = '0x000000000022d473030f116ddee9f6b43ac78ba3'

const six = (address: string): Contract => ({ address, decimals: 6 })
const eighteen = (address: string): Contract => ({ address, decimals: 18 })
type Contract = { address: string; decimals: number }

/**
 * Chainlink's feeds in USD. Each age is the feed's heartbeat and a margin. Where sources differ on a
 * heartbeat it is the longest, since a feed also updates whenever its price moves.
 */
const feed = (address: string, maxAge = '25h'): PriceSource => ({ feed: address, maxAge })

/** Tokens that share a symbol share their decimals, so that a budget can sum them. */
export const knownChains: Readonly<Record<string, Omit<ChainInfo, 'delegates'>>> = {
  'eip155:1': {
    name: 'Ethereum',
    coin: 'ETH',
    tokens: {
      USDC: six('0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48'),
      USDT: six('0xdAC17F958D2ee523a2206206994597C13D831ec7'),
      PYUSD: six('0x6c3ea9036406852006290770BEdFcAbA0e23A0e8'),
      EURC: six('0x1aBaEA1f7C830bD89Acc67eC4af516284b1bC33c'),
      DAI: eighteen('0x6B175474E89094C44Da98b954EedeAC495271d0F'),
      WETH: eighteen('0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2'),
    },
    prices: {
      ETH: feed('0x5f4eC3Df9cbd43714FE2740f5E3616155c5b8419', '70m'),
      USDC: feed('0x8fFfFfd4AfB6115b954Bd326cbe7B4BA576818f6'),
      USDT: feed('0x3E7d1eAB13ad0104d2750B8863b489D65364e32D'),
    },
  },
  'eip155:10': {
    name: 'Optimism',
    coin: 'ETH',
    tokens: {
      USDC: six('0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85'),
      USDT: six('0x94b008aA00579c1307B0EF2c499aD98a8ce58e58'),
      WETH: eighteen('0x4200000000000000000000000000000000000006'),
    },
  },
  'eip155:56': { name: 'BNB Smart Chain', coin: 'BNB', slip44: 714 },
  'eip155:137': {
    name: 'Polygon',
    coin: 'POL',
    slip44: 966,
    tokens: {
      USDC: six('0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359'),
      USDT: six('0xc2132D05D31c914a87C6611C10748AEb04B58e8F'),
    },
  },
  'eip155:8453': {
    name: 'Base',
    coin: 'ETH',
    tokens: {
      USDC: six('0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'),
      EURC: six('0x60a3E35Cc302bFA44Cb288Bc5a4F316Fdb1adb42'),
      WETH: eighteen('0x4200000000000000000000000000000000000006'),
    },
    prices: {
      ETH: feed('0x71041dddad3595F9CEd3DcCFBe3D1F4b0a16Bb70', '30m'),
      USDC: feed('0x7e860098F58bBFC8648a4311b374B1D669a2bc6B'),
    },
    sequencerFeed: '0xBCF85224fc0756B9Fa45aA7892530B47e10b6433',
  },
  'eip155:42161': {
    name: 'Arbitrum One',
    coin: 'ETH',
    tokens: {
      USDC: six('0xaf88d065e77c8cC2239327C5EDb3A432268e5831'),
      USDT: six('0xFd086bC7CD5C481DCC9C85ebE478A1C0b69FCbb9'),
      WETH: eighteen('0x82aF49447D8a07e3bd95BD0d56f35241523fBab1'),
    },
    prices: {
      ETH: feed('0x639Fe6ab55C921f74e7fac1ee960C0B6293ba612'),
      USDC: feed('0x50834F3163758fcC1Df9973b6e91f0F0F0434aD3'),
      USDT: feed('0x3f3f5dF88dC9F13eac63DF89EC16ef6e7E25DdE7'),
    },
    sequencerFeed: '0xFdB631F5EE196F0ed6FAa767959853A9F217697D',
  },
  'eip155:43114': {
    name: 'Avalanche',
    coin: 'AVAX',
    slip44: 9000,
    tokens: {
      USDC: six('0xB97EF9Ef8734C71904D8002F8b6Bc66Dd9c48a6E'),
      USDT: six('0x9702230A8Ea53601f5cD2dc00fDBc13d4dF4A8c7'),
    },
  },
  'eip155:84532': {
    name: 'Base Sepolia',
    isTestnet: true,
    coin: 'ETH',
    tokens: { USDC: six('0x036CbD53842c5426634e7929541eC2318f3dCF7e') },
  },
  'eip155:11155111': {
    name: 'Sepolia',
    isTestnet: true,
    coin: 'ETH',
    tokens: { USDC: six('0x1c7D4B196Cb0C7B01d743Fbc6116a902379C7238') },
  },
  'eip155:31337': { name: 'the local chain', coin: 'ETH' },
}

/** The same chains as the catalog takes them. Above, an address's checksum guards against a typo. */
export const builtInChains: Family['chains'] = Object.fromEntries(
  Object.entries(knownChains).map(([chain, info]) => {
    const tokens = Object.entries(info.tokens ?? {}).map(([symbol, token]) => [
      symbol,
      { ...token, address: token.address.toLowerCase() },
    ])
    return [chain, { ...info, tokens: Object.fromEntries(tokens) }]
  }),
)
