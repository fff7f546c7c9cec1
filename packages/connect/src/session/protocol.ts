import { randomInt } from 'node:crypto'
import type { Catalog } from '@keyward/chains'
import type { Access } from '@keyward/signer'
import { deadlineIn } from '@keyward/store'
import type { AuthTypes, SessionTypes, Verify } from '@walletconnect/types'
import type { Answering } from '../call/answer.ts'
import type { Connection } from '../connection/connection.sql.ts'
import type { Proposal } from '../proposal/proposal.ts'
import type { Reason } from '../proposal/scope.ts'
import type { Client, Sign } from '../relay/client.ts'

/* What Keyward has the client say to a dapp. */

/** A connection's scope, as WalletConnect writes it. */
export function namespacesOf(
  catalog: Catalog,
  { chains, methods, events }: Connection,
  { type, address }: Access['wallet'],
): SessionTypes.Namespaces {
  const accounts = chains.map((chain) => `${chain}:${address}`)
  return { [catalog.familyOfType(type).namespace]: { chains, accounts, methods, events } }
}

/** Settles a session. */
export async function approveProposal(
  { core: { catalog }, client }: Answering,
  connection: Connection,
  { id, publicKey, dapp }: Proposal,
  { wallet }: Access,
): Promise<undefined> {
  // The client files proposals by their ids alone, which two dapps may have in common.
  const localId = randomInt(2 ** 47)
  const ownKey = Buffer.from(wallet.publicKey, 'hex')
  const sessionProperties = catalog.familyOfType(wallet.type).sessionProperties?.(ownKey)
  await client.change(async (sign) => {
    await sign.proposal.set(localId, {
      id,
      pairingTopic: connection.pairingTopic,
      proposer: { publicKey, metadata: { ...dapp, description: '', icons: [] } },
      relays: [{ protocol: 'irn' }],
      requiredNamespaces: {},
      optionalNamespaces: {},
      expiryTimestamp: Math.ceil(deadlineIn(60_000) / 1000),
    })
    await sign
      .approve({
        id: localId,
        namespaces: namespacesOf(catalog, connection, wallet),
        ...(sessionProperties && { sessionProperties }),
      })
      .finally(() => sign.proposal.map.delete(localId))
  })
}

const turns = new Map<number, Promise<unknown>>()

/** Has the client know of a one-click request while `work` answers it. One id takes turns. */
export function withAuthRequest(
  client: Client,
  pairingTopic: string,
  { id, publicKey, dapp, signIn }: Proposal,
  work: (sign: Sign) => Promise<unknown>,
): Promise<unknown> {
  const answer = (): Promise<unknown> =>
    client.change(async (sign) => {
      sign.core.history.set(pairingTopic, {
        id,
        jsonrpc: '2.0',
        method: 'wc_sessionAuthenticate',
        params: {},
      })
      await sign.auth.requests.set(id, {
        id,
        pairingTopic,
        requester: { publicKey, metadata: { ...dapp, description: '', icons: [] } },
        authPayload: signIn as AuthTypes.PayloadParams,
        expiryTimestamp: Math.ceil(deadlineIn(60_000) / 1000),
        verifyContext: {} as Verify.Context,
      })
      return work(sign).finally(() => sign.core.history.delete(pairingTopic, id))
    })
  const turn = (turns.get(id) ?? Promise.resolve()).then(answer, answer)
  turns.set(id, turn)
  return turn.finally(() => turns.get(id) === turn && turns.delete(id))
}

/** Turns a proposal down. */
export async function rejectProposal(
  client: Client,
  pairingTopic: string,
  proposal: Proposal,
  reason: Reason,
): Promise<void> {
  const { id, signIn } = proposal
  if (signIn)
    await withAuthRequest(client, pairingTopic, proposal, (sign) =>
      sign.rejectSessionAuthenticate({ id, reason }),
    )
  else
    await client.reply({ topic: pairingTopic, id, method: 'wc_sessionPropose' }, { error: reason })
}
