import { type Json, nowhere, paymentMethod, type Signable, upgradeMethod } from '@keyward/chains'
import type { Hex } from 'viem'
import { keccak256, toHex } from 'viem/utils'
import type { Unsigned } from '../node/gas.ts'
import { type Quote, withPrice } from '../node/quote.ts'
import { parse } from '../request/request.ts'
import { type Step, saveTogether } from '../request/save.ts'
import { sign, signsInProcess } from '../request/sign.ts'
import type { Clearance } from './clearance.ts'
import type { Hindrance } from './obstacle.ts'
import type { Transaction } from './queue.sql.ts'
import { send } from './send.ts'
import { legOf, sendableOf } from './sendable.ts'
import type { Attempt, Sending } from './sending.ts'
import type { Send, Setting, Turn } from './turn.ts'

/** A transaction that may be signed: a request's next call, or without one, a cancellation. */
export interface Bid {
  readonly request: Send
  readonly call: Unsigned | undefined
  readonly quote: Quote
  readonly clearance: Clearance
}

/** A step that stores a signature. */
export type SignedStep = Step & { readonly signed: Transaction }

/** What came of committing one. */
export type Commit = 'saved' | 'short' | 'old'

/** Whether a request may be signed at some price. */
export function isBid(outcome: Bid | Hindrance | undefined): outcome is Bid {
  return outcome !== undefined && 'clearance' in outcome
}

/** The transaction that uses up a nonce and does nothing else. */
export function noOp({ wallet }: Setting): Unsigned {
  return { from: wallet.address, to: nowhere, data: '0x', value: '0x0' }
}

/** How many transactions to sign and commit in one go. */
export function groupSize(turn: Turn): number {
  return signsInProcess(turn.core, turn) ? 64 : 4
}

/**
 * Commits the reservations of some bids before a remote provider is asked, since that bills for a
 * signature and keeps a record of it. Gives the bids to sign, whose budgets have then had their say.
 */
export async function reserve<Cleared extends Pick<Bid, 'request' | 'clearance'>>(
  turn: Turn,
  bids: readonly Cleared[],
): Promise<readonly Cleared[] | Exclude<Commit, 'saved'>> {
  const hasChecks = bids.some(({ clearance }) => clearance.checks?.length)
  if (!hasChecks || signsInProcess(turn.core, turn)) return bids
  const rows = await saveTogether(
    turn.core,
    bids.map(({ request: before, clearance }) => ({
      before,
      step: { ...clearance, actor: 'system', status: before.status },
    })),
  )
  if (typeof rows === 'string') return rows
  return bids.map((bid, index) => ({
    ...bid,
    request: rows[index] as Send,
    clearance: { versions: bid.clearance.versions ?? [] },
  }))
}

/**
 * Reserves for one bid, has it signed by `stepOf`, commits that, and only then hands it to `deliver`.
 * Gives nothing if the provider failed.
 */
export async function commitSigned<Cleared extends Pick<Bid, 'request' | 'clearance'>>(
  turn: Turn,
  given: Cleared,
  stepOf: (bid: Cleared) => Promise<SignedStep | undefined>,
  deliver: (signed: Transaction) => Promise<unknown>,
): Promise<Commit | undefined> {
  const reserved = await reserve(turn, [given])
  if (typeof reserved === 'string') return reserved
  const [bid = given] = reserved
  const step = await stepOf(bid)
  if (!step) return undefined
  const outcome = await saveTogether(turn.core, [{ before: bid.request, step }])
  if (typeof outcome === 'string') return outcome
  await deliver(step.signed)
  return 'saved'
}

/** Signs for a queue what it has clearance for. A provider's failure becomes the turn's obstacle. */
export async function signFor(
  turn: Turn,
  signable: Parameters<typeof sign>[2],
): Promise<Json | undefined> {
  const key =
    'parts' in signable
      ? `parts ${signable.parts.map(({ payload }) => toHex(payload))}`
      : toHex(signable.payload)
  if (turn.signatures.has(key)) return turn.signatures.get(key)
  const signed = await sign(turn.core, turn, signable)
  if ('value' in signed) {
    turn.signatures.set(key, signed.value)
    return signed.value
  }
  turn.obstacles.push({ code: 'provider', cause: signed.failure.message, holds: 'queue' })
  return undefined
}

