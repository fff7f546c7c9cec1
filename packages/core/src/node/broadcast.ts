import type { Nodes } from './nodes.ts'

/** What a node made of a broadcast. */
export type Reception =
  | 'accepted'
  /** It has these very bytes already. */
  | 'known'
  /** The nonce is used: by this transaction, or by another. */
  | 'nonceUsed'
  /** Another transaction with this nonce is waiting, and this one does not pay enough more. */
  | 'outbid'
  | 'feeTooLow'
  | 'noFunds'
  /** It takes no more for now. */
  | 'full'
  /** It can never be mined as it is. */
  | 'invalid'
  /** It may have been broadcast. */
  | 'unknown'

/*
 * By the raw text, in this order. Codes differ between nodes, and client libraries file "already
 * known", which is a success, under "nonce too low".
 */
const patterns: readonly [Reception, RegExp][] = [
  ['known', /already ?known|known transaction|already imported|existing txn with same hash/i],
  ['nonceUsed', /nonce too low|oldnonce|nonce has already been used/i],
  ['outbid', /replacement.*underpriced|could not replace|replacementnotallowed/i],
  ['noFunds', /insufficient ?funds|upfront (gas )?cost exceeds/i],
  [
    'feeTooLow',
    /less than block base fee|fee ?too ?low|underpriced|below (configured minimum|minimum|current base fee)/i,
  ],
  ['full', /txpool is full|in-flight transaction limit|nonce too high|account limit exceeded/i],
  ['invalid', /intrinsic gas too low|exceeds block gas limit|gas limit too high|floor data gas/i],
  ['invalid', /oversized data|type not supported|max initcode size|exceeds the configured cap/i],
  [
    'invalid',
    /exceeds max transaction gas|intrinsic gas (too high|exceeds)|(gas limit|fee) cap exceeded/i,
  ],
  ['invalid', /size exceeds the maximum|invalid transaction type/i],
]

export function receptionOf(message: string): Reception {
  return patterns.find(([, pattern]) => pattern.test(message))?.[0] ?? 'unknown'
}

/** Sends signed bytes. Silence is not a refusal. */
export async function broadcast(nodes: Nodes, chain: string, raw: string): Promise<Reception> {
  const reply = await nodes.request(chain, 'eth_sendRawTransaction', [raw]).catch(() => undefined)
  if (!reply) return 'unknown'
  return 'result' in reply ? 'accepted' : receptionOf(reply.error.message)
}
