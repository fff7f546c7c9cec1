import { evm } from './evm/index.ts'
import type { Family } from './family.ts'
import { ton } from './ton/index.ts'

export type { Family, Transfer } from './family.ts'

/** Every family of chains. Forms start with the first. */
export const families: readonly [Family, ...Family[]] = [evm, ton]

/** The family of a chain or an asset, by its CAIP id. */
export function familyOf(id: string): Family {
  const family = families.find(({ namespace }) => id.startsWith(`${namespace}:`))
  if (!family) throw new Error(`This page does not know the chain of ${id}; reload it`)
  return family
}

/** The family of a wallet, by its `type`. Without a wallet it is the first. */
export function familyOfType(type: string | undefined): Family {
  return families.find((family) => family.type === type) ?? families[0]
}
