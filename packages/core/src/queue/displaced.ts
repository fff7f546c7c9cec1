import { recoverAuthorizationAddress } from 'viem/utils'
import { blockThatUsed } from '../node/nonce.ts'
import type { Send, Turn } from './turn.ts'

/**
 * Whether something from outside Keyward has used a request's nonce. A missing receipt does not
 * show that, as any node may lag. Only the block with the other transaction in it does.
 */
export async function wasDisplaced(
  turn: Turn,
  { sending }: Send,
  safeBlock: number,
): Promise<boolean> {
  const { core, queue, wallet } = turn
  const nonce = sending.nonce ?? 0
  const account = { chain: queue.chain, address: wallet.address }
  const block = await blockThatUsed(core, account, nonce, safeBlock)
  const transactions = block ?? []
  if (transactions.some(({ hash }) => sending.attempts.some((own) => own.hash === hash)))
    return false

  const isWallet = (address: string): boolean =>
    address.toLowerCase() === wallet.address.toLowerCase()
  if (transactions.some((each) => isWallet(each.from) && Number(each.nonce) === nonce)) return true
  // An EIP-7702 authorisation uses up a nonce as well.
  for (const given of transactions.flatMap((each) => each.authorizationList ?? [])) {
    if (Number(given.nonce) !== nonce) continue
    const authorization = {
      ...given,
      chainId: Number(given.chainId),
      nonce,
      yParity: Number(given.yParity),
    }
    if (isWallet(await recoverAuthorizationAddress({ authorization }).catch(() => ''))) return true
  }
  if (block) turn.obstacle = 'nonce_unexplained'
  return false
}
