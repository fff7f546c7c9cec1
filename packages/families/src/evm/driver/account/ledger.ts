import { oneLine } from '@keyward/chains'
import { type Blocker, noteDelivery, type QueueContext } from '@keyward/sending'
import type { Transaction } from '@keyward/signer'
import { entryPoint, type Operation } from '../../parse/operation.ts'

/** The operation that a row holds. */
export function operationIn({ raw }: Transaction): Operation {
  return JSON.parse(raw)
}

/** Hands a stored operation to the bundler, and notes what that made of it. */
export async function sendOperation(
  { sender, queue }: QueueContext,
  stored: Transaction,
): Promise<void> {
  const method = 'eth_sendUserOperation'
  const params = [operationIn(stored), entryPoint]
  const reply = await sender.nodes.requestService(queue.chain, 'bundler', method, params)
  const refusal = 'error' in reply ? oneLine(reply.error.message, 300) : null
  const isKnown = /already (known|present|exists)|replacement|cannot be replaced/i.test(
    refusal ?? '',
  )
  const reception = refusal === null || isKnown ? 'accepted' : 'invalid'
  await noteDelivery(sender, stored, { reception, refusal: isKnown ? null : refusal })
}

/** The obstacle of an operation that the bundler will not take. */
export function refusedBy(stored: Transaction | undefined): Blocker {
  const words = stored?.refusal ? `: ${stored.refusal}` : ''
  return { code: 'bundler', cause: `The bundler refuses its user operation${words}` }
}
