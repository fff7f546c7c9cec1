import { listNamesOf } from '@keyward/admin'
import { type Asset, type Intent, Unsimulated } from '@keyward/chains'
import {
  type Applied,
  type Circumstances,
  type Decision,
  decide,
  type Facts,
  type Findings,
  memoUnits,
  refusal,
  type Wants,
} from '@keyward/policy'
import type { PolicyStore } from './compiled.ts'
import type { Rehearsal } from './oracle.ts'

/** A request that is being judged. */
export interface Inquiry {
  readonly tenantId: string
  readonly wallet: Circumstances['wallet'] & { readonly type: string }
  readonly policies: readonly Applied[]
  readonly intent: Intent
  readonly circumstances: Circumstances
  readonly facts: Facts
  /** The send to simulate, if a policy asks. Nothing if it is too early for that. */
  readonly send: Rehearsal | Unsimulated | undefined
}

/** Each round looks up all that the rules before the deciding one have wanted. */
const mostRounds = 16

/**
 * Decides a request, and looks up what its policies turn out to read. `isPartial` says that they
 * wanted a simulation which could not be run yet, so the decision means nothing.
 */
export async function decideOnFacts(
  store: PolicyStore,
  inquiry: Inquiry,
): Promise<Decision & { isPartial?: true }> {
  const { policies, intent, circumstances, facts } = inquiry
  for (let round = 0; round < mostRounds; round++) {
    const decision = decide(policies, intent, circumstances, facts)
    const wants = facts.takeWants()
    if (!wants) return decision
    if (wants.simulation && !inquiry.send) return { ...decision, isPartial: true }
    await Promise.all([
      wants.simulation && simulate(store, inquiry),
      readPrices(store, facts, wants.prices),
      wants.listed.size > 0 && readLists(store, inquiry, wants),
      wants.paid.size > 0 && readHistory(store, inquiry, wants),
    ])
  }
  return refusal({ effect: 'deny', message: 'Its policies need too many lookups to judge it' })
}

async function simulate(
  { oracle }: PolicyStore,
  { wallet, policies, facts, send }: Inquiry,
): Promise<void> {
  if (send instanceof Unsimulated) return facts.setSimulation(send)
  const tokens = policies.flatMap(({ policy }) => policy.listed.all)
  if (send) facts.setSimulation(await oracle.simulate(wallet, send, tokens))
}

/** Adds the prices of some assets, by their ids, to the facts. */
export async function readPrices(
  { oracle }: Pick<PolicyStore, 'oracle'>,
  facts: Facts,
  assets: ReadonlyMap<string, Asset>,
  options?: { mayBeStale: boolean },
): Promise<void> {
  await Promise.all(
    [...assets].map(async ([id, asset]) => facts.setPrice(id, await oracle.price(asset, options))),
  )
}

/** Everyone whom a request names, so that one query answers for all of its rules. */
function partiesOf({ intent, facts }: Inquiry): string[] {
  const flows = (facts.found.effects ?? []).flatMap((each) => [
    ...each.sent,
    ...each.approvals,
    ...each.passed,
  ])
  return [
    ...intent.actions.flatMap(({ target, spends }) => [target, ...spends.map(({ to }) => to)]),
    ...flows.map(({ party }) => party),
  ].filter((address) => address !== undefined)
}

async function readLists(store: PolicyStore, inquiry: Inquiry, wants: Wants): Promise<void> {
  const { facts, tenantId } = inquiry
  const addresses = [...new Set([...wants.listed, ...partiesOf(inquiry)])]
  const listed = await listNamesOf(store, tenantId, addresses)
  facts.found.listed = { ...facts.found.listed, ...listed }
}

/** The ledger knows of payments from before the rule, and the policy's memos of any since. */
async function readHistory(
  { db, oracle }: PolicyStore,
  inquiry: Inquiry,
  wants: Wants,
): Promise<void> {
  const { facts, wallet, policies, circumstances } = inquiry
  const addresses = [...new Set([...wants.paid, ...partiesOf(inquiry)])]
  const meters = policies.map(({ id }) => `${id}/${wallet.id}`)
  const [booked, noted] = await Promise.all([
    oracle.paidBefore(wallet.id, addresses, circumstances.now),
    db.$client<{ unit: string }[]>`
      select unit from budget_accounts account
      where meter = any (${meters}::text[]) and unit = any (${addresses.map(memoUnits.paid)}::text[])
        and total > coalesce((
          select sum(amount) from budget_entries
          where meter = account.meter and unit = account.unit
            and at > ${circumstances.now.toISOString()}::timestamptz
        ), 0)`,
  ])
  const units = new Set([...booked.map(memoUnits.paid), ...noted.map(({ unit }) => unit)])
  const paid = addresses.map((address) => [address, units.has(memoUnits.paid(address))])
  facts.found.paid = { ...Object.fromEntries(paid), ...facts.found.paid }
}

/** What is stored of some findings. Of the lists, that is only who is on one. */
export function recordOfFindings({ listed, ...others }: Findings): Findings | null {
  const members = listed && Object.entries(listed).filter(([, lists]) => lists.length > 0)
  const kept = { ...others, listed: members?.[0] && Object.fromEntries(members) }
  return Object.values(kept).some((each) => each !== undefined) ? kept : null
}
