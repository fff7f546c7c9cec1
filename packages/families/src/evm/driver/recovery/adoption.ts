import {
  countWithNonce,
  findSendable,
  type QueueContext,
  type SignedStep,
  submitted,
} from '@keyward/sending'
import type { Send, SignedAttempt } from '@keyward/signer'
import { sha256 } from '@keyward/store'
import type { Hex, RpcTransaction, TransactionSerializable } from 'viem'
import { formatTransaction, keccak256, serializeTransaction } from 'viem/utils'
import { nowhere } from '../../parse/account.ts'
import type { BlockTransaction } from '../node/nonce.ts'

/* Taking an EVM transaction that the database has no record of as a request's own. */

type Fields = Readonly<Record<string, unknown>>

function fingerprintOf({ to, value, data, authorizationList }: Fields): string {
  const codes = ((authorizationList ?? []) as { address: string }[]).map(({ address }) => address)
  return sha256([to ?? '', BigInt(`${value ?? 0}`), data, ...codes].join().toLowerCase())
}

/** A digest of what a transaction does, apart from its nonce and fees. */
export function fingerprintOfTransaction(found: BlockTransaction): string {
  return fingerprintOf({ ...found, data: found.input })
}

/** As `fingerprintOfTransaction`, of each of a request's calls from its next on. */
export function fingerprintsOfRequest(context: QueueContext, request: Send): string[] {
  const { calls = [], legs } = findSendable(context, request) ?? {}
  return calls
    .map((call, index) => {
      const address = legs?.[index]?.upgradesTo
      return fingerprintOf({ ...call, ...(address && { authorizationList: [{ address }] }) })
    })
    .slice(request.sending.receipts.length)
}

/** Whether a transaction is the one with which Keyward uses a nonce up. */
export function isNoOp(found: BlockTransaction): boolean {
  return fingerprintOfTransaction(found) === fingerprintOf({ to: nowhere, data: '0x' })
}

/** A transaction's signed bytes, to send again after a reorg. Empty if they cannot be rebuilt. */
function rawOf(found: BlockTransaction): string {
  try {
    const { input: data, ...fields } = formatTransaction(found as unknown as RpcTransaction)
    const gasPrice = fields.maxFeePerGas === undefined ? fields.gasPrice : undefined
    const raw = serializeTransaction(
      { ...fields, data, gasPrice } as TransactionSerializable,
      fields,
    )
    return keccak256(raw) === (found.hash as Hex) ? raw : ''
  } catch {
    return ''
  }
}

/**
 * The step that stores a transaction as a request's latest. The queue then follows it like one that
 * it has signed. Gives nothing unless it makes the request's call, or cancels it at its own nonce.
 */
export async function adoption(
  context: QueueContext,
  request: Send,
  found: BlockTransaction,
): Promise<SignedStep | undefined> {
  const { sender, queue } = context
  const { hash, gas, gasPrice = '0', maxFeePerGas, maxPriorityFeePerGas } = found
  const nonce = Number(found.nonce)
  const isOwnNonce = nonce === request.sending.nonce
  const isCancel = fingerprintOfTransaction(found) !== fingerprintsOfRequest(context, request)[0]
  if (isCancel && !(isOwnNonce && isNoOp(found))) return undefined

  const [max, tip] = [maxFeePerGas ?? gasPrice, maxPriorityFeePerGas ?? gasPrice]
  const price = { gas: `${BigInt(gas)}`, max: `${BigInt(max)}`, tip: `${BigInt(tip)}`, l1Fee: '0' }
  const attempt: SignedAttempt = {
    hash,
    isCancel,
    ...price,
    isLegacy: !maxFeePerGas,
    signedAt: sender.clock.now(),
  }
  const earlier = isOwnNonce ? request.sending.attempts : []
  const position = await countWithNonce(sender, queue.id, nonce)
  const step = submitted(
    context,
    request,
    { queueId: queue.id, nonce, attempt: position, hash, raw: rawOf(found), isCancel },
    {
      phase: 'in_flight',
      nonce,
      attempts: [...earlier, attempt],
      predecessors: position - earlier.length,
    },
  )
  return { ...step, event: { type: 'transaction.recovered', data: { hash, nonce, isCancel } } }
}
