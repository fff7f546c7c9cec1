import {
  type Action,
  assetId,
  assetOfId,
  type Effects,
  type Flow,
  type Intent,
  type Spend,
  Unsimulated,
} from '@keyward/chains'
import type { Subject } from './context.ts'
import type { Facts, Findings } from './facts.ts'

/** A stored flow as a spend. */
export function spendOf({ asset, amount, party, into }: Flow, sort: Spend['sort']): Spend {
  return {
    ...{ sort, asset: assetOfId(asset), amount: BigInt(amount) },
    ...(party && { to: party }),
    ...(into && { into: assetOfId(into) }),
  }
}

function flowOf({ asset, amount, to, into }: Spend): Flow {
  return { asset: assetId(asset), amount: `${amount}`, party: to, into: into && assetId(into) }
}

/** What the wallet sends and approves in some transactions. */
export function spendsIn(all: readonly Effects[]): Spend[] {
  return all.flatMap(({ sent, approvals }) => [
    ...sent.map((flow) => spendOf(flow, 'transfer')),
    ...approvals.map((flow) => spendOf(flow, 'allowance')),
  ])
}

/** What an action that Keyward understands does, by its own bytes. */
function decodedEffects({ spends }: Action): Effects {
  const of = (sort: Spend['sort']): Flow[] =>
    spends.filter((each) => each.sort === sort).map(flowOf)
  return { sent: of('transfer'), approvals: of('allowance'), received: [], passed: [] }
}

/** Why no simulation can speak for an action, if it is not a transaction. */
export const unsent: Unsimulated = new Unsimulated(
  'unsent',
  'Keyward only signs it, and it can be used at any later time, so no simulation speaks for it',
)

/**
 * What one action does. Calls that go out one by one are judged one by one, since the later ones
 * can be cancelled. Those that go as one transaction share their effects.
 */
export function effectsOf({ action, intent, facts }: Subject): Effects | Error {
  if (action.unbounded) return new Error('it may move anything that the wallet has')
  const outcome = action.kind === 'transaction' ? facts.simulation() : unsent
  if (outcome instanceof Unsimulated)
    return action.opaque || outcome.kind === 'failed' ? outcome : decodedEffects(action)
  const calls = intent.actions.filter(({ kind }) => kind === 'transaction')
  return outcome[outcome.length === calls.length ? calls.indexOf(action) : 0] as Effects
}

/** All that a request's simulation has the wallet send and approve. */
export function simulatedSpends(facts: Facts): Spend[] {
  return spendsIn(facts.found.effects ?? [])
}

/** An action with the spends that a rule has declared for it. Its own value is not counted twice. */
export function withDeclared(action: Action, declared: readonly Flow[]): Action {
  const decoded = action.spends.filter(({ isDeclared }) => !isDeclared)
  const added = declared.flatMap((flow): Spend[] => {
    const spend = spendOf(flow, 'transfer')
    const same = decoded.filter(({ asset }) => assetId(asset) === flow.asset)
    const amount = same.reduce((left, each) => left - each.amount, spend.amount)
    return amount > 0n || same.length === 0 ? [{ ...spend, amount, isDeclared: true }] : []
  })
  return { ...action, spends: [...decoded, ...added], isDeclared: true }
}

/** An intent with what policies have made of it: its declared spends, and its calls by name. */
export function informed(intent: Intent, { declared, calls }: Findings): Intent {
  if (!declared && !calls) return intent
  const actions = intent.actions.map((action, index) => {
    const flows = declared?.[index]
    return flows ? withDeclared(action, flows) : action
  }) as [Action, ...Action[]]
  const named = (text: string): string =>
    (calls ?? []).reduce((line, { action, name }) => {
      const unread = intent.actions[action]?.unreadAs
      return unread ? line.replace(unread, () => `Call ${name} on`) : line
    }, text)
  const lines = intent.calls && { calls: intent.calls.map(named) }
  return { ...intent, actions, summary: named(intent.summary), ...lines }
}
