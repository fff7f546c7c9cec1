import type { Applied } from '@keyward/policy'
import {
  accountOf,
  ending,
  isOutage,
  keepUse,
  type QueueContext,
  type Tick,
} from '@keyward/sending'
import { type Send, type Step, withoutNonce } from '@keyward/signer'
import { recoverAuthorizationAddress } from 'viem/utils'
import { type BlockTransaction, blockThatUsed } from '../node/nonce.ts'
import { adoption, fingerprintOfTransaction } from './adoption.ts'

/** What has used the nonce of a request that nodes have no receipt for. */
export type Fate =
  | { readonly kind: 'own'; readonly hash: string }
  /** A replacement that the database has lost, or that someone else with the key has made. */
  | { readonly kind: 'twin'; readonly step: Step }
  | { readonly kind: 'displaced' }
  | { readonly kind: 'unexplained'; readonly why: string }

/** A missing receipt shows nothing, as any node may lag. Only the block that used the nonce does. */
export async function fateOf(tick: Tick, request: Send, safeBlock: number): Promise<Fate> {
  const { sender, queue, wallet } = tick
  const { attempts, nonce: given } = request.sending
  const nonce = given ?? 0
  let transactions: readonly BlockTransaction[]
  try {
    transactions = (await blockThatUsed(sender, accountOf(tick), nonce, safeBlock)).transactions
  } catch (error) {
    if (!isOutage(error)) throw error
    return { kind: 'unexplained', why: error.message }
  }
  const own = transactions.find(({ hash }) => attempts.some((each) => each.hash === hash))
  if (own) return { kind: 'own', hash: own.hash }

  const isWallet = (address: string): boolean =>
    address.toLowerCase() === wallet.address.toLowerCase()
  const found = transactions.find((each) => isWallet(each.from) && Number(each.nonce) === nonce)
  if (found) {
    const step = await adoption(tick, request, found)
    if (step) return { kind: 'twin', step }
    // It may be another request's.
    const use = { nonce, hash: found.hash, fingerprint: fingerprintOfTransaction(found) }
    await keepUse(sender, queue.id, use)
    return { kind: 'displaced' }
  }
  // An EIP-7702 authorisation uses up a nonce as well.
  for (const signed of transactions.flatMap((each) => each.authorizationList ?? [])) {
    if (Number(signed.nonce) !== nonce) continue
    const [chainId, yParity] = [Number(signed.chainId), Number(signed.yParity)]
    const authorization = { ...signed, chainId, nonce, yParity }
    if (isWallet(await recoverAuthorizationAddress({ authorization }).catch(() => '')))
      return { kind: 'displaced' }
  }
  return { kind: 'unexplained', why: 'The block that used it shows no such transaction' }
}

/** Its signed transactions can never be mined now, so the call may have a new nonce. */
export function displaced(context: QueueContext, request: Send, applied: readonly Applied[]): Step {
  const { nonce, wish } = request.sending
  const sending = { ...withoutNonce(request.sending), wish: undefined }
  if (wish === 'cancel') return ending(context, request, sending, applied, { status: 'cancelled' })
  return {
    actor: 'system',
    status: 'submitted',
    sending,
    event: { type: 'transaction.displaced', data: { nonce } },
  }
}
