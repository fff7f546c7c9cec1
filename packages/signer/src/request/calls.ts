import { z } from 'zod'
import type { BriefRequest } from './request.sql.ts'
import { isOpen } from './status.ts'

export const callFateSchema = z
  .object({
    summary: z.string(),
    status: z.enum(['waiting', 'submitted', 'succeeded', 'reverted', 'not_sent']),
    hash: z.string().optional().meta({ description: 'The transaction that it ran or failed in' }),
  })
  .meta({ id: 'CallFate' })

/** What has become of each call of a send that has several. */
export function callFatesOf({
  intent: { calls },
  sending,
  status,
}: BriefRequest): z.output<typeof callFateSchema>[] | undefined {
  if (!calls || !sending) return undefined
  // A smart account and a wallet contract make all of them in one transaction.
  const areTogether = sending.isSponsored !== undefined || sending.external !== undefined
  const receipts = sending.receipts.filter(({ chain }) => chain === undefined)
  const isSigned = sending.phase === 'in_flight' || sending.phase === 'sponsored'
  return calls.map((summary, call) => {
    const place = areTogether ? 0 : call
    const receipt = receipts[place]
    if (!receipt) {
      const unmined = isSigned && place === receipts.length ? 'submitted' : 'waiting'
      return { summary, status: isOpen(status) ? unmined : 'not_sent' }
    }
    const { outcome, skipped, hash } = receipt
    if (outcome === 'cancelled' || skipped?.includes(call)) return { summary, status: 'not_sent' }
    return { summary, status: outcome, hash }
  })
}
