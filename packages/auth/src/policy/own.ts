import {
  type Admin,
  type Caller,
  change,
  checkFresh,
  deletePolicy,
  findPolicies,
  getPolicy,
  getUser,
  insertPolicy,
  type SavedPolicy,
  type StoredPolicy,
  updatePolicy,
  userIdOf,
} from '@keyward/admin'
import { users } from '@keyward/admin/tables'
import { type Catalog, InputError } from '@keyward/chains'
import type { PolicyDocument } from '@keyward/policy'
import { compilePolicy, warningsOf } from '@keyward/policy'
import { KeywardError, newId, notFound, type Store } from '@keyward/store'
import { eq } from 'drizzle-orm'
import { lockOwnUser } from '../credential/lock.ts'

/** Anyone can become a user, and every request of theirs is judged by all they have set. */
const mostPolicies = 10
const longestPolicy = 32_768
const forOperators = "is only for the operator's policies"

/** Refuses what a user's policy cannot be, and gives its warnings. `path` is where it stands. */
export function checkUserPolicy(
  core: { catalog: Catalog },
  document: PolicyDocument,
  path = '',
): string[] {
  if (JSON.stringify(document).length > longestPolicy) {
    throw new InputError(path || 'body', "is larger than the 32 KB of a user's policy", 'too_large')
  }
  try {
    for (const [
      index,
      { approvals = 1, approvers = [], when, spends },
    ] of document.rules?.entries() ?? []) {
      // Its running time is everyone's, and anyone can become a user.
      if (when || spends)
        throw new InputError(`rules[${index}].${when ? 'when' : 'spends'}`, forOperators)
      if (approvals === 1 && approvers.every((approver) => approver === 'owner')) continue
      const field = approvals === 1 ? 'approvers' : 'approvals'
      throw new InputError(
        `rules[${index}].${field}`,
        "cannot be set: a user's reviews are the owner's alone",
      )
    }
    const policy = compilePolicy(document, core.catalog)
    // What it refused would tell who is on the operator's lists.
    if (policy.lists[0]) throw new InputError(`list:${policy.lists[0]}`, forOperators)
    return warningsOf(document, policy, core.catalog)
  } catch (error) {
    if (!path || !(error instanceof InputError)) throw error
    throw new InputError(`${path}.${error.path}`, error.problem, error.fault)
  }
}

/** The policies that the caller's user set on their own wallets. */
export async function listOwnPolicies(store: Store, caller: Caller): Promise<StoredPolicy[]> {
  return findPolicies(store, caller, (await getUser(store, caller, userIdOf(caller))).ownPolicyIds)
}

/** Adds a policy to all of the user's wallets. It can only restrict, so any login may. */
export async function createOwnPolicy(
  admin: Admin,
  caller: Caller,
  document: PolicyDocument,
): Promise<SavedPolicy> {
  const userId = userIdOf(caller)
  const warnings = checkUserPolicy(admin, document)
  const fresh = newId('pol')
  const id = await change(admin, caller, fresh, async (tx) => {
    const { ownPolicyIds } = await lockOwnUser(tx, caller)
    if (ownPolicyIds.length >= mostPolicies) {
      throw new KeywardError(
        'conflict',
        `A user can have ${mostPolicies} policies; edit or delete one`,
      )
    }
    await insertPolicy(tx, caller, fresh, document)
    await tx
      .update(users)
      .set({ ownPolicyIds: [...ownPolicyIds, fresh] })
      .where(eq(users.id, userId))
    return { type: 'policy.created', data: { name: document.name, version: 1, userId } }
  })
  return { ...(await getPolicy(admin, caller, id)), warnings }
}

/** A limit would be no use against a stolen token if that token could lift it. */
async function checkMayLoosen(store: Store, caller: Caller, id: string): Promise<void> {
  const { ownPolicyIds } = await getUser(store, caller, userIdOf(caller))
  if (!ownPolicyIds.includes(id)) throw notFound('policy')
  checkFresh(store, caller, 'change or delete your policy')
}

/** Saves a new version of one of the user's own policies. */
export async function updateOwnPolicy(
  admin: Admin,
  caller: Caller,
  id: string,
  document: PolicyDocument,
): Promise<SavedPolicy> {
  await checkMayLoosen(admin, caller, id)
  checkUserPolicy(admin, document)
  return updatePolicy(admin, caller, id, document)
}

/** Lifts one of the user's own policies. */
export async function deleteOwnPolicy(admin: Admin, caller: Caller, id: string): Promise<void> {
  await checkMayLoosen(admin, caller, id)
  await deletePolicy(admin, caller, id)
}
