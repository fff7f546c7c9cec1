import { driverOn, type Sender } from '@keyward/sending'
import { inTime } from '@keyward/store'
import { and, eq, isNull } from 'drizzle-orm'
import { accounts } from '../books/books.sql.ts'
import { watchedChains } from './pass.ts'

/** An import waits no longer for a node. Its last few transfers may then be listed one by one. */
const patience = 2000

/**
 * Imports a wallet of some type, and has its books open at that moment. The watcher is always a
 * little behind, and would take the key's latest transfers for deposits and for a thief's.
 */
export async function withOpenings<Wallet extends { id: string }>(
  sender: Sender,
  type: string,
  importWallet: () => Promise<Wallet>,
): Promise<Wallet> {
  const chains = watchedChains(sender).filter(
    (chain) => sender.catalog.familyOfChain(chain).type === type,
  )
  const heads = await Promise.all(chains.map((chain) => headOf(sender, chain)))
  const wallet = await importWallet()
  for (const [index, chain] of chains.entries()) {
    const isNew = and(eq(accounts.hasPast, false), isNull(accounts.reconciledAt))
    await sender.db
      .update(accounts)
      .set({ hasPast: true, sinceBlock: heads[index] ?? null })
      .where(and(eq(accounts.chain, chain), eq(accounts.walletId, wallet.id), isNew))
  }
  return wallet
}

async function headOf(sender: Sender, chain: string): Promise<number | undefined> {
  const head = driverOn(sender, chain).scanner?.headOf?.(sender, chain)
  return head && inTime(head, patience, () => new Error()).catch(() => undefined)
}
