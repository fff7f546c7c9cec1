import { chainIdOf, type Operation, sealOperation } from '@keyward/chains'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import { larger, marketOf, type Price, raised } from '../node/fees.ts'
import { type Commit, signAuthorization, signFor, submitted } from '../queue/attempt.ts'
import type { Clearance } from '../queue/clearance.ts'
import { nextNonceOf } from '../queue/ledger.ts'
import { legOf } from '../queue/sendable.ts'
import type { Operating } from '../queue/sending.ts'
import { countAt, retryOf, type Send, type Turn } from '../queue/turn.ts'
import { saveTogether } from '../request/save.ts'
import { ledgerOf, sendOperation } from './ledger.ts'
import { nonceOf } from './outcome.ts'
import { type Draft, sponsored } from './sponsor.ts'

/** A user operation that may be signed: a request's next call, or a cancellation of it. */
export interface Bid {
  readonly request: Send
  readonly clearance: Clearance
  readonly isCancel: boolean
  readonly replaces?: Operation | undefined
}

/**
 * Has an operation sponsored and signed, and stores it before the bundler gets it. Gives what came
 * of the commit, or nothing if the provider failed.
 */
export async function submitOperation(turn: Turn, bid: Bid): Promise<Commit | undefined> {
  const { core, queue, head, settings } = turn
  const { request, clearance, isCancel } = bid
  const [draft, price] = await Promise.all([draftOf(turn, bid), priceOf(turn, bid)])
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
  const step = { ...clearance, ...submitted(request, entry, { operation }) }
  const outcome = await saveTogether(core, [{ before: request, step }])
  if (outcome === 'saved') await sendOperation(turn, step.signed)
  return outcome
}

async function priceOf(turn: Turn, { request, replaces }: Bid): Promise<Price> {
  const market = await marketOf(turn.core, turn.queue.chain)
  const { bumpPercent, maxBumps } = retryOf(turn)
  const last = (request.sending.operation?.attempts.length ?? 0) <= maxBumps ? replaces : undefined
  const floor = raised(
    { max: BigInt(last?.maxFeePerGas ?? 0), tip: BigInt(last?.maxPriorityFeePerGas ?? 0) },
    bumpPercent,
  )
  // A bundler lives on what is paid above the going tip.
  const tip = larger(floor.tip, 2n * market.tip)
  return { tip, max: larger(floor.max, market.max + tip) }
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
