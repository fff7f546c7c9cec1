import { type ReactNode, use, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { RequestCard } from '../shared/request.tsx'
import { RightsContext } from '../shared/rights.ts'
import { Requests } from '../shared/wallet.tsx'
import { Button, Field, Select } from '../ui/act.tsx'
import { List } from '../ui/data.tsx'
import { Card, Id, Time } from '../ui/parts.tsx'
import { words } from '../ui/text.ts'
import { exportRequests, exportTransfers } from './exports.ts'

type Query = Schemas['ListRequestsQuery']

const statuses =
  'pending_approval queued submitted completed denied rejected failed cancelled expired'

export function Activity(): ReactNode {
  const [fields, setFields] = useState<Record<string, string>>({})
  const set = (name: keyof Query, value: string): void => setFields({ ...fields, [name]: value })
  const query: Query = Object.fromEntries(Object.entries(fields).filter(([, value]) => value))
  const choices = (names: string): [string, string][] => [
    ['', 'Any'],
    ...names.split(' ').map((name): [string, string] => [name, words(name)]),
  ]
  const midnight = (day: string): string =>
    /^\d{4}-/.test(day) ? new Date(`${day}T00:00`).toISOString() : ''
  return (
    <Card>
      <div className="row">
        <Field
          label="Search"
          type="search"
          maxLength={200}
          placeholder="Words, an address or an id"
          onChange={({ target }) => set('search', target.value.trim())}
        />
        <Select
          label="Status"
          options={choices(statuses)}
          onPick={(value) => set('status', value)}
        />
        <Select
          label="Through"
          options={choices('api rpc walletconnect pay')}
          onPick={(value) => set('source', value)}
        />
        <Field
          label="Since"
          type="date"
          onChange={({ target }) => set('since', midnight(target.value))}
        />
        <Button act={() => exportRequests(query)}>Export CSV</Button>
        <Button act={() => exportTransfers(query.since)}>Export transfers</Button>
      </div>
      <Requests query={query} empty="No request matches." />
    </Card>
  )
}

/** What has happened to a request or a checkout, the first event first. */
export function Events({ id }: { id: string }): ReactNode {
  if (!use(RightsContext).inspects) return null
  return (
    <Card title="Timeline">
      <List
        of={['events', id]}
        read={(page) => keyward.listEvents({ ...page, subjectId: id })}
        empty="Its events are no longer kept."
      >
        {(events) => (
          <ol className="timeline">
            {events.toReversed().map(({ id: eventId, type, actor, createdAt }) => (
              <li key={eventId}>
                <strong>
                  {words(
                    type.replace(/^(request|checkout)\./, '').replace('pos.', 'Point of sale: '),
                  )}
                </strong>
                <p className="quiet">
                  <Time at={createdAt} />, in a step of <Id of={actor} />
                </p>
              </li>
            ))}
          </ol>
        )}
      </List>
    </Card>
  )
}

export function Timeline({ id }: { id: string }): ReactNode {
  return (
    <>
      <RequestCard id={id} />
      <Events id={id} />
    </>
  )
}
