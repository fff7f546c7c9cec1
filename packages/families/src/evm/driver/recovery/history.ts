import { type Catalog, parseCall } from '@keyward/chains'
import {
  type Account,
  accountOf,
  appliedTo,
  checkAdoptable,
  type History,
  isOutage,
  type QueueContext,
  type Sender,
  type Use,
  unfit,
  voidRivals,
} from '@keyward/sending'
import { conflict, type Send, type Step } from '@keyward/signer'
import { hasRun, nonceOf } from '../account/outcome.ts'
import { adoptRun, readOperations } from '../account/recovered.ts'
import { blockBefore, headOf, readReceipt } from '../node/mined.ts'
import { type BlockTransaction, blockThatUsed, countOf, type FullBlock } from '../node/nonce.ts'
import { adoption, fingerprintOfTransaction, fingerprintsOfRequest, isNoOp } from './adoption.ts'
import { displaced } from './displaced.ts'
import { signedWith } from './signed.ts'

/** Reading an EVM wallet's past takes a node that has the state of those blocks. */
export const evmHistory: History = {
  reusesNonces: false,
  fingerprintsOf: (context, request) =>
    request.sending.isSponsored ? [`${nonceOf(request)}`] : fingerprintsOfRequest(context, request),
  hasOperated: async (context, request) =>
    hasRun(
      { ...context, head: await headOf(context.sender, context.queue.chain) },
      nonceOf(request),
    ),
  readOperations,
  signedWith,
  adopt,
  release,
  read,

  async counts(sender, account) {
    const [mined, pending] = await Promise.all([
      countOf(sender, account, 'latest'),
      countOf(sender, account, 'pending'),
    ])
    return { mined, pending: Math.max(mined, pending) }
  },

  async countBefore(sender, account, time) {
    const block = await blockBefore(sender, account.chain, time)
    return block === undefined ? 0 : countOf(sender, account, block)
  },

  async readPooled(sender, account) {
    const reply = await sender.nodes.request(account.chain, 'eth_getBlockByNumber', [
      'pending',
      true,
    ])
    const block = 'result' in reply ? (reply.result as unknown as FullBlock | null) : null
    return ownIn(block, account).map((each) => useOf(sender, account, each))
  },
}

function ownIn(block: FullBlock | null, { address }: Account): BlockTransaction[] {
  return (
    block?.transactions.filter(({ from }) => from.toLowerCase() === address.toLowerCase()) ?? []
  )
}

/** What a transaction of the wallet's does. */
function useOf(
  { catalog }: { catalog: Catalog },
  { chain, address }: Account,
  found: BlockTransaction,
): Use {
  const { hash, to, value, input: data } = found
  const use = { nonce: Number(found.nonce), hash, fingerprint: fingerprintOfTransaction(found) }
  if (isNoOp(found)) return { ...use, isCancel: true, summary: 'Use the nonce up, and do nothing' }
  const call = {
    chain,
    method: 'eth_sendTransaction',
    params: [{ ...(to && { to }), value, data }],
  }
  return { ...use, summary: parseCall(call, { type: 'evm', address, catalog }).intent.summary }
}

async function* read(
  sender: Sender,
  account: Account,
  nonces: readonly number[],
): AsyncGenerator<Use> {
  let latest = await headOf(sender, account.chain)
  let own: BlockTransaction[] = []
  let minedAt = sender.clock.date()
  for (const nonce of nonces) {
    const isIt = (each: BlockTransaction): boolean => Number(each.nonce) === nonce
    if (!own.some(isIt)) {
      const block = await blockThatUsed(sender, account, nonce, latest).catch((error: unknown) =>
        isOutage(error) ? blockOfSigned(sender, account, nonce, error) : Promise.reject(error),
      )
      own = ownIn(block, account)
      latest = Number(block.number)
      minedAt = new Date(Number(block.timestamp) * 1000)
    }
    const found = own.find(isIt)
    const summary = "An EIP-7702 authorisation, or the wallet's own code, used the nonce"
    const use = found
      ? useOf(sender, account, found)
      : { nonce, hash: null, fingerprint: null, summary }
    yield { ...use, minedAt }
  }
}

/** What Keyward has only signed is found by its hash, which takes no old state. */
async function blockOfSigned(
  sender: Sender,
  account: Account,
  nonce: number,
  outage: Error,
): Promise<FullBlock> {
  for (const hash of await signedWith(sender, account, [nonce])) {
    const { blockNumber } = (await readReceipt(sender, account.chain, hash)) ?? {}
    if (!blockNumber) continue
    const method = 'eth_getBlockByNumber'
    const block = await sender.nodes.read<FullBlock | null>(
      account.chain,
      method,
      blockNumber,
      true,
    )
    if (block?.transactions.some((each) => each.hash === hash)) return block
  }
  throw outage
}

async function adopt(context: QueueContext, request: Send, hash: string): Promise<Step> {
  const { sender, queue, wallet } = context
  if (request.sending.isSponsored) return adoptRun(context, request, hash)
  const method = 'eth_getTransactionByHash'
  const found = await sender.nodes.read<BlockTransaction | null>(queue.chain, method, hash)
  if (!found) throw unfit(request, `no node of ${queue.chain} has this transaction`)
  if (found.from.toLowerCase() !== wallet.address.toLowerCase())
    throw unfit(request, `it was sent by ${found.from}, and not by this wallet`)
  const step = await adoption(context, request, found)
  if (!step) throw unfit(request, 'it has another recipient, value or data than this request')
  const { nonce } = request.sending
  if (Number(found.nonce) === nonce) return step
  await checkAdoptable(context, request, Number(found.nonce))
  if (nonce !== null) await release(context, request)
  return step
}

async function release(context: QueueContext, request: Send): Promise<Step> {
  const { sender, queue, settings } = context
  const { nonce, attempts } = request.sending
  const safeBlock = Math.max((await headOf(sender, queue.chain)) - settings.confirmations + 1, 0)
  const receipts = await Promise.all(
    attempts.map(({ hash }) => readReceipt(sender, queue.chain, hash)),
  )
  const isUsed = nonce !== null && (await countOf(sender, accountOf(context), safeBlock)) > nonce
  if (!isUsed || receipts.some((receipt) => receipt))
    throw conflict(request, 'settled while a transaction that Keyward signed for it counts')
  await voidRivals(sender, queue.id, nonce, '')
  return displaced(context, request, await appliedTo(context, request))
}
