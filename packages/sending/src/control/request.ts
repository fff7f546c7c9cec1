import { type Caller, claimOnly } from '@keyward/admin'
import {
  accessOf,
  askedOf,
  checkOwner,
  conflict,
  decideOn,
  getRequest,
  type RequestRow,
  remarksOf,
  type Signer,
} from '@keyward/signer'
import { KeywardError, sha256 } from '@keyward/store'
import { submit } from '../intake/submit.ts'
import { driverOf, type Sender } from '../queue/driver.ts'
import { queueContextOf, queueOn } from '../queue/tick.ts'
import { wantedSince } from '../recovery/baseline.ts'

/** Asks for the transaction in flight to be bumped now, as far as policy and budgets allow. */
export function speedUp(signer: Signer, caller: Caller, id: string): Promise<RequestRow> {
  return decideOn(signer, caller, id, (request) => {
    const { status, sending } = request
    checkOwner(caller, request)
    if (status !== 'submitted' || !sending || !['in_flight', 'sponsored'].includes(sending.phase))
      throw conflict(request, 'sped up')
    const event = { type: 'request.speed_up_asked', data: {} } as const
    return { status, sending: { ...sending, wish: sending.wish ?? 'speedUp' }, event, wakes: true }
  })
}

/**
 * Submits a send that ended without effect again, as a new request of the caller's. A request is
 * retried at most once: asking again gives that same new request.
 */
export async function retry(sender: Sender, caller: Caller, id: string): Promise<RequestRow> {
  const request = await getRequest(sender, caller, id)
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
  await claimOnly(sender, caller)
  const access = await accessOf(sender, caller.id, walletId)
  const { history } = driverOf(sender, access.wallet)
  const chain = sending.chain ?? request.chain
  const isUnaccounted =
    sending.isSponsored && sending.receipts.length === 0 && sender.nodes.serves(chain)
  const wallet = { ...access.wallet, tenantId: request.tenantId }
  if (
    isUnaccounted &&
    (await history.hasOperated?.(queueContextOf(sender, wallet, queueOn(wallet, chain)), {
      ...request,
      sending,
    }))
  ) {
    const message = 'Its user operation has run, though the database has no record of that'
    throw new KeywardError('conflict', message, { requestId: id })
  }
  const claim = { id: sha256(`retry ${id}`), fingerprint: '' }
  const submission = { ...askedOf(request), ...remarksOf(request), priority: sending.priority }
  return submit(sender, { ...access, caller: { ...access.caller, claim } }, submission, {
    source: 'api',
    isOwn: true,
    earlier: { baselines: sending.baselines, wantedAt: wantedSince({ ...request, sending }) },
    ...(sending.funding && { bridge: { maxCost: BigInt(sending.funding.cost.amount) } }),
  })
}
