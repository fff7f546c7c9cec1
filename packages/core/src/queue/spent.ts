import type { Action, Sendable } from '@keyward/chains'
import { type Applied, chargesOf } from '@keyward/policy'
import { and, inArray, isNull } from 'drizzle-orm'
import { settledBridge } from '../bridge/funding.ts'
import { type Hold, holdsOf } from '../budget/meter.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import { policies } from '../policy/policy.sql.ts'
import { withFee } from '../request/request.ts'
import { findSendable } from './sendable.ts'
import { feesPaid, type Sending } from './sending.ts'
import type { Send, Setting } from './turn.ts'

/** Loads versions of policies. One that no longer compiles has no budget to count in. */
export async function compiled({ policies }: Core, refs: readonly PolicyRef[]): Promise<Applied[]> {
  const loaded = refs.map((ref) =>
    policies.get([ref]).catch((error: unknown) => {
      if (error instanceof KeywardError) return []
      throw error
    }),
  )
  return (await Promise.all(loaded)).flat()
}

/** The versions in force of some policies. One that was deleted has none. */
export function currentVersions({ db }: Core, refs: readonly PolicyRef[]): Promise<PolicyRef[]> {
  const ids = [...new Set(refs.map(({ id }) => id))]
  return db
    .select({ id: policies.id, version: policies.version })
    .from(policies)
    .where(and(inArray(policies.id, ids), isNull(policies.deletedAt)))
}

/** The policies that judged some requests: in those versions, and as they are now. */
export async function policiesOf(
  { core }: Setting,
  requests: readonly Send[],
): Promise<(request: Send) => Applied[]> {
  const refsOf = (request: Send): readonly PolicyRef[] => request.decision?.policies ?? []
  const current = await currentVersions(core, requests.flatMap(refsOf))
  const refs = new Map(
    [...requests.flatMap(refsOf), ...current].map((ref) => [`${ref.id}@${ref.version}`, ref]),
  )
  const loaded = await compiled(core, [...refs.values()])
  const isCurrent = ({ id, version }: Applied): boolean =>
    current.some((ref) => ref.id === id && ref.version === version)
  return (request) =>
    loaded.filter((applied) =>
      refsOf(request).some(
        ({ id, version }) =>
          id === applied.id && (version === applied.version || isCurrent(applied)),
      ),
    )
}

/** As `policiesOf`, for one request. */
export async function appliedTo(setting: Setting, request: Send): Promise<Applied[]> {
  return (await policiesOf(setting, [request]))(request)
}

/**
 * What a request that ends has really spent: the actions that took effect, or with `isWhole` all of
 * them, and the fees paid. If it can no longer be read, that is all that it had reserved.
 */
export function spentBy(
  setting: Setting,
  request: Send,
  { sending, isWhole }: { sending: Sending; isWhole: boolean },
  applied: readonly Applied[],
): readonly Hold[] {
  const { receipts } = sending
  if (receipts.length === 0) return []
  const sendable = findSendable(setting, request)
  if (!sendable) return request.holds ?? []
  const intent = withFee(setting.core, sendable.intent, feesPaid({ receipts }))
  const actions = isWhole ? intent.actions : doneOf(sendable, sending)
  const { charges } = chargesOf(applied, { ...intent, actions })
  return holdsOf(charges, setting.wallet)
}

/** The actions that have taken effect. Those that go as one call do so together. */
function doneOf(sendable: Sendable, { receipts, funding }: Sending): Action[] {
  const { intent, legs, crossing } = sendable
  const succeeded = receipts.filter(({ outcome }) => outcome === 'succeeded').length
  const calls = intent.actions.filter(({ kind }) => kind === 'transaction')
  if (!legs) return calls.slice(0, succeeded)
  const gasFee = feesPaid({ receipts, chain: crossing?.chain })
  const bridge = funding
    ? settledBridge(sendable, funding, { hasApproved: succeeded > 0, gasFee })
    : []
  return [...(succeeded === legs.length ? calls : []), ...bridge]
}
