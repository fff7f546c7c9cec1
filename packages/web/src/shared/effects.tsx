import type { ReactNode } from 'react'
import type { Schemas } from '../client.ts'
import { useAmounts } from '../ui/data.tsx'
import { dollars } from '../ui/text.ts'

/* What a request moves, for the person who has to judge it. */

type Names = Schemas['Explanation']['names']

/** A whole address, with what the lists call it. */
export function Party({
  address,
  names = [],
}: {
  address: string
  names?: Names | undefined
}): ReactNode {
  const own = names.filter((name) => name.address === address)
  return (
    <>
      {own.map(({ list, label }) => (
        <span key={list}>
          {label && <strong>{label} </strong>}
          <span className="quiet">(list {list})</span>{' '}
        </span>
      ))}
      <code>{address}</code>
    </>
  )
}

export function Amount({
  of,
}: {
  of: Pick<Schemas['Flow'], 'asset' | 'amount'> & { usd?: string | null | undefined }
}): ReactNode {
  const amountOf = useAmounts()
  return (
    <>
      <strong>{amountOf(of.asset, of.amount)}</strong>
      {of.usd && <span className="quiet"> {dollars(of.usd)}</span>}
    </>
  )
}

/** The facts of a request's effects, by their headings. */
export function effectFacts(
  effects: Schemas['Request']['effects'],
  names: Names | undefined,
): Record<string, ReactNode> {
  if (!effects) return {}
  const { isMined, sent, received, approvals, passed } = effects
  const flows = (all: readonly Schemas['Flow'][], word: string): ReactNode =>
    all.length > 0 &&
    all.map((flow, place) => (
      <p key={place}>
        <Amount of={flow} />
        {flow.party && (
          <>
            {' '}
            {word} <Party address={flow.party} names={names} />
          </>
        )}
      </p>
    ))
  return {
    [isMined ? 'Sent' : 'Would send']: flows(sent, 'to') || 'Nothing',
    [isMined ? 'Received' : 'Would receive']: flows(received, 'from') || 'Nothing',
    [isMined ? 'Approved' : 'Would approve']: flows(approvals, 'for'),
    'Others get': flows(passed, 'to'),
  }
}

/** Every value among some arguments, under its path. */
function leavesOf(value: unknown, path: string): [string, string][] {
  if (typeof value !== 'object' || !value) return [[path, `${value}`]]
  return Object.entries(value).flatMap(([name, each]) =>
    leavesOf(each, Array.isArray(value) ? `${path}[${name}]` : path ? `${path}.${name}` : name),
  )
}

/** A call's function and arguments. `known` has names for addresses that no list has, such as tokens'. */
export function Call({
  of: { name, args },
  names,
  known,
}: {
  of: NonNullable<Schemas['Request']['decoded']>[number]
  names: Names | undefined
  known: ReadonlyMap<string, string>
}): ReactNode {
  return (
    <div>
      <p>
        <strong>{name}</strong>
      </p>
      {args === undefined && <p className="quiet">Its arguments are too long to show here.</p>}
      {leavesOf(args ?? {}, '').map(([path, value]) => (
        <p key={path}>
          <span className="quiet">{path}</span>{' '}
          {known.has(value) && <strong>{known.get(value)} </strong>}
          <Party address={value} names={names} />
        </p>
      ))}
    </div>
  )
}
