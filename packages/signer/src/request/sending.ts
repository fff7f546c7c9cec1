import type { Json, Sendable } from '@keyward/chains'
import { z } from 'zod'
import { fundingSchema, showFunding, type Transit } from './funding.ts'
import type { Phase } from './phase.ts'
import type { Failure, RequestRow } from './request.sql.ts'
import type { Step } from './save.ts'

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
export type SignedAttempt = z.output<typeof attemptSchema>

const receiptSchema = z.object({
  hash: z.string(),
  nonce: z.int().optional(),
  operation: z
    .string()
    .optional()
    .meta({ description: 'For a user operation, in place of a nonce' }),
  chain: z.string().optional().meta({ description: "Where that is not the request's" }),
  outcome: z.enum(['succeeded', 'reverted', 'cancelled']),
  blockNumber: z.int().optional().meta({ description: 'Not on TON, nor are the next two' }),
  blockHash: z.string().optional(),
  gasUsed: z.string().optional(),
  fee: z.string().meta({ description: "In the coin's base units" }),
  skipped: z
    .array(z.int())
    .optional()
    .meta({ description: 'The messages that a wallet contract left out, counted from 0' }),
})
export type Receipt = z.output<typeof receiptSchema>

/** A call that is in flight as a user operation. Times are in milliseconds. */
export interface Operating {
  /** Every one that was signed for it. They share a nonce. */
  readonly attempts: readonly { hash: string; isCancel: boolean }[]
  /** None of them is in a block before this. */
  readonly sinceBlock: number
  readonly signedAt: number
}

/** How a request that sends is getting on. Its calls go out one at a time. */
export interface Sending {
  /** Where its next call is, while the request is open. */
  readonly phase: Phase
  readonly priority: number
  readonly dependsOn: readonly string[]
  /** One for each call that is confirmed. The next call is the one to send. */
  readonly receipts: readonly Receipt[]
  /** The nonce that the next call holds, with every transaction signed for it. */
  readonly nonce: number | null
  readonly attempts: readonly SignedAttempt[]
  /** The chain of the next call, and so of the queue that it is in, if that is not its own. */
  readonly chain?: string | undefined
  /** Present if the next call goes through a smart account: whether as a user operation. */
  readonly isSponsored?: boolean | undefined
  readonly operation?: Operating | undefined
  readonly funding?: Transit | undefined
  /** For a wallet contract: its signed message, and the wallet's last transaction before that. */
  readonly external?: { hash: string; validUntil: number; afterLt: string }
  /** How many void transactions had its nonce before it did. */
  readonly predecessors?: number | undefined
  /** By chain, how many nonces the wallet had used when it was accepted. None of those is it. */
  readonly baselines?: Readonly<Record<string, number>> | undefined
  /** When it was first asked for, if it is a retry. */
  readonly wantedAt?: number | undefined
  /** Present while it is held, since the chain has a transaction that may be its next call. */
  readonly doubt?: { hash: string; cause: string; since: string } | undefined
  /** The nonce that its JSON-RPC client has named. It is sent with that one, or not at all. */
  readonly askedNonce?: number | undefined
  /** It fails, and does not wait, if the wallet cannot pay for it. */
  readonly requireFunds?: boolean | undefined
  /** Present once an admin has cancelled it: what that may cost, if more than `maxSystemFee`. */
  readonly adminFee?: string | undefined
  /** Since when nodes have failed to estimate the next call, without saying that it reverts. */
  readonly unpricedSince?: number | undefined
  /** The next call's gas, while that is fresh enough to sign with. */
  readonly estimate?: { gas: string; l1Fee: string; at: number } | undefined
  /** What it signs beside its calls. That is its result if they all succeed, and else dropped. */
  readonly signatures?: Json | undefined
  /**
   * What was asked of it and is not yet done. `replace` is Keyward's own cancellation of a call that
   * cannot be got onto the chain. Stored rows have the field under this name.
   */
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
    funding: fundingSchema.optional(),
  })
  .meta({ id: 'Sending' })

/** A request that sends. */
export type Send = RequestRow & { sending: Sending }

/** What callers and events are shown of it. */
export function progressOf(sending: Sending): z.output<typeof progressSchema> {
  const { priority, dependsOn, nonce, external, operation, funding, wish, receipts } = sending
  const attempts = external ? [external] : (operation ?? sending).attempts
  return {
    ...{ priority, dependsOn, nonce, receipts, isCancelling: wish === 'cancel' },
    hashes: attempts.map(({ hash }) => hash),
    ...(funding && { funding: showFunding(funding) }),
  }
}

/** The way that one of a request's calls takes. */
export function routeOf(
  { intent, legs }: Sendable,
  index: number,
): Pick<Sending, 'chain' | 'isSponsored'> {
  const { chain, isSponsored } = legs?.[index] ?? {}
  return { chain: chain === intent.chain ? undefined : chain, isSponsored }
}

export function newSending(options: Pick<Sending, 'priority' | 'dependsOn'>): Sending {
  return { ...options, phase: 'waiting', receipts: [], nonce: null, attempts: [] }
}

/** A request's progress once nothing that was signed for it is in flight. */
export function withoutNonce(sending: Sending): Sending {
  const cleared = { nonce: null, attempts: [], predecessors: undefined, operation: undefined }
  return { ...sending, ...cleared, phase: 'waiting', doubt: undefined }
}

/** The error for a nonce that is not the wallet's next. Clients know it by geth's words. */
export function wrongNonce(asked: number, next: number): Failure {
  const words = `nonce too ${asked < next ? 'low' : 'high'}: next nonce ${next}, tx nonce ${asked}`
  const details = { field: 'params[0].nonce', nextNonce: next }
  return { code: 'conflict', message: `${words}. Nothing was sent`, details }
}

/** Whether a request needs ticks also while its queue is paused. */
export function isUnderWay({ wish, phase }: Sending): boolean {
  return wish === 'cancel' || phase === 'sponsored' || phase === 'bridging'
}

/** Whether the call in flight is to be raced by one that does nothing. */
export function isGivenUp({ wish }: Sending): boolean {
  return wish === 'cancel' || wish === 'replace'
}

/** The fees that a request has paid so far, on the chain of its next call. */
export function feesPaid({ receipts, chain }: Pick<Sending, 'receipts' | 'chain'>): bigint {
  return receipts.reduce((sum, each) => sum + (each.chain === chain ? BigInt(each.fee) : 0n), 0n)
}

export function queueIdOf(place: {
  walletId: string
  chain: string
  sending?: Sending | null
}): string {
  return `${place.walletId}/${place.sending?.chain ?? place.chain}`
}

/** How long the JSON-RPC endpoint waits for a transaction to be signed. It is never signed later. */
const endpointMilliseconds = 18_000

/** The step that puts an allowed request into its queue. */
export function enqueued(request: RequestRow, { batch }: Sendable): Omit<Step, 'actor'> {
  const { id, source, createdAt } = request
  const isAwaited = source === 'rpc' && !batch
  const expiresAt =
    request.expiresAt ?? (isAwaited ? new Date(createdAt.getTime() + endpointMilliseconds) : null)
  const result = batch ? { value: { id: batch.id ?? id } } : null
  return { status: 'queued', result, expiresAt, dueAt: expiresAt, wakes: true }
}
