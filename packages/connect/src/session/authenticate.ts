import { InputError } from '@keyward/chains'
import { serviceOf, submit } from '@keyward/sending'
import { type Access, isOpen } from '@keyward/signer'
import { claimOf } from '@keyward/store'
import type { AuthTypes } from '@walletconnect/types'
import { buildAuthObject, formatMessage, populateAuthPayload } from '@walletconnect/utils'
import { sourceOf } from '../call/answer.ts'
import type { Connection } from '../connection/connection.sql.ts'
import type { Changes } from '../connection/move.ts'
import type { Proposal } from '../proposal/proposal.ts'
import { reasons } from '../proposal/scope.ts'
import { withAuthRequest } from './protocol.ts'
import type { ShardContext } from './steps.ts'

const rejected = (message: string): Changes => ({
  status: 'rejected',
  reason: { ...reasons.rejected, message },
})

/**
 * Answers a one-click sign-in. Its message goes through the pipeline like any other. Gives what
 * becomes of the connection instead, if that message is not signed yet or never will be.
 */
export async function authenticate(
  { core, client }: ShardContext,
  connection: Connection,
  proposal: Proposal,
  access: Access,
): Promise<Changes | undefined> {
  const { chains, methods, pairingTopic, expiresAt } = connection
  let payload: AuthTypes.PayloadParams
  let iss: string
  let message: string
  try {
    payload = populateAuthPayload({
      authPayload: proposal.signIn as AuthTypes.PayloadParams,
      chains,
      methods,
    })
    iss = `did:pkh:${payload.chains[0]}:${access.wallet.address}`
    message = formatMessage(payload, iss)
  } catch {
    return rejected('What was approved has no chain or no method of those that the sign-in names.')
  }

  const claim = claimOf(connection.id, 'sign-in', 'sign-in', '')
  const [chain = ''] = payload.chains
  const call = serviceOf(core, chain, 'signIn').callOf(chain, message, access.wallet.address)
  const request = await submit(
    core,
    { ...access, caller: { ...access.caller, claim } },
    call,
    sourceOf(connection, expiresAt),
  ).catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)))
  if (request instanceof InputError) return rejected(`The sign-in is malformed: ${request.problem}`)
  const requestId = request.id
  if (isOpen(request.status)) return { requestId, dueAt: core.clock.date(500) }
  if (!request.result) return { requestId, ...rejected(`The sign-in was ${request.status}.`) }

  const auths = [buildAuthObject(payload, { t: 'eip191', s: String(request.result.value) }, iss)]
  await withAuthRequest(client, pairingTopic, proposal, (sign) =>
    sign.approveSessionAuthenticate({ id: proposal.id, auths }),
  )
  return undefined
}
