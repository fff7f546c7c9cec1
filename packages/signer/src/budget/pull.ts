import { systemOf } from '@keyward/admin'
import { assetOfId } from '@keyward/chains'
import { type Applied, type Charge, memoUnits, selectionOf } from '@keyward/policy'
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
  chargesFor(amount: bigint): readonly Charge[]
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

async function caseOf(store: PolicyStore, given: Omit<Case, 'chargesFor'>): Promise<Case> {
  const { pull, applied } = given
  const { outflows } = applied.policy
  const counting = { ...applied, policy: { ...applied.policy, budgets: outflows } }
  const asset = assetOfId(pull.asset)
  const takenAs = (amount: bigint) => {
    const to = pull.counterparty ? { to: pull.counterparty } : {}
    const spends = [{ sort: 'transfer', asset, amount, ...to }] as const
    return { actions: [{ kind: 'typedData', chain: asset.chain, spends, opaque: false }] as const }
  }
  // A budget for some requests only has to count what the spenders that it trusts take.
  const selected = outflows.flatMap((budget) =>
    budget.trustedSpenders ? selectionOf(applied, budget) : [],
  )
  const findings = await withPrices(store, [counting], takenAs(BigInt(pull.amount)), { selected })
  const chargesFor = (amount: bigint): readonly Charge[] =>
    settledCharges(store, [counting], takenAs(amount), { findings, isSettled: true }).charges
  return { ...given, chargesFor }
}

async function charge(tx: Queries, cases: readonly Case[]): Promise<void> {
  const spent: Hold[] = []
  const charged: (Case & { charges: readonly Charge[] })[] = []
  for (const each of cases) {
    const drawn = await drawPrepaid(tx, each, spent)
    const left = drawn.reduce((rest, { amount }) => rest - BigInt(amount), BigInt(each.pull.amount))
    const charges = each.chargesFor(left)
    spent.push(...drawn, ...holdsOf({ charges, memos: [] }, each.wallet))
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

/**
 * Takes as much of a pull as it can from allowances that the policy has counted in full. A token
 * does not log who used an allowance, so only those of the parties to the transaction are tried.
 */
async function drawPrepaid(
  tx: Queries,
  { pull, wallet, applied }: Case,
  earlier: readonly Hold[],
): Promise<Hold[]> {
  // What the wallet's own key has sent, or what has vanished, used no allowance.
  if (!pull.takers) return []
  const meter = `${applied.id}/${wallet.id}`
  const spenders = [...new Set([...pull.takers, pull.counterparty ?? ''])]
  const unitsOf = (spender: string): [string, string] => [
    memoUnits.prepaid(pull.asset, spender),
    memoUnits.drawn(pull.asset, spender),
  ]
  const rows = await tx.execute<{ unit: string; amount: string }>(sql`
    select unit, (total + held)::text as amount from budget_accounts
    where meter = ${meter} and unit = any (${sql.param(spenders.flatMap(unitsOf))}::text[])`)
  const sumOf = (unit: string): bigint =>
    [...rows, ...earlier.filter((hold) => hold.meter === meter)]
      .filter((row) => row.unit === unit)
      .reduce((sum, { amount }) => sum + BigInt(amount), 0n)
  let left = BigInt(pull.amount)
  return spenders.flatMap((spender) => {
    const [prepaid, drawn] = unitsOf(spender)
    const credit = sumOf(prepaid) - sumOf(drawn)
    const amount = credit < left ? credit : left
    if (amount <= 0n) return []
    left -= amount
    return { meter, unit: drawn, amount: `${amount}` }
  })
}
