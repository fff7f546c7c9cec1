import type { PolicyDocument } from '@keyward/policy'

/** The fixed rules of a system wallet. They are in no table, so nobody can edit or attach them. */
export const systemPolicy: { id: string; version: number } = { id: 'system', version: 1 }

export const systemDocument: PolicyDocument = {
  name: 'system',
  rules: [
    {
      name: 'checkout terms',
      effect: 'allow',
      match: { kinds: ['typedData'] },
      when: 'typedData.primaryType == "Checkout" && typedData.domain.name == "Keyward checkout"',
    },
  ],
}
