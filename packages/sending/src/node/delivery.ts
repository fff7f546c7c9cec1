import type { Reception } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import type { Consultation } from './pool.ts'

/** What came of a broadcast, with the nodes' own words unless one accepted it. */
export interface Delivery {
  readonly reception: Reception
  readonly refusal: string | null
}

/** Reads the outcome of a call that hands something to a node. Silence is not a refusal. */
export async function deliveryOf(
  call: Promise<Consultation>,
  read: (message: string) => Reception,
): Promise<Delivery> {
  try {
    const { reply, words } = await call
    if ('result' in reply) return { reception: 'accepted', refusal: null }
    return { reception: read(reply.error.message), refusal: words }
  } catch (error) {
    if (!(error instanceof KeywardError)) throw error
    return { reception: 'unknown', refusal: error.message }
  }
}
