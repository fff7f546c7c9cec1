import { parseCall } from '@keyward/chains'
import { hasRun, nonceOf } from '../account/outcome.ts'
import { adoptRun, readOperations } from '../account/recovered.ts'
import type { Core } from '../core.ts'
import { blockBefore, headOf, readReceipt } from '../node/mined.ts'
import { type BlockTransaction, blockThatUsed, countOf, type FullBlock } from '../node/nonce.ts'
import { voidRivals } from '../queue/ledger.ts'
import { appliedTo } from '../queue/spent.ts'
import { isOutage, type Send, type Setting } from '../queue/turn.ts'
import { conflict } from '../request/review.ts'
import type { Step } from '../request/save.ts'
import { adoption, fingerprintOfTransaction, fingerprintsOfRequest, isNoOp } from './adoption.ts'
import { displaced } from './displaced.ts'
import { type Account, accountOf, type History, type Use } from './history.ts'
import { checkAdoptable, unfit } from './outside.ts'
import { signedWith } from './signed.ts'

/** Reading an EVM wallet's past takes a node that has the state of those blocks. */
export const evmHistory: History = {
  reusesNonces: false,
  fingerprintsOf: (setting, request) =>
    request.sending.isSponsored ? [`${nonceOf(request)}`] : fingerprintsOfRequest(setting, request),
  hasOperated: async (setting, request) =>
    hasRun({ ...setting, head: await headOf(setting.core, setting.queue.chain) }, nonceOf(request)),
  readOperations,
  adopt,
  release,
  read,

  async counts(core, account) {
    const [mined, pending] = await Promise.all([
      countOf(core, account, 'latest'),
      countOf(core, account, 'pending'),
    ])
    return { mined, pending: Math.max(mined, pending) }
  },

  async countBefore(core, account, time) {
    const block = await blockBefore(core, account.chain, time)
    return block === undefined ? 0 : countOf(core, account, block)
  },

  async readPooled(core, account) {
    const reply = await core.nodes.request(account.chain, 'eth_getBlockByNumber', ['pending', true])
    const block = 'result' in reply ? (reply.result as unknown as FullBlock | null) : null
    return ownIn(block, account).map((each) => useOf(core, account, each))
  },
}

function ownIn(block: FullBlock | null, { address }: Account): BlockTransaction[] {
  return (
    block?.transactions.filter(({ from }) => from.toLowerCase() === address.toLowerCase()) ?? []
  )
}

/** What a transaction of the wallet's does. */
function useOf({ catalog }: Core, { chain, address }: Account, found: BlockTransaction): Use {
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

async function* read(core: Core, account: Account, nonces: readonly number[]): AsyncGenerator<Use> {
  let latest = await headOf(core, account.chain)
  let own: BlockTransaction[] = []
  let minedAt = new Date()
  for (const nonce of nonces) {
    const isIt = (each: BlockTransaction): boolean => Number(each.nonce) === nonce
    if (!own.some(isIt)) {
      const block = await blockThatUsed(core, account, nonce, latest).catch((error: unknown) =>
        isOutage(error) ? blockOfSigned(core, account, nonce, error) : Promise.reject(error),
      )
      own = ownIn(block, account)
      latest = Number(block.number)
      minedAt = new Date(Number(block.timestamp) * 1000)
    }
    const found = own.find(isIt)
    const summary = "An EIP-7702 authorisation, or the wallet's own code, used the nonce"
    const use = found
      ? useOf(core, account, found)
      : { nonce, hash: null, fingerprint: null, summary }
    yield { ...use, minedAt }
  }
}

/** What Keyward has only signed is found by its hash, which takes no old state. */
async function blockOfSigned(
  core: Core,
  account: Account,
  nonce: number,
  outage: Error,
): Promise<FullBlock> {
  for (const hash of await signedWith(core, account, [nonce])) {
    const { blockNumber } = (await readReceipt(core, account.chain, hash)) ?? {}
    if (!blockNumber) continue
    const method = 'eth_getBlockByNumber'
    const block = await core.nodes.read<FullBlock | null>(account.chain, method, blockNumber, true)
    if (block?.transactions.some((each) => each.hash === hash)) return block
  }
  throw outage
}

async function adopt(setting: Setting, request: Send, hash: string): Promise<Step> {
  const { core, queue, wallet } = setting
  if (request.sending.isSponsored) return adoptRun(setting, request, hash)
  const method = 'eth_getTransactionByHash'
  const found = await core.nodes.read<BlockTransaction | null>(queue.chain, method, hash)
  if (!found) throw unfit(request, `no node of ${queue.chain} has this transaction`)
  if (found.from.toLowerCase() !== wallet.address.toLowerCase())
    throw unfit(request, `it was sent by ${found.from}, and not by this wallet`)
  const step = await adoption(setting, request, found)
  if (!step) throw unfit(request, 'it has another recipient, value or data than this request')
  const { nonce } = request.sending
  if (Number(found.nonce) === nonce) return step
  await checkAdoptable(setting, request, Number(found.nonce))
  if (nonce !== null) await release(setting, request)
  return step
}

async function release(setting: Setting, request: Send): Promise<Step> {
  const { core, queue, settings } = setting
  const { nonce, attempts } = request.sending
  const safeBlock = Math.max((await headOf(core, queue.chain)) - settings.confirmations + 1, 0)
  const receipts = await Promise.all(
    attempts.map(({ hash }) => readReceipt(core, queue.chain, hash)),
  )
  const isUsed = nonce !== null && (await countOf(core, accountOf(setting), safeBlock)) > nonce
  if (!isUsed || receipts.some((receipt) => receipt))
    throw conflict(request, 'settled while a transaction that Keyward signed for it counts')
  await voidRivals(core, queue.id, nonce, '')
  return displaced(setting, request, await appliedTo(setting, request))
}
