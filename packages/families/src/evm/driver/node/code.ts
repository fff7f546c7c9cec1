import type { Network } from '@keyward/sending'

/** The listed smart account that an address is on a chain. Only the chain knows. */
export async function codeOf(
  { nodes }: Network,
  chain: string,
  address: string,
): Promise<string | undefined> {
  const accounts = nodes.serves(chain) ? nodes.settingsOf(chain).accounts : []
  if (accounts.length === 0) return undefined
  const code = (await nodes.read<string>(chain, 'eth_getCode', address, 'latest')).toLowerCase()
  return accounts.find((each) => code === `0xef0100${each.slice(2)}`)
}
