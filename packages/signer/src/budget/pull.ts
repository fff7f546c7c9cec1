import { listNamesOf, systemOf } from '@keyward/admin'
import { type Action, type Asset, assetOfId } from '@keyward/chains'
import {
  type Applied,
  type Budget,
  type Charge,
  Facts,
  type Memo,
  memoUnits,
  selectionOf,
} from '@keyward/policy'
import { groupBy, type Queries, recordEvent } from '@keyward/store'
import { sql } from 'drizzle-orm'
import { compiled, type PolicyRef, type PolicyStore } from '../policy/compiled.ts'
import { type Hold, holdsOf, mergeMoves, meterOf, movesOf, type Spender, totalOf } from './meter.ts'
import { overrunOf, settledCharges, withPrices } from './settlement.ts'

/* Budgets that count outflow are charged for what leaves a wallet without a request. */

/** Something that has left so. */
export interface Pull {
  /** The id of its transfer. */
  readonly id: string
  readonly tenantId: string
  readonly walletId: string
  readonly asset: string
  readonly amount: string
  readonly counterparty: string | null
  /** Who sent the transaction that took it, and whom they called. One of them is mostly its spender. */
  readonly takers?: readonly string[] | undefined
}

/** A pull, with all that charging it under one policy needs. */
interface Case {
  readonly pull: Pull
  readonly wallet: Spender
  readonly applied: Applied
  /** The budgets that count it, each with the spenders whose counted allowances may pay for it. */
  readonly budgets: ReadonlyMap<Budget, readonly string[]>
  chargesFor(budget: Budget, amount: bigint): readonly Charge[]
}

/** Charges those of the pulls whose transfers have been written. */
export type PullCharger = (tx: Queries, written: readonly { id: string }[]) => Promise<void>

/** Looks up the budgets and the prices for some pulls, so that charging them needs only the database. */
export async function preparePulls(
  store: PolicyStore,
  pulls: readonly Pull[],
): Promise<PullCharger> {
  const cases: Case[] = []
  for (const [walletId, own] of groupBy(pulls, (pull) => pull.walletId)) {
    const { wallet, policies } = await outflowPoliciesOf(store, walletId)
    for (const applied of policies)
      for (const pull of own) cases.push(await caseOf(store, { pull, wallet, applied }))
  }
  return async (tx, written) => {
    const ids = new Set(written.map(({ id }) => id))
    const due = cases.filter(({ pull }) => ids.has(pull.id))
    if (due.length > 0) await charge(tx, due)
  }
}

/**
 * A pull has no key. The policies of a key count it if the key is for this wallet by name, or has
 * spent from it or approved a spender under them.
 */
async function outflowPoliciesOf(
  store: PolicyStore,
  walletId: string,
): Promise<{ wallet: Spender; policies: Applied[] }> {
  const rows = await store.db.$client<(PolicyRef & { userId: string | null })[]>`
    select policy.id, policy.version, wallet.user_id as "userId"
    from wallets wallet
    join tenants tenant on tenant.id = wallet.tenant_id
    left join users owner on owner.id = wallet.user_id
    join policies policy on policy.deleted_at is null and policy.id = any (
      tenant.policy_ids || wallet.policy_ids || owner.policy_ids || owner.own_policy_ids || array(
        select policy_id
        from api_keys key, unnest(key.policy_ids) as policy_id
        where (key.user_id = wallet.user_id or (key.user_id is null and key.tenant_id = tenant.id))
          and key.revoked_at is null
          and (wallet.id = any (key.wallet_ids)
            or exists (select from budget_meters where id = policy_id || '/' || wallet.id))
      ))
    where wallet.id = ${walletId}`
  const policies = await compiled(store, rows)
  const wallet = { id: walletId, userId: rows[0]?.userId ?? null }
  return { wallet, policies: policies.filter(({ policy }) => policy.outflows.length > 0) }
}

/**
 * A pull is no request, so most selectors cannot be asked about it. A budget for some requests counts
 * it if it has let approvals through for nothing, or selects only by chain and asset.
 */
function countsPulls(
  { selectors, trustedSpenders, isByAssetAlone }: Budget,
  asset: Asset,
): boolean {
  const [selector] = selectors ?? []
  if (!selector || trustedSpenders) return true
  const isOfAsset = selector.assets?.hasContract(asset.chain, asset.reference) ?? true
  return isByAssetAlone && isOfAsset && (selector.chains?.has(asset.chain) ?? true)
}

