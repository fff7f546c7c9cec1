import { type Call, chainIdOf, isObject, type Json } from '@keyward/chains'
import { toHex } from 'viem/utils'
import type { Access } from '../access/access.ts'
import { logsOf } from '../account/outcome.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { isId } from '../id.ts'
import { type Claim, claimOf, findClaim } from '../idempotency/claim.ts'
import { readReceipt } from '../node/mined.ts'
import type { Receipt } from '../queue/sending.ts'
import type { Door } from '../request/draft.ts'
import { askedOf, getRequest, parse } from '../request/request.ts'
import { isOpen } from '../request/status.ts'
import { type Answer, type RpcError, rpcCodes } from './errors.ts'

/** An id that the app chose is claimed like an Idempotency-Key, in the name of the call's own. */
function batchClaim({ caller, wallet }: Access, { context }: Door, id: string): Claim {
  const claim = claimOf(caller.id, `batch ${context?.connectionId ?? wallet.id} ${id}`, 'batch', '')
  return caller.claim ? { ...claim, fingerprint: caller.claim.id } : claim
}

/** The access to submit a batch with, so that an id which the app chose is used once. */
export async function claimBatch(
  core: Core,
  access: Access,
  call: Call,
  door: Door,
): Promise<Access | { error: RpcError }> {
  const { caller, wallet } = access
  const [batch] = [call.params].flat()
  if (!isObject(batch) || typeof batch.id !== 'string') return access
  const claim = batchClaim(access, door, batch.id)
  const earlier = await findClaim(core, claim.id)
  if (earlier && earlier.fingerprint !== caller.claim?.id) {
    const request = await getRequest(core, caller, earlier.resourceId)
    const digestOf = (asked: Call): string => parse(core, wallet, asked).digest
    const isResend = request.joinKey && digestOf(askedOf(request)) === digestOf(call)
    const message = 'A batch with this id was already sent'
    if (!isResend) return { error: { code: rpcCodes.duplicateId, message } }
  }
  const { fingerprint } = earlier ?? claim
  return { ...access, caller: { ...caller, claim: { ...claim, fingerprint } } }
}

/** EIP-5792's `wallet_getCallsStatus`. */
export async function callsStatus(
  core: Core,
  access: Access,
  params: unknown,
  door: Door,
): Promise<Answer> {
  const [id] = [params].flat()
  const requestId =
    typeof id === 'string'
      ? ((await findClaim(core, batchClaim(access, door, id).id))?.resourceId ?? id)
      : ''
  const request = isId(requestId)
    ? await getRequest(core, access.caller, requestId).catch(ignoreMissing)
    : undefined
  const dapp = door.context?.connectionId
  const isTheirs = dapp
    ? request?.context?.connectionId === dapp
    : request?.walletId === access.wallet.id
  if (!request?.sending || !isTheirs) {
    return { error: { code: rpcCodes.unknownBatch, message: 'There is no batch with this id' } }
  }
  const mined = request.sending.receipts.filter(({ outcome }) => outcome !== 'cancelled')
  const hasEffect = mined.some(({ outcome }) => outcome === 'succeeded')
  const failure = hasEffect ? 600 : mined.length > 0 ? 500 : 400
  const receipts = await Promise.all(
    mined.map((receipt) => receiptFor(core, request.chain, receipt)),
  )
  const status = isOpen(request.status) ? 100 : request.status === 'completed' ? 200 : failure
  const chainId = toHex(chainIdOf(request.chain))
  return {
    result: {
      version: '2.0.0',
      id: id as string,
      chainId,
      status,
      atomic: request.sending.isSponsored !== undefined,
      receipts: receipts.filter(Boolean),
    },
  }
}

/** A user operation's receipt is its own part of its bundle's. */
async function receiptFor(
  core: Core,
  chain: string,
  { hash, operation, outcome, gasUsed = '0' }: Receipt,
): Promise<Json> {
  const found = await readReceipt(core, chain, hash)
  if (!found || !operation) return found ?? null
  const status = outcome === 'succeeded' ? '0x1' : '0x0'
  return { ...found, status, gasUsed: toHex(BigInt(gasUsed)), logs: logsOf(operation, found.logs) }
}

function ignoreMissing(error: unknown): undefined {
  if (error instanceof KeywardError) return undefined
  throw error
}
