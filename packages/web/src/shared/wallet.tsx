import { type ReactNode, use } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { Button } from '../ui/act.tsx'
import { List, useAmounts } from '../ui/data.tsx'
import { Badge, Card, Id, Table, Time } from '../ui/parts.tsx'
import { dollars, units } from '../ui/text.ts'
import { outcomeOf } from './outcome.ts'
import { RequestActions } from './request.tsx'
import { RightsContext } from './rights.ts'

/* The parts of a wallet that its owner and an operator both see. */

export function Balances({ walletId }: { walletId: string }): ReactNode {
  return (
    <Card title="Balances">
      <List
        of={['balances', walletId]}
        seconds={15}
        read={() => keyward.listBalances(walletId)}
        empty="No chain has a node, so balances cannot be read."
      >
        {(balances) => (
          <Table
            of={balances}
            row={({ amount, decimals, symbol, chainName, usd }) => ({
              Amount:
                amount === null ? (
                  <span className="quiet">{symbol} could not be read</span>
                ) : (
                  <strong>
                    {units(amount, decimals)} {symbol}
                  </strong>
                ),
              ...(balances.some((each) => Number(each.usd) > 0) && { Worth: usd && dollars(usd) }),
              Chain: chainName,
            })}
          />
        )}
      </List>
    </Card>
  )
}

export function Gauge({ gauge }: { gauge: Schemas['Budget'] }): ReactNode {
  const { budget, policy, assets, limit, used, remaining, frees, freesAt, window } = gauge
  const amountOf = useAmounts()
  const say = (amount: string): string =>
    gauge.currency
      ? dollars(`${Number(amount) / 1e6}`)
      : assets?.[0]
        ? amountOf(assets[0], amount)
        : `${amount} requests`
  const title = (
    <strong>
      {policy}: {budget}
    </strong>
  )
  if (gauge.per === 'recipient' && !gauge.recipient)
    return (
      <p className="row spread">
        {title}
        <span>
          {say(limit)} per {window} for each recipient
        </span>
      </p>
    )
  const share = BigInt(limit) > 0n ? Number((BigInt(used) * 100n) / BigInt(limit)) : 100
  return (
    <div>
      <p className="row spread">
        {title}
        <span>
          {say(used)} of {say(limit)} per {window}
        </span>
      </p>
      <meter
        aria-label={`${budget}, used`}
        value={share}
        max={100}
        low={80}
        high={99}
        optimum={0}
      />
      <p className="quiet">
        {say(remaining)} left
        {frees && (
          <>
            . {say(frees)} frees up <Time at={freesAt} />
          </>
        )}
      </p>
    </div>
  )
}

export function Budgets({ walletId }: { walletId: string }): ReactNode {
  return (
    <Card title="Budgets">
      <List
        of={['budgets', walletId]}
        read={() => keyward.listBudgets(walletId)}
        empty="No budget limits this wallet."
      >
        {(gauges) =>
          gauges.map((gauge) => <Gauge key={gauge.policyId + gauge.budget} gauge={gauge} />)
        }
      </List>
    </Card>
  )
}

export function Requests({
  query,
  empty,
  hasActions,
}: {
  query: Schemas['ListRequestsQuery']
  empty: string
  hasActions?: boolean
}): ReactNode {
  return (
    <List
      of={['requests', query]}
      read={(page) => keyward.listRequests({ limit: 25, ...query, ...page })}
      empty={empty}
    >
      {(requests) => (
        <Table
          of={requests}
          row={(request) => ({
            Request: <a href={`#/activity/${request.id}`}>{request.summary}</a>,
            Status: <Badge of={outcomeOf(request)} />,
            ...(hasActions
              ? { Actions: <RequestActions request={request} /> }
              : { Through: <Id of={request.source} /> }),
            Time: <Time at={request.createdAt} />,
          })}
        />
      )}
    </List>
  )
}

export function Dapps({ walletId }: { walletId: string }): ReactNode {
  const { controls } = use(RightsContext)
  return (
    <Card title="Dapp sessions">
      <List
        of={['dapps', walletId]}
        read={(page) => keyward.listConnections({ ...page, walletId, status: 'active' })}
        empty="No dapp is connected."
      >
        {(connections) => (
          <Table
            of={connections}
            row={({ id, dapp, origin, expiresAt, pairedBy }) => ({
              Dapp: (
                <>
                  <strong>{dapp?.name}</strong> {origin?.url}
                </>
              ),
              Origin: <Badge of={origin?.verified ? 'verified' : 'unverified'} />,
              Until: <Time at={expiresAt} />,
              Actions: controls(pairedBy) && (
                <Button act={() => keyward.disconnect(id)}>Disconnect</Button>
              ),
            })}
          />
        )}
      </List>
    </Card>
  )
}

/** A secret that the server gives once. */
export function Secret({ text }: { text: string | undefined }): ReactNode {
  return (
    text && (
      <p role="status" className="notice good">
        Copy this key now. It is not shown again: <code>{text}</code>
      </p>
    )
  )
}
