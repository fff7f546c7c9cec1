import { randomUUID } from 'node:crypto'
import { ProviderError } from '../error.ts'
import { postJson } from '../remote/http.ts'
import { signalUntil } from '../remote/retry.ts'
import type { Identity } from './identity.ts'
import type { CallOf, Envelope, Operation, Outcome, ReplyOf } from './protocol.ts'

export interface PartyAddress {
  readonly publicKey: string
  readonly url: string
}

/** Makes one call to one party, once. Its error says which party it is about. */
export async function callParty<Name extends Operation>(
  identity: Identity,
  { publicKey, url, place }: PartyAddress & { place: number },
  operation: Name,
  call: CallOf<Name>,
  deadline: number,
): Promise<ReplyOf<Name>> {
  const fail = (fault: ProviderError['fault'], words: string): ProviderError =>
    new ProviderError(fault, `party ${place + 1}: ${words}`)
  const envelope: Envelope = { id: randomUUID(), sentAt: Date.now(), call }
  const body = JSON.stringify({ sealed: identity.sealFor(publicKey, operation, envelope) })
  const { status, reply } = await postJson(
    `${url}/v1/${operation}`,
    {},
    body,
    signalUntil(deadline),
  ).catch((error: ProviderError) => Promise.reject(fail(error.fault, error.message)))
  if (status === 401)
    throw fail('denied', 'it has another key than is listed, or takes another caller')
  const outcome = identity.openFrom<Outcome<ReplyOf<Name>>>(
    publicKey,
    envelope.id,
    Object(reply).sealed,
  )
  if (!outcome) throw fail('unavailable', `it answered HTTP ${status}, and not with its key`)
  if (Object(outcome).reply) return (outcome as { reply: ReplyOf<Name> }).reply
  const { isMissing, refusal } = Object(outcome)
  throw fail(
    isMissing ? 'key_missing' : 'denied',
    typeof refusal === 'string' ? refusal.slice(0, 200) : 'it refused',
  )
}
