import { z } from 'zod'
import type { Access } from '../access/access.ts'
import { claimOnly } from '../change.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { complete, read } from '../request/complete.ts'
import type { Door } from '../request/draft.ts'
import { type Judgement, judge } from '../request/judge.ts'
import { failureOfDenial } from '../request/outcome.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { callSchema, type Submission, withFee } from '../request/request.ts'
import { submit } from '../request/submit.ts'
import { type Funding, showFunding } from './funding.ts'
import { reasonsByCode } from './plan.ts'

export const bridgeSchema = z.strictObject({
  chain: callSchema.shape.chain,
  transaction: z.unknown().meta({ description: 'As for eth_sendTransaction' }),
  maxCost: z
    .string()
    .regex(/^\d{1,77}$/, { error: "is not a whole number of the token's base units" })
    .optional()
    .meta({ description: 'The most that the bridge may cost, such as what was prepared' }),
})

type Input = z.output<typeof bridgeSchema>

function orderOf({ chain, transaction, maxCost }: Input): [Submission, Door] {
  return [
    { chain, method: 'eth_sendTransaction', params: [transaction] },
    { source: 'api', bridge: { maxCost: maxCost === undefined ? undefined : BigInt(maxCost) } },
  ]
}

export type Prepared =
  | { status: 'not_required' }
  | { status: 'available'; funding: Funding; judgement: Judgement }
  | { status: 'error'; reason: (typeof reasonsByCode)[keyof typeof reasonsByCode]; message: string }

/** Says whether a transaction needs a bridge, and which. It signs, reserves and records nothing. */
export async function prepareBridge(core: Core, access: Access, input: Input): Promise<Prepared> {
  const [call, door] = orderOf(input)
  await claimOnly(core, access.caller)
  try {
    const given = await read(core, access, call, door)
    const { parsed, fee, sending, denial } = await complete(core, access, given, call, door)
    if (denial) {
      const { code, message, details } = failureOfDenial(denial)
      throw new KeywardError(code, message, details)
    }
    if (!sending?.funding) return { status: 'not_required' }
    const judgement = await judge(core, access, withFee(core, parsed.signable.intent, fee), door)
    return { status: 'available', funding: showFunding(sending.funding), judgement }
  } catch (error) {
    if (!(error instanceof KeywardError && error.code in reasonsByCode)) throw error
    const reason = reasonsByCode[error.code as keyof typeof reasonsByCode]
    return { status: 'error', reason, message: error.message }
  }
}

/** Submits a transaction as one request, together with the bridge that it needs now. */
export function executeBridge(core: Core, access: Access, input: Input): Promise<RequestRow> {
  return submit(core, access, ...orderOf(input))
}
