import { getWallet, systemOf } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { getMethodsFromRecap, getRecapFromResources } from '@walletconnect/utils'
import type { Connection } from '../connection/connection.sql.ts'
import { type Changes, move } from '../connection/move.ts'
import { type Proposal, readAuthProposal, readProposal } from '../proposal/proposal.ts'
import { offerFor, type Reason, reasons } from '../proposal/scope.ts'
import type { Verdict, Verifier } from '../proposal/verify.ts'
import type { Incoming } from '../relay/envelope.ts'

function methodsIn(resources: string[]): string[] {
  try {
    const recap = getRecapFromResources(resources)
    return recap ? getMethodsFromRecap(recap) : []
  } catch {
    throw new InputError('params.authPayload.resources', 'has a ReCap that is not valid')
  }
}

/** Which site the dapp is: by Verify's word, else the pairing caller's, else its own. */
function originOf(
  vouched: Connection['origin'],
  verdict: Verdict | undefined,
  { dapp }: Proposal,
): Pick<Changes, 'origin'> | Reason {
  const { code } = reasons.rejected
  if (verdict?.isScam) return { code, message: `Verify lists ${verdict.origin} as a scam` }
  if (verdict && vouched && verdict.origin !== vouched.url) {
    return {
      code,
      message: `Verify says that the dapp is ${verdict.origin}, and not ${vouched.url}`,
    }
  }
  if (verdict) return { origin: { url: verdict.origin, verified: true } }
  const claimed = URL.parse(dapp.url.includes('://') ? dapp.url : `https://${dapp.url}`)
  return {
    origin: vouched ?? {
      url: claimed?.host ? `${claimed.protocol}//${claimed.host}` : '',
      verified: false,
    },
  }
}

/**
 * Commits a dapp's proposal with what can be granted of it. Gives the reason if it is malformed.
 */
export async function receiveProposal(
  sender: Sender,
  verifier: Verifier,
  connection: Connection,
  { id, method, params, message, attestation }: Incoming,
): Promise<Reason | undefined> {
  let proposal: Proposal
  try {
    proposal =
      method === 'wc_sessionPropose'
        ? readProposal(id, params)
        : readAuthProposal(id, params, methodsIn)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const reason = {
      code: reasons.rejected.code,
      message: `The proposal is malformed: ${error.message}`,
    }
    await move(sender, connection, { status: 'rejected', reason })
    return reason
  }

  const { type } = await getWallet(sender, systemOf(connection.tenantId), connection.walletId)
  const site = originOf(connection.origin, await verifier.check(message, attestation), proposal)
  const offer = offerFor(sender, proposal, type)
  const ends = Math.min(
    Math.max(proposal.expiry ?? sender.clock.now() / 1000 + 300, 0) * 1000,
    sender.clock.now() + 3_600_000,
  )
  const expiresAt = new Date(ends)
  const decide = (): Changes => {
    if ('code' in site) return { status: 'rejected', reason: site }
    if ('code' in offer) return { status: 'rejected', reason: offer, ...site }
    const granted = { ...site, ...offer, chain: offer.chains[0] ?? null }
    return connection.autoApprove
      ? { status: 'approving', ...granted }
      : { status: 'proposed', ...granted, dueAt: expiresAt }
  }
  await move(sender, connection, { proposal, expiresAt, ...decide() })
  return undefined
}