/** Signs the EIP-7702 authorisation of an upgrade, for one nonce of the wallet's. */
export function signAuthorization(
  turn: Turn,
  address: string,
  nonce: number,
): Promise<Json | undefined> {
  const { core, wallet, queue } = turn
  const call = { chain: queue.chain, method: 'eth_signAuthorization', params: [{ address, nonce }] }
  return signFor(turn, parse(core, wallet, call).signable as Signable)
}

/**
 * Signs a bid, and gives the step that stores it. Until that step has committed, the signature is
 * in this process alone. Gives nothing if the provider failed.
 */
export async function signBid(
  turn: Turn,
  { request, call, quote, clearance }: Bid,
  nonce: number,
): Promise<SignedStep | undefined> {
  const { core, wallet, queue } = turn
  const code = call && request.method === upgradeMethod && legOf(turn, request).upgradesTo
  // The transaction has used its own nonce by the time that its authorisation is read.
  const authorization = code ? await signAuthorization(turn, code, nonce + 1) : undefined
  if (code && !authorization) return undefined
  const carried = authorization && { authorizationList: [authorization] }
  const params = [{ ...withPrice(call ?? noOp(turn), quote), nonce, ...carried }]
  const { signable } = parse(core, wallet, {
    chain: queue.chain,
    method: 'eth_signTransaction',
    params,
  })
  const parts = call && request.method === paymentMethod && sendableOf(turn, request).parts
  const wantsParts = parts && !request.sending.signatures
  const [raw, beside] = (await Promise.all([
    signFor(turn, signable as Signable),
    wantsParts ? signFor(turn, { parts }) : undefined,
  ])) as [Hex | undefined, Json | undefined]
  if (raw === undefined || (wantsParts && beside === undefined)) return undefined
  const hash = keccak256(raw)
  const { sending, method } = request
  const { gas, max, tip, l1Fee, isLegacy } = quote
  const price = { gas: `${gas}`, max: `${max}`, tip: `${tip}`, l1Fee: `${l1Fee}`, isLegacy }
  const attempt: Attempt = { hash, isCancel: !call, ...price, signedAt: Date.now() }
  const position = (sending.predecessors ?? 0) + sending.attempts.length
  const step = submitted(
    request,
    { queueId: queue.id, nonce, attempt: position, hash, raw, isCancel: !call },
    { nonce, attempts: [...sending.attempts, attempt], ...(beside && { signatures: beside }) },
  )
  const isResult = call && method === 'eth_sendTransaction' && !sending.chain
  return { ...clearance, ...step, ...(isResult && { result: { value: hash } }) }
}

/** Signs, stores and sends one bid. Gives nothing if the provider failed. */
export function submitBid(turn: Turn, bid: Bid, nonce: number): Promise<Commit | undefined> {
  return commitSigned(
    turn,
    bid,
    (reserved) => signBid(turn, reserved, nonce),
    (signed) => send(turn, [signed]),
  )
}

/** The step that stores signed bytes with their request, before anyone outside is given them. */
export function submitted(
  { id, status, sending }: Send,
  {
    isCancel,
    ...entry
  }: Pick<Transaction, 'queueId' | 'nonce' | 'attempt' | 'hash' | 'raw'> & { isCancel: boolean },
  changes: Partial<Sending>,
): SignedStep {
  const replaces = (sending.operation ?? sending).attempts.at(-1)?.hash
  const type = replaces ? 'transaction.replaced' : 'transaction.signed'
  const data = { hash: entry.hash, nonce: changes.nonce, replaces, isCancel }
  const wish = sending.wish === 'speedUp' ? undefined : sending.wish
  return {
    actor: 'system',
    status: 'submitted',
    dueAt: null,
    sending: { ...sending, ...changes, wish, estimate: undefined, unpricedSince: undefined },
    ...(status === 'submitted' && { event: { type, data } }),
    signed: {
      ...entry,
      requestId: id,
      call: isCancel ? null : sending.receipts.length,
      isVoid: false,
      reception: null,
      refusal: null,
      sentAt: null,
      createdAt: new Date(),
    },
  }
}
