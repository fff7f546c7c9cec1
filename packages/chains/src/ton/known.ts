import type { ChainInfo } from '../catalog.ts'

export const mainnet = 'ton:-239'

const toncoin = { coin: 'TON', slip44: 607, coinDecimals: 9, tokenStandard: 'jetton' }
const tether = '0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe'

export const tonChains: Readonly<Record<string, ChainInfo>> = {
  [mainnet]: { name: 'TON', ...toncoin, tokens: { USDT: { address: tether, decimals: 6 } } },
  'ton:-3': { name: 'TON Testnet', ...toncoin },
}
