import { budgetsOf, type Caller, findPolicies, listNamesOf, type Wallet } from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import { assetOfId } from '@keyward/chains'
import { type Budget, Facts, type PolicyDocument } from '@keyward/policy'
import type { Sender } from '@keyward/sending'
import { inTime, KeywardError } from '@keyward/store'
import { and, eq, like, type SQL, sql } from 'drizzle-orm'
import { listAllowances } from './allowance.ts'

/* Says which live allowances get round a budget, at the moment when it begins to bind a wallet. */

/** Each wallet takes calls to nodes, and the change that is being answered has been made already. */
const [mostWallets, patienceSeconds] = [20, 8]

/** The wallets that a policy has come to bind. */
export type Reach =
  | { readonly walletIds: readonly string[] | null }
  | { readonly userId: string }
  | { readonly policyId: string }

/** The warnings for some policies that have just been attached. */
export async function warningsOnAttach(
  sender: Sender,
  caller: Caller,
  policyIds: readonly string[] | undefined,
  reach: Reach,
): Promise<string[]> {
  const policies = policyIds?.length ? await findPolicies(sender, caller, policyIds) : []
  const budgets = policies.flatMap(({ document }) => budgetsOf(document, sender.catalog))
  return warningsFor(sender, caller, budgets, reach)
}

/** The warnings for the budgets that an edit has added to a policy. The others have counted all along. */
export function warningsOnEdit(
  sender: Sender,
  caller: Caller,
  policyId: string,
  { before, after }: Record<'before' | 'after', PolicyDocument>,
): Promise<string[]> {
  const kept = new Set(budgetsOf(before, sender.catalog).flatMap(({ units }) => units))
  const added = budgetsOf(after, sender.catalog).filter(({ units }) =>
    units.some((unit) => !kept.has(unit)),
  )
  return warningsFor(sender, caller, added, { policyId })
}

function isReached(reach: Reach): SQL | undefined {
  if ('userId' in reach) return eq(wallets.userId, reach.userId)
  if ('walletIds' in reach)
    return reach.walletIds ? sql`id = any (${sql.param([...reach.walletIds])}::text[])` : undefined
  const has = sql`${reach.policyId} = any (policy_ids)`
  return sql`(${has}
    or exists (select from tenants where id = wallets.tenant_id and ${has})
    or exists (select from users where id = wallets.user_id and ${has})
    or exists (
      select from api_keys
      where tenant_id = wallets.tenant_id and user_id is null and revoked_at is null and ${has}
        and (wallet_ids is null or wallets.id = any (wallet_ids))))`
}

async function warningsFor(
  sender: Sender,
  caller: Caller,
  all: readonly Budget[],
  reach: Reach,
): Promise<string[]> {
  const budgets = all.filter(({ measure }) => measure !== 'requests')
  if (budgets.length === 0 || sender.nodes.chains.length === 0) return []
  const isWatched = sender.nodes.chains.every((chain) => sender.nodes.watchOf(chain))
  const isOne = 'walletIds' in reach && reach.walletIds?.length === 1
  // A watcher has seen every allowance of the other wallets.
  const mayHaveAny = sql`(exists (select from allowances where wallet_id = wallets.id) or exists (
    select from ledger_accounts
    where chain = any (${sql.param(sender.nodes.chains)}::text[]) and wallet_id = wallets.id
      and has_past and not is_searched))`
  const isOwn = and(eq(wallets.tenantId, caller.tenantId), like(wallets.id, 'wal%'))
  const found = await sender.db
    .select()
    .from(wallets)
    .where(and(isOwn, isReached(reach), isWatched && !isOne ? mayHaveAny : undefined))
    .orderBy(sql`not exists (select from allowances where wallet_id = wallets.id)`, wallets.id)
    .limit(mostWallets + 1)
  const advice = 'list them with `keyward allowances list`'
  const late = (): KeywardError => new KeywardError('unavailable', 'No answer')
  const lists = found.slice(0, mostWallets).map((wallet) =>
    inTime(warningsAbout(sender, wallet, budgets), patienceSeconds * 1000, late).catch(
      (error: unknown) => {
        if (!(error instanceof KeywardError)) throw error
        return [`The allowances of ${wallet.id} could not be read in time; ${advice}.`]
      },
    ),
  )
  const more = `The allowances of only ${mostWallets} wallets were checked; for the others, ${advice}.`
  return [...(await Promise.all(lists)).flat(), ...(found.length > mostWallets ? [more] : [])]
}

async function warningsAbout(
  sender: Sender,
  wallet: Wallet,
  budgets: readonly Budget[],
): Promise<string[]> {
  const { data, gaps } = await listAllowances(sender, wallet)
  const spenders = data.map(({ spender }) => spender)
  const facts = new Facts({ listed: await listNamesOf(sender, wallet.tenantId, spenders) })
  const warnings = budgets.flatMap(({ name, assets, counts, trustedSpenders }) => {
    const around = data.filter(({ asset, spender }) => {
      const { chain, reference } = assetOfId(asset)
      return (
        (assets?.hasContract(chain, reference) ?? true) && !trustedSpenders?.has(spender, facts)
      )
    })
    if (around.length === 0) return []
    const named = around
      .slice(0, 10)
      .map(({ spender, summary }) => `${spender} can take ${summary}`)
    if (around.length > named.length) named.push(`${around.length - named.length} more`)
    const advice =
      counts === 'outflow'
        ? 'What they take by themselves is charged afterwards, and cannot be stopped. Revoke them, or name them in trustedSpenders.'
        : 'Unless it has counted them, revoke them, or use counts: outflow.'
    return `Budget "${name}" does not bind the live allowances of ${wallet.id}: ${named.join('; ')}. ${advice}`
  })
  const isBudgeted = (chain: string): boolean =>
    budgets.some(({ assets }) => assets?.all.some((asset) => asset.chain === chain) ?? true)
  const unread = gaps.filter(({ chain }) => isBudgeted(chain))
  return [
    ...warnings,
    ...unread.map(
      ({ chain }) => `${wallet.id} may have allowances on ${chain} that could not be read.`,
    ),
  ]
}
