import { isObject, type Json } from '@keyward/chains'
import type { NodeError, Weight } from '@keyward/sending'
import type { Reception } from '@keyward/signer'

/** The sender lacks the coin. A provider's words about the operator's credit do not match. */
const lacksCoin = new RegExp(
  [
    'insufficient ?funds(?! (in|on) (your|the) (account|plan|project))',
    'insufficient (maxfeepergas for )?sender balance',
    'insufficient balance for transfer',
    'upfront (gas )?cost exceeds',
    'not enough balance to cover the fee',
    'out ?of ?funds?\\b',
  ].join('|'),
  'i',
)

/** In this order. Client libraries file "already known", which is a success, under "nonce too low". */
const receptions: readonly [Reception, RegExp][] = [
  ['known', /already ?known|known transaction|already imported|existing txn with same hash/i],
  ['nonceUsed', /nonce too low|oldnonce|nonce has already been used/i],
  ['outbid', /replacement.*underpriced|could not replace|replacementnotallowed/i],
  ['noFunds', lacksCoin],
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
  ['invalid', /(?<!(request|response|body|batch) )size exceeds the maximum/i],
  ['invalid', /invalid transaction type/i],
]

/** Reads the error that a broadcast was answered with. */
export function receptionOf(message: string): Reception {
  return receptions.find(([, pattern]) => pattern.test(message))?.[0] ?? 'unknown'
}

const reverts = /\brevert|vm exception|vm execution error|evm (error|fatal)/i
const halts: readonly RegExp[] = [
  /out ?of ?gas|gas required exceeds|intrinsic gas|floor data gas|gas uint64 overflow/i,
  /exceeds block gas limit|gas limit (too high|cap exceeded)|gas spent exceeded/i,
  /invalid (opcode|jump|instruction|code)|stack ((under|over)flow|limit reached)/i,
  /max ((init)?code size|call depth)|write protection|return data out of bounds/i,
  /contract address collision|precompile .*(error|failed)|transaction execution fails/i,
  /failed to validate the transaction/i,
]

/** The bytes that a call reverted with. Clients nest them, or put words before them. */
export function revertDataOf({ data }: Pick<NodeError, 'data'>): string | undefined {
  if (isObject(data)) return revertDataOf({ data: (data.data ?? data.result ?? null) as Json })
  if (typeof data !== 'string') return undefined
  return /^(?:reverted |err: )?(0x[\da-f]{8,})/i.exec(data)?.[1]
}

/** What the chain has against a call that was estimated or tried. Nothing if the node has failed. */
export function verdictOf(error: NodeError): 'fails' | 'noFunds' | undefined {
  const { code, message } = error
  // A contract's own reason can have any words in it, so it is looked for first.
  if (/\brevert/i.test(message) || (code === 3 && revertDataOf(error))) return 'fails'
  if (lacksCoin.test(message)) return 'noFunds'
  return [reverts, ...halts].some((pattern) => pattern.test(message)) ? 'fails' : undefined
}

const executions = ['eth_call', 'eth_estimateGas', 'eth_createAccessList', 'eth_simulateV1']

/** Weighs the error that a node has answered a method with. */
export function weightOf(method: string, error: NodeError): Weight {
  if (executions.includes(method)) return verdictOf(error) ? 'final' : 'trouble'
  if (method !== 'eth_sendRawTransaction') return 'trouble'
  const reception = receptionOf(error.message)
  if (reception === 'unknown') return 'trouble'
  return ['known', 'nonceUsed', 'outbid'].includes(reception) ? 'final' : 'local'
}
