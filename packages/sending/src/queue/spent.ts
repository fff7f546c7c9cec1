import type { Action, Effects, Sendable } from '@keyward/chains'
import { type Applied, informed } from '@keyward/policy'
import {
  compiled,
  currentVersions,
  feesPaid,
  type Hold,
  holdsOf,
  type PolicyRef,
  type Send,
  type Sending,
  type Step,
  settledCharges,
  type Transit,
  withFee,
  withMined,
} from '@keyward/signer'
import { findSendable } from './sendable.ts'
import type { QueueContext } from './tick.ts'

/** The policies that judged some requests: in those versions, and as they are now. */
export async function policiesOf(
  { sender }: QueueContext,
  requests: readonly Send[],
): Promise<(request: Send) => Applied[]> {
  const refsOf = (request: Send): readonly PolicyRef[] => request.decision?.policies ?? []
  const current = await currentVersions(sender, requests.flatMap(refsOf))
  const refs = new Map(
    [...requests.flatMap(refsOf), ...current].map((ref) => [`${ref.id}@${ref.version}`, ref]),
  )
  const loaded = await compiled(sender, [...refs.values()])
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
export async function appliedTo(context: QueueContext, request: Send): Promise<Applied[]> {
  return (await policiesOf(context, [request]))(request)
}

/**
 * What a request that ends has really spent: the actions that took effect, or with `isWhole` all of
 * them, and the fees paid. If it can no longer be read, that is all that it had reserved.
 */
export function spentBy(
  context: QueueContext,
  request: Send,
  { sending, isWhole }: { sending: Sending; isWhole: boolean },
  applied: readonly Applied[],
): readonly Hold[] {
  const { receipts } = sending
  if (receipts.length === 0) return []
  const sendable = findSendable(context, request)
  if (!sendable) return request.holds ?? []
  const { sender, wallet } = context
  const known = request.findings ?? {}
  const intent = withFee(sender, informed(sendable.intent, known), feesPaid({ receipts }))
  const actions = isWhole ? intent.actions : doneOf({ ...sendable, intent }, sending)
  const effects = known.effects?.slice(0, receipts.filter(hasSucceeded).length)
  const isSettled = effects !== undefined && (known.mined ?? 0) >= effects.length
  const findings = { ...known, effects }
  return holdsOf(
    settledCharges(sender, applied, { ...intent, actions }, { findings, isSettled }),
    wallet,
  )
}

const hasSucceeded = ({ outcome }: Sending['receipts'][number]): boolean => outcome === 'succeeded'

/**
 * Makes the step for a call that has succeeded. If the call was simulated, `read` gives what it
 * really did. That is then what is charged, and more than was reserved raises an alarm.
 */
export async function withEffects(
  context: QueueContext,
  request: Send,
  applied: readonly Applied[],
  {
    read,
    step,
  }: { read(simulated: Effects): Promise<Effects> | Effects; step(request: Send): Step },
): Promise<Step> {
  const call = request.sending.receipts.length
  const simulated = request.findings?.effects?.[call]
  const sendable = simulated && findSendable(context, request)
  if (!request.findings || !simulated || !sendable) return step(request)
  // Its fee is charged too, and so needs a price.
  const intent = withFee(context.sender, informed(sendable.intent, request.findings), 1n)
  const before = { intent, findings: request.findings }
  const mined = { call, effects: await read(simulated) }
  const { findings, alarms } = await withMined(context.sender, applied, before, mined)
  return { ...step({ ...request, findings }), findings, alarms }
}

/** The actions that have taken effect. Those that go as one call do so together. */
function doneOf(sendable: Sendable, { receipts, funding }: Sending): Action[] {
  const { intent, legs, crossing } = sendable
  const succeeded = receipts.filter(hasSucceeded).length
  const calls = intent.actions.filter(({ kind }) => kind === 'transaction')
  if (!legs) return calls.slice(0, succeeded)
  const gasFee = feesPaid({ receipts, chain: crossing?.chain })
  const bridge = funding
    ? settledBridge(sendable, funding, { hasApproved: succeeded > 0, gasFee })
    : []
  return [...(succeeded === legs.length ? calls : []), ...bridge]
}

/**
 * What a bridge has really cost. Whatever was approved or sent and has not come back counts as
 * spent, like any other allowance or transfer.
 */
function settledBridge(
  { intent, crossing }: Sendable,
  { status, from, shortfall, received = [] }: Transit,
  { hasApproved, gasFee }: { hasApproved: boolean; gasFee: bigint },
): Action[] {
  const action = intent.actions.find(({ kind }) => kind === 'bridge')
  if (!action?.moves || !action.maxFee || !crossing) return []
  const sumOf = (asset: string): bigint =>
    received.reduce((sum, each) => sum + (each.asset === asset ? BigInt(each.amount) : 0n), 0n)
  const arrived = sumOf(shortfall.asset)
  const gone = hasApproved ? BigInt(from.amount) - arrived - sumOf(from.asset) : 0n
  const fee = gasFee + (status === 'planned' ? 0n : BigInt(crossing.value))
  return [
    {
      ...action,
      spends: action.spends.map((spend) => ({ ...spend, amount: gone > 0n ? gone : 0n })),
      maxFee: { ...action.maxFee, amount: fee },
      moves: { ...action.moves, amount: arrived },
    },
  ]
}
