import { type Claim, KeywardError, type Store } from '@keyward/store'
import { and, type Column, eq, inArray, like, type SQL } from 'drizzle-orm'

/** The roles that an API key can have. */
export const roles = ['admin', 'signer', 'approver', 'viewer'] as const
/** `user` is an end user's login, and `grant` a key that a user gave a bot. */
export type Role = (typeof roles)[number] | 'user' | 'grant'

/** Who is calling. Every query made for a caller is bound to its tenant and its wallets. */
export interface Caller {
  /** The credential's id, which events record as the actor. */
  readonly id: string
  readonly tenantId: string
  readonly role: Role
  /** Null for every wallet of the tenant. */
  readonly walletIds: readonly string[] | null
  /** The user whose login or grant it is. */
  readonly userId: string | null
  /** For a login: when its user proved who they are. */
  readonly authenticatedAt: string | null
  /** The Idempotency-Key of this call. */
  readonly claim?: Claim
}

/** Whoever runs the `keyward` command, who holds the database and the root key anyway. */
export function operatorOf(tenantId: string, id = 'operator'): Caller {
  return { id, tenantId, role: 'admin', walletIds: null, userId: null, authenticatedAt: null }
}

/** Keyward itself, as the actor of what nobody asked for just now. */
export function systemOf(tenantId: string): Caller {
  return operatorOf(tenantId, 'system')
}

/** Whether a credential's id is that of a login. */
export function isLogin(credentialId: string): boolean {
  return credentialId.startsWith('lgn_')
}

const grants = {
  /** Change tenants, keys, users, wallets and policies. */
  manage: ['admin'],
  /** Read users, policies and the tenant, which are not tied to one wallet. */
  inspect: ['admin', 'viewer'],
  audit: ['admin', 'viewer'],
  /** Read wallets, their budgets and their requests. */
  read: [...roles, 'user', 'grant'],
  sign: ['admin', 'signer', 'user', 'grant'],
  approve: ['admin', 'approver', 'user'],
  /** Create and cancel checkouts, whose terms are signed in the tenant's name. */
  sell: ['admin', 'signer'],
  /** Read checkouts. */
  tally: ['admin', 'signer', 'viewer'],
  /** See and change one's own identities, logins, policies and grants. */
  own: ['user'],
} as const satisfies Record<string, readonly Role[]>
export type Permission = keyof typeof grants

/** The roles that have a permission. */
export function rolesWith(permission: Permission): readonly Role[] {
  return grants[permission]
}

/** Refuses a caller that lacks a permission. */
export function checkPermission({ role, walletIds }: Caller, permission: Permission): void {
  const needed = rolesWith(permission)
  if (!needed.includes(role)) {
    const message = `This credential's role is ${role}; this call needs ${needed.join(' or ')}`
    throw new KeywardError('forbidden', message)
  }
  if (permission === 'inspect' && walletIds) {
    throw new KeywardError('forbidden', 'This key is limited to some wallets and sees only those')
  }
}

const freshMinutes = 5

/** Refuses a login that is not new. A stolen token must not be enough for `action`. */
export function checkFresh({ clock }: Store, { authenticatedAt }: Caller, action: string): void {
  if (clock.now() < Date.parse(authenticatedAt ?? '') + freshMinutes * 60_000) return
  const message = `To ${action}, log in again: it takes a login from the last ${freshMinutes} minutes`
  throw new KeywardError('forbidden', message, { needsFreshLogin: true })
}

/** The user behind a login. */
export function userIdOf({ userId }: Caller): string {
  if (userId) return userId
  throw new KeywardError('forbidden', "This call needs a user's login token")
}

/** The condition for rows of the wallets that a caller may see. */
export function inScope(walletId: Column, { walletIds }: Caller): SQL | undefined {
  return walletIds ? inArray(walletId, [...walletIds]) : undefined
}

/** The condition for the wallets themselves that a caller may see, which a system wallet is never among. */
export function walletsOf(
  caller: Caller,
  table: Record<'id' | 'tenantId', Column>,
): SQL | undefined {
  return and(eq(table.tenantId, caller.tenantId), like(table.id, 'wal%'), inScope(table.id, caller))
}
