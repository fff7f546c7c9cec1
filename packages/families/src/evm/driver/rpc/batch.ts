import type { Admin } from '@keyward/admin'
import { type Call, isObject, type Json } from '@keyward/chains'
import type { Network, Sender } from '@keyward/sending'
import {
  type Access,
  type Answer,
  askedOf,
  getRequest,
  isOpen,
  parse,
  type Receipt,
  type RequestSource,
  type RpcError,
  rpcCodes,
} from '@keyward/signer'
import { type Claim, claimOf, findClaim, isId, KeywardError } from '@keyward/store'
import { toHex } from 'viem/utils'
import { chainIdOf } from '../../parse/chain.ts'
import { logsOf } from '../account/outcome.ts'
import { readReceipt } from '../node/mined.ts'

/** An id that the app chose is claimed like an Idempotency-Key, in the name of the call's own. */
function batchClaim({ caller, wallet }: Access, { context }: RequestSource, id: string): Claim {
  const claim = claimOf(caller.id, `batch ${context?.connectionId ?? wallet.id} ${id}`, 'batch', '')
  return caller.claim ? { ...claim, fingerprint: caller.claim.id } : claim
}

/** The access to submit a batch with, so that an id which the app chose is used once. */
export async function claimBatch(
  admin: Admin,
  access: Access,
  call: Call,
  via: RequestSource,
): Promise<Access | { error: RpcError }> {
  const { caller, wallet } = access
  const [batch] = [call.params].flat()
  if (call.method !== 'wallet_sendCalls' || !isObject(batch) || typeof batch.id !== 'string')
    return access
  const claim = batchClaim(access, via, batch.id)
  const earlier = await findClaim(admin, claim.id)
  if (earlier && earlier.fingerprint !== caller.claim?.id) {
    const request = await getRequest(admin, caller, earlier.resourceId)
    const digestOf = (asked: Call): string => parse(admin, wallet, asked).digest
    const isResend = request.joinKey && digestOf(askedOf(request)) === digestOf(call)
    const message = 'A batch with this id was already sent'
    if (!isResend) return { error: { code: rpcCodes.duplicateId, message } }
  }
  const { fingerprint } = earlier ?? claim
  return { ...access, caller: { ...caller, claim: { ...claim, fingerprint } } }
}

/** EIP-5792's `wallet_getCallsStatus`. */
export async function callsStatus(
  sender: Sender,
  access: Access,
  params: unknown,
  via: RequestSource,
): Promise<Answer> {
  const [id] = [params].flat()
  const requestId =
    typeof id === 'string'
      ? ((await findClaim(sender, batchClaim(access, via, id).id))?.resourceId ?? id)
      : ''
  const request = isId(requestId)
    ? await getRequest(sender, access.caller, requestId).catch(ignoreMissing)
    : undefined
  const dapp = via.context?.connectionId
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
    mined.map((receipt) => receiptFor(sender, request.chain, receipt)),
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
  network: Network,
  chain: string,
  { hash, operation, outcome, gasUsed = '0' }: Receipt,
): Promise<Json> {
  const found = await readReceipt(network, chain, hash)
  if (!found || !operation) return found ?? null
  const status = outcome === 'succeeded' ? '0x1' : '0x0'
  return { ...found, status, gasUsed: toHex(BigInt(gasUsed)), logs: logsOf(operation, found.logs) }
}

function ignoreMissing(error: unknown): undefined {
  if (error instanceof KeywardError) return undefined
  throw error
}
