import type { Json } from '@keyward/chains'

import { z } from 'zod'
import type { RequestRow } from '../request/request.sql.ts'
import type { Step } from '../request/save.ts'

const wei = z.string().meta({ description: 'In wei' })

const attemptSchema = z.object({
  hash: z.string(),
  isCancel: z.boolean().meta({ description: 'It does nothing but use up the nonce' }),
  gas: z.string(),
  max: wei,
  tip: wei,
  l1Fee: wei,
  isLegacy: z.boolean(),
  signedAt: z.number(),
})
export type Attempt = z.output<typeof attemptSchema>

const receiptSchema = z.object({
  hash: z.string(),
  nonce: z.int(),
  outcome: z.enum(['succeeded', 'reverted', 'cancelled']),
  blockNumber: z.int().optional().meta({ description: 'Not on TON, nor are the next two' }),
  blockHash: z.string().optional(),
  gasUsed: z.string().optional(),
  fee: z.string().meta({ description: "In the coin's base units" }),
})
export type Receipt = z.output<typeof receiptSchema>

/** How a request that sends is getting on. Its calls go out one at a time. */
export interface Sending {
  readonly priority: number
  readonly dependsOn: readonly string[]
  /** One for each call that is confirmed. The next call is the one to send. */
  readonly receipts: readonly Receipt[]
  /** The nonce that the next call holds, with every transaction signed for it. */
  readonly nonce: number | null
  readonly attempts: readonly Attempt[]
  /** On TON: its signed message, and the wallet's last transaction before that. */
  readonly external?: { hash: string; validUntil: number; afterLt: string }
  /** For a filler: the void transactions that had its nonce before. */
  readonly predecessors?: number
  /** Since when nodes have failed to estimate the next call, without saying that it reverts. */
  readonly unpricedSince?: number | undefined
  /** The next call's gas, while that is fresh enough to sign with. */
  readonly estimate?: { gas: string; l1Fee: string; at: number } | undefined
  /** What it signs beside its calls. That is its result if they all succeed, and else dropped. */
  readonly signatures?: Json | undefined
  /** `replace` is Keyward's own wish to cancel a transaction that can never be mined. */
  readonly wish?: 'cancel' | 'speedUp' | 'replace' | undefined
}

export const progressSchema = z
  .object({
    priority: z.int(),
    dependsOn: z.array(z.string()).readonly(),
    nonce: z.int().nullable().meta({ description: 'Of the transaction in flight' }),
    hashes: z.array(z.string()).meta({ description: 'Every transaction signed for that nonce' }),
    isCancelling: z.boolean(),
    receipts: z.array(receiptSchema).readonly(),
  })
  .meta({ id: 'Sending' })

/** What callers and events are shown of it. */
export function progressOf({
  priority,
  dependsOn,
  nonce,
  attempts,
  external,
  wish,
  receipts,
}: Sending): z.output<typeof progressSchema> {
  const hashes = (external ? [external] : attempts).map(({ hash }) => hash)
  return { priority, dependsOn, nonce, hashes, isCancelling: wish === 'cancel', receipts }
}

export function newSending(wishes: Pick<Sending, 'priority' | 'dependsOn'>): Sending {
  return { ...wishes, receipts: [], nonce: null, attempts: [] }
}

/** The fees that a request has paid so far. */
export function feesPaid({ receipts }: Sending): bigint {
  return receipts.reduce((sum, { fee }) => sum + BigInt(fee), 0n)
}

export function queueIdOf({ walletId, chain }: { walletId: string; chain: string }): string {
  return `${walletId}/${chain}`
}

/** How long the JSON-RPC door waits for a transaction to be signed. It is never signed later. */
const doorMilliseconds = 18_000

/** The step that puts an allowed request into its queue. */
export function enqueued(request: RequestRow): Omit<Step, 'actor'> {
  const { id, method, source, createdAt } = request
  const isBatch = method === 'wallet_sendCalls'
  const isAwaited = source === 'rpc' && !isBatch
  const expiresAt =
    request.expiresAt ?? (isAwaited ? new Date(createdAt.getTime() + doorMilliseconds) : null)
  const batchId: string = isBatch ? (JSON.parse(request.params)[0].id ?? id) : id
  const result = isBatch ? { value: { id: batchId } } : null
  return { status: 'queued', result, expiresAt, dueAt: expiresAt, wakes: true }
}
