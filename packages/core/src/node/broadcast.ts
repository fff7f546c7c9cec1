import { KeywardError } from '../error.ts'
import type { Nodes } from './nodes.ts'
import { type Reception, receptionOf } from './verdict.ts'

/** What came of a broadcast, with the nodes' own words unless one accepted it. */
export interface Delivery {
  readonly reception: Reception
  readonly refusal: string | null
}

/** Sends signed bytes to the first node that takes them. Silence is not a refusal. */
export async function broadcast(nodes: Nodes, chain: string, raw: string): Promise<Delivery> {
  try {
    const { reply, words } = await nodes.consult(chain, 'eth_sendRawTransaction', [raw])
    if ('result' in reply) return { reception: 'accepted', refusal: null }
    return { reception: receptionOf(reply.error.message), refusal: words }
  } catch (error) {
    if (!(error instanceof KeywardError)) throw error
    return { reception: 'unknown', refusal: error.message }
  }
}
