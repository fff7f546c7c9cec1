import { type Column, inArray, type SQL } from 'drizzle-orm'
import { KeywardError } from '../error.ts'
import type { Claim } from '../idempotency/claim.ts'

export const roles = ['admin', 'signer', 'approver', 'viewer'] as const
export type Role = (typeof roles)[number]

/** Who is calling. Every query made for a caller is bound to its tenant and its wallets. */
export interface Caller {
  /** The credential's id, which events record as the actor. */
  readonly id: string
  readonly tenantId: string
  readonly role: Role
  /** Null for every wallet of the tenant. */
  readonly walletIds: readonly string[] | null
  /** The Idempotency-Key of this call. */
  readonly claim?: Claim
}

/** Whoever runs the `keyward` command, who holds the database and the root key anyway. */
export function operatorOf(tenantId: string): Caller {
  return { id: 'operator', tenantId, role: 'admin', walletIds: null }
}

const grants = {
  /** Change tenants, keys, users, wallets and policies. */
  manage: ['admin'],
  /** Read users, policies and the tenant, which are not tied to one wallet. */
  inspect: ['admin', 'viewer'],
  audit: ['admin', 'viewer'],
  /** Read wallets, their budgets and their requests. */
  read: roles,
  sign: ['admin', 'signer'],
  approve: ['admin', 'approver'],
} as const satisfies Record<string, readonly Role[]>
export type Permission = keyof typeof grants

/** The roles that have a permission. */
export function rolesWith(permission: Permission): readonly Role[] {
  return grants[permission]
}

/** Refuses a caller that lacks a permission. */
export function authorize({ role, walletIds }: Caller, permission: Permission): void {
  const needed = rolesWith(permission)
  if (!needed.includes(role)) {
    const message = `This key's role is ${role}; this call needs ${needed.join(' or ')}`
    throw new KeywardError('forbidden', message)
  }
  if (permission === 'inspect' && walletIds) {
    throw new KeywardError('forbidden', 'This key is limited to some wallets and sees only those')
  }
}

/** The condition for rows of the wallets that a caller may see. */
export function inScope(walletId: Column, { walletIds }: Caller): SQL | undefined {
  return walletIds ? inArray(walletId, [...walletIds]) : undefined
}
