import { setTimeout as sleep } from 'node:timers/promises'
import { holderOf, nextAskedNonce, nextNonceOf, type Sender } from '@keyward/sending'
import { queueIdOf, wrongNonce } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { countOf } from '../node/nonce.ts'

/* The nonces that clients ask for, and put into their sends. */

type Wallet = { readonly id: string; readonly address: string }

/** How long a send that is ahead waits for the one before it, which its client sent beside it. */
const stepMilliseconds = 1500
const patienceMilliseconds = 10_000

/** The next nonce that neither the chain nor the queue has, and that no open send has asked for. */
export async function freeNonce(sender: Sender, wallet: Wallet, chain: string): Promise<number> {
  // In this order, so that a send which is signed in between is counted by one of the two.
  const asked = await nextAskedNonce(sender, { walletId: wallet.id, chain })
  const [pending, queued] = await Promise.all([
    countOf(sender, { chain, address: wallet.address }, 'pending'),
    nextNonceOf(sender, queueIdOf({ walletId: wallet.id, chain })),
  ])
  return Math.max(pending, queued, asked)
}

/**
 * Refuses a JSON-RPC client's nonce unless it is the one that Keyward would tell it. A lower one
 * asks for a replacement, which as a new request would be a second payment.
 */
export async function checkNonce(
  sender: Sender,
  wallet: Wallet,
  chain: string,
  nonce: number,
): Promise<void> {
  const start = performance.now()
  let [next, movedAt] = [await freeNonce(sender, wallet, chain), start]
  while (next < nonce) {
    const now = performance.now()
    if (now > movedAt + stepMilliseconds || now > start + patienceMilliseconds) break
    await sleep(25)
    const later = await freeNonce(sender, wallet, chain)
    if (later > next) movedAt = performance.now()
    next = later
  }
  if (nonce === next) return
  const holder = await holderOf(sender, { walletId: wallet.id, chain }, nonce)
  const { code, message, details } = wrongNonce(nonce, next)
  const advice = holder
    ? `. Request ${holder} has it, and is replaced by POST /v1/requests/${holder}/speed-up or /cancel`
    : ''
  throw new KeywardError(code, message + advice, details)
}
