import { accessOf } from '../access/access.ts'
import type { Caller } from '../access/caller.ts'
import { claimOnly } from '../change.ts'
import type { Core } from '../core.ts'
import { sha256 } from '../digest.ts'
import { KeywardError } from '../error.ts'
import { wantedSince } from '../recovery/baseline.ts'
import { settingOf } from '../recovery/expiry.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { askedOf, getRequest } from '../request/request.ts'
import { checkOwner, conflict, decideOn } from '../request/review.ts'
import { submit } from '../request/submit.ts'
import { senderOf } from '../sender.ts'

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
  const { history } = senderOf(access.wallet)
  const chain = sending.chain ?? request.chain
  const isUnaccounted =
    sending.isSponsored && sending.receipts.length === 0 && core.nodes.serves(chain)
  const wallet = { ...access.wallet, tenantId: request.tenantId }
  if (
    isUnaccounted &&
    (await history.hasOperated?.(settingOf(core, wallet, chain), { ...request, sending }))
  ) {
    const message = 'Its user operation has run, though the database has no record of that'
    throw new KeywardError('conflict', message, { requestId: id })
  }
  const claim = { id: sha256(`retry ${id}`), fingerprint: '' }
  const submission = { ...askedOf(request), priority: sending.priority }
  return submit(core, { ...access, caller: { ...access.caller, claim } }, submission, {
    source: 'api',
    isOwn: true,
    earlier: { baselines: sending.baselines, wantedAt: wantedSince({ ...request, sending }) },
    ...(sending.funding && { bridge: { maxCost: BigInt(sending.funding.cost.amount) } }),
  })
}
