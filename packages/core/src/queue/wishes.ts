import { accessOf } from '../access/access.ts'
import type { Caller } from '../access/caller.ts'
import { claimOnly } from '../change.ts'
import type { Core } from '../core.ts'
import { sha256 } from '../digest.ts'
import { KeywardError } from '../error.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { askedOf, getRequest } from '../request/request.ts'
import { checkOwner, conflict, decideOn } from '../request/review.ts'
import { submit } from '../request/submit.ts'

/** Asks for the transaction in flight to be bumped now, as far as policy and budgets allow. */
export function speedUp(core: Core, caller: Caller, id: string): Promise<RequestRow> {
  return decideOn(core, caller, id, (request) => {
    const { status, sending } = request
    checkOwner(caller, request)
    if (status !== 'submitted' || !sending || (sending.nonce === null && !sending.operation))
      throw conflict(request, 'sped up')
    const event = { type: 'request.speed_up_asked', data: {} } as const
    return { status, sending: { ...sending, wish: sending.wish ?? 'speedUp' }, event, wakes: true }
  })
}

/**
 * Submits a send that ended without effect again, as a new request of the caller's. A request is
 * retried at most once: asking again gives that same new request.
 */
export async function retry(core: Core, caller: Caller, id: string): Promise<RequestRow> {
  const request = await getRequest(core, caller, id)
  const { status, sending, walletId } = request
  checkOwner(caller, request)
  if (!sending || !['failed', 'cancelled', 'expired'].includes(status))
    throw conflict(request, 'retried')
  if (request.context) {
    const message = `It came by ${request.source}, and only that can ask for it again`
    throw new KeywardError('conflict', message, { requestId: id })
  }
  if (sending.receipts.some(({ outcome }) => outcome === 'succeeded')) {
    const message = 'Some of its calls have run; send the others as a new request'
    throw new KeywardError('conflict', message, { requestId: id })
  }
  await claimOnly(core, caller)
  const access = await accessOf(core, caller.id, walletId)
  const claim = { id: sha256(`retry ${id}`), fingerprint: '' }
  const submission = { ...askedOf(request), priority: sending.priority }
  return submit(core, { ...access, caller: { ...access.caller, claim } }, submission, {
    source: 'api',
    isOwn: true,
    ...(sending.funding && { bridge: { maxCost: BigInt(sending.funding.cost.amount) } }),
  })
}
