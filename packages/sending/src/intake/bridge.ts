import { claimOnly } from '@keyward/admin'
import { checkChainOf } from '@keyward/chains'
import {
  type Access,
  callSchema,
  type Funding,
  failureOfDenial,
  type Judgement,
  judge,
  type RequestRow,
  type RequestSource,
  rehearsalOf,
  remarksSchema,
  type Submission,
  showFunding,
  withFee,
} from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { z } from 'zod'
import { driverOf, type Sender, serviceOf } from '../queue/driver.ts'
import { complete } from './complete.ts'
import { submit } from './submit.ts'

export const bridgeSchema = remarksSchema.extend({
  chain: callSchema.shape.chain,
  transaction: z.unknown().meta({ description: 'As for eth_sendTransaction' }),
  maxCost: z
    .string()
    .regex(/^\d{1,77}$/, { error: "is not a whole number of the token's base units" })
    .optional()
    .meta({ description: 'The most that the bridge may cost, such as what was prepared' }),
})

type Input = z.output<typeof bridgeSchema>

function orderOf(
  sender: Sender,
  { wallet }: Access,
  { chain, transaction, maxCost, ...remarks }: Input,
): [Submission, RequestSource] {
  checkChainOf(wallet, chain, sender.catalog)
  return [
    { ...serviceOf(sender, chain, 'bridges')(chain, transaction), ...remarks },
    { source: 'api', bridge: { maxCost: maxCost === undefined ? undefined : BigInt(maxCost) } },
  ]
}

export type PreparedBridge =
  | { status: 'not_required' }
  | { status: 'available'; funding: Funding; judgement: Judgement }
  | { status: 'error'; reason: (typeof reasonsByCode)[keyof typeof reasonsByCode]; message: string }

/** Says whether a transaction needs a bridge, and which. It signs, reserves and records nothing. */
export async function prepareBridge(
  sender: Sender,
  access: Access,
  input: Input,
): Promise<PreparedBridge> {
  const [call, via] = orderOf(sender, access, input)
  await claimOnly(sender, access.caller)
  try {
    const given = await driverOf(sender, access.wallet).read(sender, access, call, via)
    const { parsed, fee, sending, denial } = await complete(sender, access, given, call, via)
    if (denial) {
      const { code, message, details } = failureOfDenial(denial)
      throw new KeywardError(code, message, details)
    }
    if (!sending?.funding) return { status: 'not_required' }
    const intent = withFee(sender, parsed.signable.intent, fee)
    const send = rehearsalOf(parsed.signable, { sending })
    const judgement = await judge(sender, access, intent, via, { send })
    return { status: 'available', funding: showFunding(sending.funding), judgement }
  } catch (error) {
    if (!(error instanceof KeywardError && error.code in reasonsByCode)) throw error
    const reason = reasonsByCode[error.code as keyof typeof reasonsByCode]
    return { status: 'error', reason, message: error.message }
  }
}

/** Submits a transaction as one request, together with the bridge that it needs now. */
export function executeBridge(sender: Sender, access: Access, input: Input): Promise<RequestRow> {
  return submit(sender, access, ...orderOf(sender, access, input))
}

/** The errors of a payment that cannot be funded, by the names that wallets know them under. */
export const reasonsByCode = {
  insufficient_funds: 'insufficientFunds',
  insufficient_gas: 'insufficientGasFunds',
  no_route: 'noRoutesAvailable',
} as const
