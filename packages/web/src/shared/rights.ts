import { createContext } from 'react'
import type { keyward, Schemas } from '../client.ts'

export type Caller = Awaited<ReturnType<typeof keyward.getCaller>>

/**
 * What to offer whoever is looking. The server decides; this spares them a button that it refuses.
 */
export interface Rights {
  /** The credential's own id. */
  readonly id: string
  readonly manages: boolean
  /** Reads policies, users and events, which are not tied to one wallet. */
  readonly inspects: boolean
  readonly sells: boolean
  /** Whether they may cancel, speed up or disconnect what a credential has asked for. */
  controls(credentialId: string): boolean
  rejects(request: Schemas['Request']): boolean
  approves(request: Schemas['Request']): boolean
}

/** The rights of a credential: an API key, or with the role `user`, a wallet's owner. */
export function rightsOf({ id, role, seesAllWallets }: Caller): Rights {
  const [isAdmin, isOwner] = [role === 'admin', role === 'user']
  const isNamed = (approvers: readonly string[] | undefined): boolean =>
    approvers ? approvers.includes(isOwner ? 'owner' : id) : !isOwner
  const rejects: Rights['rejects'] = ({ reviews = [] }) =>
    (isAdmin || isOwner || role === 'approver') &&
    reviews.some(({ approvers }) => isNamed(approvers))
  return {
    id,
    manages: isAdmin,
    inspects: seesAllWallets && (isAdmin || role === 'viewer'),
    sells: isAdmin || role === 'signer',
    controls: (credentialId) => isAdmin || isOwner || credentialId === id,
    rejects,
    approves: (request) => rejects(request) && request.requestedBy !== id,
  }
}

/** The console provides its key's rights. The wallet page has the owner's. */
export const RightsContext = createContext(
  rightsOf({ id: '', role: 'user', seesAllWallets: false }),
)
