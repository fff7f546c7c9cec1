import { type Json, paymentMethod, type Signable, upgradeMethod } from '@keyward/chains'
import {
  type Blocker,
  legOf,
  type QueueContext,
  type SignedStep,
  sendableOf,
  signAndStore,
  submitted,
  type Tick,
  type ToSign,
  type Unstored,
} from '@keyward/sending'
import {
  type Clearance,
  clearCancellation,
  type Objection,
  type Payload,
  parse,
  type Send,
  type SignedAttempt,
  type Transaction,
} from '@keyward/signer'
import type { Hex } from 'viem'
import { keccak256, toHex } from 'viem/utils'
import { nowhere } from '../../parse/account.ts'
import type { Unsigned } from '../node/gas.ts'
import { type Quote, withPrice } from '../node/quote.ts'
import { send } from './broadcast.ts'

/** A transaction that may be signed: a request's next call, or without one, a cancellation. */
export interface Attempt {
  readonly request: Send
  readonly call: Unsigned | undefined
  readonly quote: Quote
  readonly clearance: Clearance
}

/** Whether a request may be signed at some price. */
export function isAttempt(outcome: Attempt | Blocker | undefined): outcome is Attempt {
  return outcome !== undefined && 'clearance' in outcome
}

/** The transaction that uses up a nonce and does nothing else. */
export function noOp({ wallet }: QueueContext): Unsigned {
  return { from: wallet.address, to: nowhere, data: '0x', value: '0x0' }
}

/** The most that an EVM transaction takes from the balance. */
export function costOf(call: Unsigned | undefined, fee: bigint): bigint {
  return BigInt((call?.value as string | undefined) ?? 0) + fee
}

/** An EVM wallet's coin at the tick's block. */
export async function balanceAtHead({ sender, queue, wallet, head }: Tick): Promise<bigint> {
  const { chain } = queue
  return BigInt(
    await sender.nodes.read<string>(chain, 'eth_getBalance', wallet.address, toHex(head)),
  )
}

/** The EIP-7702 authorisation of an upgrade, for one nonce of the wallet's. */
export function authorizationOf(
  { sender, wallet, queue }: QueueContext,
  address: string,
  nonce: number,
): Payload {
  const call = { chain: queue.chain, method: 'eth_signAuthorization', params: [{ address, nonce }] }
  return parse(sender, wallet, call).signable as Signable
}

/** What has to be signed to send an attempt with a nonce, and how that is stored. */
export function toSign(tick: Tick, attempt: Attempt, nonce: number): ToSign {
  const { sender, wallet, queue } = tick
  const { request, call, quote, clearance } = attempt
  const transactionWith = (carried: object): Payload => {
    const params = [{ ...withPrice(call ?? noOp(tick), quote), nonce, ...carried }]
    const asked = { chain: queue.chain, method: 'eth_signTransaction', params }
    return parse(sender, wallet, asked).signable as Signable
  }
  const code = call && request.method === upgradeMethod && legOf(tick, request).upgradesTo
  if (code)
    return {
      clearance,
      // The transaction has used its own nonce by the time that its authorisation is read.
      payloads: [authorizationOf(tick, code, nonce + 1)],
      enclosing: (authorizationList) => [transactionWith({ authorizationList })],
      record: ([, raw]) => recorded(tick, attempt, { nonce, raw: raw as Hex }),
    }
  const isUnsignedPayment = call && request.method === paymentMethod && !request.sending.signatures
  const parts = isUnsignedPayment ? sendableOf(tick, request).parts : undefined
  return {
    clearance,
    payloads: [transactionWith({}), ...(parts ?? [])],
    record: ([raw, ...signatures]) =>
      recorded(tick, attempt, { nonce, raw: raw as Hex, ...(parts && { signatures }) }),
  }
}

function recorded(
  tick: Tick,
  { request, call, quote }: Attempt,
  { nonce, raw, ...beside }: { nonce: number; raw: Hex; signatures?: Json },
): SignedStep {
  const hash = keccak256(raw)
  const { sending, method } = request
  const { gas, max, tip, l1Fee, isLegacy } = quote
  const price = { gas: `${gas}`, max: `${max}`, tip: `${tip}`, l1Fee: `${l1Fee}`, isLegacy }
  const signed: SignedAttempt = {
    hash,
    isCancel: !call,
    ...price,
    signedAt: tick.sender.clock.now(),
  }
  const position = (sending.predecessors ?? 0) + sending.attempts.length
  const step = submitted(
    tick,
    request,
    { queueId: tick.queue.id, nonce, attempt: position, hash, raw, isCancel: !call },
    { phase: 'in_flight', nonce, attempts: [...sending.attempts, signed], ...beside },
  )
  const isResult = call && method === 'eth_sendTransaction' && !sending.chain
  return { ...step, ...(isResult && { result: { value: hash } }) }
}

/** Signs, stores and sends one attempt. It gives no transaction if the provider failed. */
export async function submitAttempt(
  tick: Tick,
  attempt: Attempt,
  nonce: number,
): Promise<Transaction[] | Unstored> {
  const stored = await signAndStore(tick, [toSign(tick, attempt, nonce)])
  if (typeof stored !== 'string') await send(tick, stored)
  return stored
}

/** Clears a transaction that does nothing, which costs so much, and brings a request's fees to `fee`. */
export function clearNoOp(
  { sender, wallet, settings }: QueueContext,
  request: Send,
  cost: bigint,
  fee: bigint,
): Promise<Clearance | Objection> {
  return clearCancellation(sender, wallet, request, {
    cost,
    fee,
    cap: BigInt(settings.maxSystemFee),
  })
}