async function caseOf(
  store: PolicyStore,
  given: Pick<Case, 'pull' | 'wallet' | 'applied'>,
): Promise<Case> {
  const { pull, applied } = given
  const asset = assetOfId(pull.asset)
  const outflows = applied.policy.outflows.filter((budget) => countsPulls(budget, asset))
  const under = (budgets: readonly Budget[]): Applied[] => [
    { ...applied, policy: { ...applied.policy, budgets } },
  ]
  const takenAs = (amount: bigint): { actions: Action[] } => {
    const to = pull.counterparty ? { to: pull.counterparty } : {}
    const spends = [{ sort: 'transfer', asset, amount, ...to }] as const
    return { actions: [{ kind: 'typedData', chain: asset.chain, spends, opaque: false }] }
  }
  const selected = outflows.map((budget) => selectionOf(applied, budget))
  const findings = await withPrices(store, under(outflows), takenAs(BigInt(pull.amount)), {
    selected,
  })

  // A token does not log who used an allowance, so only the parties to the transaction are tried.
  const parties = pull.takers ? [...new Set([...pull.takers, pull.counterparty ?? ''])] : []
  const listed = await listNamesOf(store, pull.tenantId, applied.policy.lists[0] ? parties : [])
  const facts = new Facts({ listed })
  // What was counted before a spender came to be trusted does not pay for what it is given since.
  const untrusted = ({ trustedSpenders }: Budget): string[] =>
    parties.filter((party) => !trustedSpenders?.has(party, facts))
  return {
    ...given,
    budgets: new Map(outflows.map((budget) => [budget, untrusted(budget)])),
    chargesFor: (budget, amount) =>
      settledCharges(store, under([budget]), takenAs(amount), { findings, isSettled: true })
        .charges,
  }
}

async function charge(tx: Queries, cases: readonly Case[]): Promise<void> {
  const spent: Hold[] = []
  const charged: (Case & { charges: readonly Charge[] })[] = []
  for (const each of cases) {
    const [charges, memos]: [Charge[], Memo[]] = [[], []]
    for (const budget of each.budgets.keys()) {
      const drawn = await drawPrepaid(tx, each, budget, spent)
      const left = drawn.reduce((rest, { amount }) => rest - amount, BigInt(each.pull.amount))
      memos.push(...drawn)
      charges.push(...each.chargesFor(budget, left))
    }
    spent.push(...holdsOf({ charges, memos }, each.wallet))
    charged.push({ ...each, charges })
  }
  if (spent.length === 0) return
  const moves = JSON.stringify(mergeMoves(movesOf([], [], spent)))
  await tx.execute(sql`select change_budgets(null, ${moves}::jsonb)`)

  for (const { pull, wallet, charges } of charged)
    for (const each of charges) {
      const { units, seconds, limit } = each.budget
      const [usage] = await tx.execute<{ used: string }>(sql`
        select used::text from budget_usage(
          ${meterOf(each, wallet)}, ${sql.param([...units])}::text[], now() - make_interval(secs => ${seconds}))`)
      if (BigInt(usage?.used ?? 0) <= limit) continue
      const { type, data } = overrunOf(each, { reserved: '0', charged: `${totalOf(each)}` })
      const event = { type, subjectId: pull.id, walletId: wallet.id }
      await recordEvent(tx, systemOf(pull.tenantId), {
        ...event,
        data: { ...data, transferId: pull.id },
      })
    }
}

/** Takes as much of a pull as it can from allowances that a budget has counted in full. */
async function drawPrepaid(
  tx: Queries,
  { pull, wallet, applied, budgets }: Case,
  budget: Budget,
  earlier: readonly Hold[],
): Promise<Memo[]> {
  const meter = `${applied.id}/${wallet.id}`
  const credits = (budgets.get(budget) ?? []).map((spender) =>
    memoUnits.prepaid(budget, assetOfId(pull.asset), spender),
  )
  const units = [...credits, ...credits.map(memoUnits.drawn)]
  const rows = await tx.execute<{ unit: string; amount: string }>(sql`
    select unit, (total + held)::text as amount from budget_accounts
    where meter = ${meter} and unit = any (${sql.param(units)}::text[])`)
  const sumOf = (unit: string): bigint =>
    [...rows, ...earlier.filter((hold) => hold.meter === meter)]
      .filter((row) => row.unit === unit)
      .reduce((sum, { amount }) => sum + BigInt(amount), 0n)
  let left = BigInt(pull.amount)
  return credits.flatMap((prepaid) => {
    const unit = memoUnits.drawn(prepaid)
    const credit = sumOf(prepaid) - sumOf(unit)
    const amount = credit < left ? credit : left
    if (amount <= 0n) return []
    left -= amount
    return { applied, unit, amount }
  })
}
