import { chainIdOf, sealOperation } from '@keyward/chains'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import {
  type Commit,
  commitSigned,
  type SignedStep,
  signAuthorization,
  signFor,
  submitted,
} from '../queue/attempt.ts'
import type { Clearance } from '../queue/clearance.ts'
import { nextNonceOf } from '../queue/ledger.ts'
import { legOf } from '../queue/sendable.ts'
import type { Operating } from '../queue/sending.ts'
import { countAt, type Send, type Turn } from '../queue/turn.ts'
import { ledgerOf, sendOperation } from './ledger.ts'
import { nonceOf } from './outcome.ts'
import { priceOf, type Replaced } from './price.ts'
import { type Draft, sponsored } from './sponsor.ts'

/** A user operation that may be signed: a request's next call, or a cancellation of it. */
export interface Bid {
  readonly request: Send
  readonly clearance: Clearance
  readonly isCancel: boolean
  readonly replaces?: Replaced | undefined
}

/**
 * Has an operation sponsored and signed, and stores it before the bundler gets it. Gives what came
 * of the commit, or nothing if the provider failed.
 */
export function submitOperation(turn: Turn, bid: Bid): Promise<Commit | undefined> {
  return commitSigned(
    turn,
    bid,
    (reserved) => signOperation(turn, reserved),
    (signed) => sendOperation(turn, signed),
  )
}

async function signOperation(turn: Turn, bid: Bid): Promise<SignedStep | undefined> {
  const { core, queue, head, settings } = turn
  const { request, clearance, isCancel, replaces } = bid
  const [draft, price] = await Promise.all([draftOf(turn, bid), priceOf(turn, request, replaces)])
  const unsigned = await sponsored(core, queue.chain, draft, price)
  const { hash, ...sealed } = sealOperation(unsigned, queue.chain)
  const signature = await signFor(turn, sealed)
  if (!signature) return undefined
  const { eip7702Auth: stub } = unsigned
  const eip7702Auth = stub && (await signAuthorization(turn, stub.address, Number(stub.nonce)))
  if (stub && !eip7702Auth) return undefined

  const earlier = request.sending.operation
  const operation: Operating = {
    attempts: [...(earlier?.attempts ?? []), { hash, isCancel }],
    sinceBlock: earlier?.sinceBlock ?? Math.max(head - settings.confirmations, 0),
    signedAt: Date.now(),
  }
  const queueId = ledgerOf(turn)
  const raw = JSON.stringify({ ...unsigned, signature, eip7702Auth })
  const entry = {
    queueId,
    nonce: await nextNonceOf(core, queueId),
    attempt: 0,
    hash,
    raw,
    isCancel,
  }
  return { ...clearance, ...submitted(request, entry, { operation }) }
}

async function draftOf(turn: Turn, { request, isCancel }: Bid): Promise<Draft> {
  const { core, queue, wallet } = turn
  const empty = { sender: wallet.address as Hex, nonce: toHex(nonceOf(request)) }
  if (isCancel) return { ...empty, callData: '0x' }
  const { call, upgradesTo } = legOf(turn, request)
  const draft = { ...empty, callData: call.data as Hex }
  if (!upgradesTo) return draft
  // The real authorisation must not leave before it is stored, so the sponsor is shown a stub.
  const eip7702Auth = {
    address: upgradesTo as Hex,
    chainId: toHex(chainIdOf(queue.chain)),
    nonce: toHex(await countAt(turn, 'pending')),
    ...({ r: `0x${'1'.repeat(64)}`, s: `0x${'1'.repeat(64)}`, yParity: '0x0' } as const),
  }
  // The marker keeps the operation from running on older code, without its authorisation. Bundlers
  // disagree on how it is written, so a wallet without code, which has no need of it, sends none.
  const code = await core.nodes.read<string>(queue.chain, 'eth_getCode', wallet.address, 'latest')
  return { ...draft, eip7702Auth, ...(code !== '0x' && { factory: '0x7702', factoryData: '0x' }) }
}
