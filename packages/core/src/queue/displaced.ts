import type { Hex } from 'viem'
import { recoverAuthorizationAddress, toHex } from 'viem/utils'
import { countAt, type Send, type Turn } from './turn.ts'

type Authorization = Record<'address' | 'chainId' | 'nonce' | 'r' | 's' | 'yParity', Hex>
type Block = {
  transactions: { hash: string; from: string; nonce: string; authorizationList?: Authorization[] }[]
}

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
  const number = await blockThatUsed(turn, nonce, safeBlock)
  const block = await core.nodes.read<Block | null>(
    queue.chain,
    'eth_getBlockByNumber',
    toHex(number),
    true,
  )
  const { transactions = [] } = block ?? {}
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

/** Steps back in growing strides, since a node keeps only recent state, and then halves. */
async function blockThatUsed(turn: Turn, nonce: number, latest: number): Promise<number> {
  let used = latest
  let unused = -1
  for (let stride = 1; used - unused > 1; stride *= 2) {
    const probe = unused < 0 ? Math.max(used - stride, 0) : Math.floor((used + unused) / 2)
    if ((await countAt(turn, probe)) > nonce) used = probe
    else unused = probe
  }
  return used
}
