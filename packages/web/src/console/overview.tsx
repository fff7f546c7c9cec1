import type { ReactNode } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { Gauge } from '../shared/wallet.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Badge, Card, Id, Table } from '../ui/parts.tsx'
import { words } from '../ui/text.ts'

type Data = Schemas['Overview']

const outcomes = [
  ['completed', 'good'],
  ['open', 'wait'],
  ['refused', 'quiet'],
  ['failed', 'bad'],
] as const

function Chart({ hours }: Pick<Data, 'hours'>): ReactNode {
  const most = Math.max(
    1,
    ...hours.map((hour) => outcomes.reduce((sum, [name]) => sum + hour[name], 0)),
  )
  const bars = hours.flatMap((hour, place) => {
    let top = 100
    return outcomes.map(([name, tone]) => {
      const height = (hour[name] / most) * 100
      top -= height
      return (
        <rect
          key={hour.at + name}
          className={tone}
          x={place * 10 + 1}
          y={top}
          width={8}
          height={height}
        >
          <title>{`${new Date(hour.at).toLocaleTimeString()}: ${hour[name]} ${name}`}</title>
        </rect>
      )
    })
  })
  return (
    <>
      <dl className="figures">
        {outcomes.map(([name, tone]) => (
          <div key={name}>
            <dt className={tone}>{words(name)}</dt>
            <dd className="figure">
              {hours.reduce((sum, hour) => sum + hour[name], 0).toLocaleString()}
            </dd>
          </div>
        ))}
      </dl>
      <svg
        className="chart"
        viewBox="0 0 240 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`Requests by hour, up to ${most}`}
      >
        {bars}
      </svg>
      <p className="row spread quiet">
        <span>24 hours ago</span>
        <span>Now</span>
      </p>
    </>
  )
}

function healthOf({
  providers,
  sweeperLagSeconds: lag,
  relayWorkers,
  watchers,
}: Data): [string, string, string][] {
  return [
    ...providers.map(({ name, signed, outages }): [string, string, string] => [
      `Provider ${name}`,
      outages > 0 ? 'failing' : signed > 0 ? 'healthy' : 'idle',
      `${signed} signed, ${outages} failed in the last hour`,
    ]),
    ['Background work', lag > 120 ? 'behind' : 'healthy', `${Math.round(lag)} s behind`],
    ...watchers.map(({ chain, secondsBehind, isLate }): [string, string, string] => [
      `Ledger of ${chain}`,
      isLate ? 'behind' : 'healthy',
      `${secondsBehind} s behind${isLate ? ', so deposits are not being told' : ''}`,
    ]),
    ['Relay', relayWorkers > 0 ? 'healthy' : 'off', `Workers alive: ${relayWorkers}`],
  ]
}

export function Overview(): ReactNode {
  return (
    <Loaded from={useData(['overview'], () => keyward.getOverview(), 15)}>
      {(data) => (
        <>
          {data.waiting > 0 && (
            <p className="notice wait">
              <a href="#/approvals">{data.waiting} waiting for approval</a>
            </p>
          )}
          <Card title="Requests in the last 24 hours">
            <Chart hours={data.hours} />
          </Card>
          <div className="columns">
            <Card title="Budgets nearly used">
              {data.budgets.length === 0 && <p className="blank">None is past 80%.</p>}
              {data.budgets.map(({ walletId, gauge }) => (
                <div key={walletId + gauge.policyId + gauge.budget}>
                  <Gauge gauge={gauge} />
                  <Id of={walletId} to="wallets" />
                </div>
              ))}
            </Card>
            <Card title="Health">
              <Table
                of={healthOf(data)}
                row={([part, state, detail]) => ({
                  Part: part,
                  State: <Badge of={state} />,
                  Detail: <span className="quiet">{detail}</span>,
                })}
              />
            </Card>
          </div>
          <Card title="Stuck transactions">
            {data.stuck.length === 0 ? (
              <p className="blank">None is blocked, or has waited for over five minutes.</p>
            ) : (
              <Table
                of={data.stuck}
                row={({ id, summary, obstacle }) => ({
                  Request: <a href={`#/activity/${id}`}>{summary}</a>,
                  Obstacle: <Badge of={obstacle ?? 'not mined'} />,
                })}
              />
            )}
          </Card>
        </>
      )}
    </Loaded>
  )
}
