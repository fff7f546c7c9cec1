import type { ChainInfo } from '@keyward/chains'

export const mainnet = 'ton:-239'

const tether = '0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe'

export const tonChains: Readonly<Record<string, ChainInfo>> = {
  [mainnet]: { name: 'TON', coin: 'TON', tokens: { USDT: { address: tether, decimals: 6 } } },
  'ton:-3': { name: 'TON Testnet', coin: 'TON' },
}
