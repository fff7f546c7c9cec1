import {
  ledgerOf,
  legOf,
  nextNonceOf,
  signAndStore,
  submitted,
  type Tick,
  type ToSign,
  type Unstored,
} from '@keyward/sending'
import type { Clearance, Operating, Send, Transaction } from '@keyward/signer'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import { chainIdOf } from '../../parse/chain.ts'
import { sealOperation } from '../../parse/operation.ts'
import { authorizationOf } from '../send/attempt.ts'
import { countAt } from '../send/broadcast.ts'
import { sendOperation } from './ledger.ts'
import { nonceOf } from './outcome.ts'
import { priceOf, type Replaced } from './price.ts'
import { type Draft, sponsored } from './sponsor.ts'

/** A user operation that may be signed: a request's next call, or a cancellation of it. */
export interface OperationAttempt {
  readonly request: Send
  readonly clearance: Clearance
  readonly isCancel: boolean
  readonly replaces?: Replaced | undefined
}

/**
 * Has an operation sponsored and signed, and stores it before the bundler gets it. It gives no
 * operation if the provider failed.
 */
export async function submitOperation(
  tick: Tick,
  attempt: OperationAttempt,
): Promise<Transaction[] | Unstored> {
  const stored = await signAndStore(tick, [await operationToSign(tick, attempt)])
  if (typeof stored !== 'string') for (const each of stored) await sendOperation(tick, each)
  return stored
}

async function operationToSign(tick: Tick, attempt: OperationAttempt): Promise<ToSign> {
  const { sender, queue, head, settings } = tick
  const { request, clearance, isCancel, replaces } = attempt
  const [draft, price] = await Promise.all([
    draftOf(tick, attempt),
    priceOf(tick, request, replaces),
  ])
  const unsigned = await sponsored(sender, queue.chain, draft, price)
  const { hash, ...sealed } = sealOperation(unsigned, queue.chain)
  const { eip7702Auth: stub } = unsigned

  const earlier = request.sending.operation
  const operation: Operating = {
    attempts: [...(earlier?.attempts ?? []), { hash, isCancel }],
    sinceBlock: earlier?.sinceBlock ?? Math.max(head - settings.confirmations, 0),
    signedAt: sender.clock.now(),
  }
  const queueId = ledgerOf(tick)
  const entry = { queueId, nonce: await nextNonceOf(sender, queueId), attempt: 0, hash, isCancel }
  return {
    clearance,
    payloads: stub ? [sealed, authorizationOf(tick, stub.address, Number(stub.nonce))] : [sealed],
    record([signature, eip7702Auth]) {
      const raw = JSON.stringify({ ...unsigned, signature, eip7702Auth })
      return submitted(tick, request, { ...entry, raw }, { phase: 'sponsored', operation })
    },
  }
}

async function draftOf(tick: Tick, { request, isCancel }: OperationAttempt): Promise<Draft> {
  const { sender, queue, wallet } = tick
  const empty = { sender: wallet.address as Hex, nonce: toHex(nonceOf(request)) }
  if (isCancel) return { ...empty, callData: '0x' }
  const { call, upgradesTo } = legOf(tick, request)
  const draft = { ...empty, callData: call.data as Hex }
  if (!upgradesTo) return draft
  // The real authorisation must not leave before it is stored, so the sponsor is shown a stub.
  const eip7702Auth = {
    address: upgradesTo as Hex,
    chainId: toHex(chainIdOf(queue.chain)),
    nonce: toHex(await countAt(tick, 'pending')),
    ...({ r: `0x${'1'.repeat(64)}`, s: `0x${'1'.repeat(64)}`, yParity: '0x0' } as const),
  }
  // The marker keeps the operation from running on older code, without its authorisation. Bundlers
  // disagree on how it is written, so a wallet without code, which has no need of it, sends none.
  const code = await sender.nodes.read<string>(queue.chain, 'eth_getCode', wallet.address, 'latest')
  return { ...draft, eip7702Auth, ...(code !== '0x' && { factory: '0x7702', factoryData: '0x' }) }
}
