import { Fragment, type ReactNode } from 'react'
import { words } from './text.ts'

const tones = {
  good: /^(completed|succeeded|paid|received|active|verified|authenticated|allow|delivered|healthy)$/,
  bad: /^(denied|deny|refused|reorged|rejected|failed|reverted|frozen|failing|behind)$/,
  quiet: /^(cancelled|expired|disconnected|revoked|idle|off|never_used|not_sent)$/,
}

export function Badge({ of }: { of: string }): ReactNode {
  const [tone = 'wait'] = Object.entries(tones).find(([, names]) => names.test(of)) ?? []
  return <span className={`badge ${tone}`}>{words(of)}</span>
}

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export function Time({ at }: { at: string | null | undefined }): ReactNode {
  return (
    at && (
      <time className="quiet" dateTime={at} title={at}>
        {dates.format(new Date(at))}
      </time>
    )
  )
}

/** An id, cut down to the end in which ids differ. Addresses are never cut. */
export function Id({ of, to }: { of: string; to?: string }): ReactNode {
  const short = (
    <code className="short" title={of}>
      {of.length > 20 ? `${of.slice(0, 4)}…${of.slice(-6)}` : of}
    </code>
  )
  return to ? <a href={`#/${to}/${of}`}>{short}</a> : short
}

export function Card({
  title,
  aside,
  children,
}: {
  title?: string
  aside?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <section className="card">
      {title && (
        <div className="row spread">
          <h2>{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </section>
  )
}

/** Names with their values. A name without one is left out. */
export function Facts({ of }: { of: Readonly<Record<string, ReactNode>> }): ReactNode {
  const known = Object.entries(of).filter(([, value]) => value || value === 0)
  return (
    <dl className="facts">
      {known.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  )
}

/** `row` gives a row's cells by their headings. */
export function Table<Item>({
  of,
  row,
}: {
  of: readonly Item[]
  row(item: Item): Record<string, ReactNode>
}): ReactNode {
  const rows = of.map((item, place) => ({
    key: (item as { id?: string }).id ?? place,
    cells: row(item),
  }))
  const headings = Object.keys(rows[0]?.cells ?? {})
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, cells }) => (
          <tr key={key}>
            {headings.map((heading) => (
              <td key={heading}>{cells[heading]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
