import type { Cell, Slice } from '@ton/core'
import { attempt } from './cell.ts'
import { tonCore } from './library.cjs'

/* Jettons (TEP-74). Each owner has a contract of their own for each, which takes these orders. */

export const transferOp = 0x0f8a7ea5
export const burnOp = 0x595f07bc

/** What the chain says of jettons. Addresses are raw. */
export interface Jettons {
  /** The contract that a jetton's master names for an owner. */
  walletOf(master: string, owner: string): Promise<string | undefined>
  /** What a contract claims to be, if it claims to hold a jetton. */
  claimOf(address: string): Promise<{ master: string; owner: string; balance: bigint } | undefined>
}

/** The jetton that a contract holds for an owner. Any contract can name a master, so that has to agree. */
export async function masterOf(
  jettons: Jettons,
  address: string,
  owner: string,
): Promise<string | null> {
  const claim = await jettons.claimOf(address)
  if (claim?.owner !== owner) return null
  return (await jettons.walletOf(claim.master, owner)) === address ? claim.master : null
}

export interface JettonTransfer {
  readonly amount: bigint
  readonly to: string
  /** Who gets the coins that are left over. */
  readonly excessTo: string | undefined
  /** Coins that go on to the recipient, with a notice. */
  readonly forwarded: bigint
  /** What that notice carries: a comment, or a call of the recipient. */
  readonly note: Cell
}

/**
 * Whether the next address has part of it rewritten. @ton/core does that in the cell's own bytes,
 * which then no longer have the hash that is signed.
 */
const isAnycast = (slice: Slice): boolean => slice.preloadUint(3) === 0b101

/** Reads an order to transfer. One with a custom payload means whatever its jetton says. */
export function transferIn(body: Cell): JettonTransfer | undefined {
  return attempt(() => {
    const slice = body.beginParse()
    if (slice.loadUint(32) !== transferOp) return undefined
    const amount = slice.skip(64).loadCoins()
    if (isAnycast(slice)) return undefined
    const to = slice.loadAddress().toRawString()
    if (isAnycast(slice)) return undefined
    const excessTo = slice.loadMaybeAddress()?.toRawString()
    if (slice.loadBit()) return undefined
    const forwarded = slice.loadCoins()
    const note = slice.remainingBits > 0 && slice.loadBit() ? slice.loadRef() : slice.asCell()
    return { amount, to, excessTo, forwarded, note }
  })
}

/** Whether a body would move jettons if its destination held some for the sender. */
export function movesJettons(body: Cell): boolean {
  return [transferOp, burnOp].includes(attempt(() => body.beginParse().loadUint(32)) ?? 0)
}

/** Writes an order to transfer, which has the recipient notified and the change sent back. */
export function transferBody(
  amount: bigint,
  to: string,
  owner: string,
  note: Cell | undefined,
): Cell {
  const { Address, beginCell } = tonCore()
  return beginCell()
    .storeUint(transferOp, 32)
    .storeUint(0, 64)
    .storeCoins(amount)
    .storeAddress(Address.parse(to))
    .storeAddress(Address.parse(owner))
    .storeBit(false)
    .storeCoins(1n)
    .storeMaybeRef(note)
    .endCell()
}
