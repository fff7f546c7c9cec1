import type { Operations } from './api.gen.ts'
import { type TonMethods, tonMethods } from './ton/methods.ts'

/* What the client takes from each family of chains. What users import is listed in index.ts. */

export { checkoutSignerOf } from './evm/checkout.ts'

/** The methods that families add to a client. */
export interface FamilyMethods extends TonMethods {}

/** Makes the methods that families add to a client. */
export function familyMethods(api: Operations): FamilyMethods {
  return { ...tonMethods(api) }
}
