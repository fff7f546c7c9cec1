import { type ReactNode, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { Budgets, Secret } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { List, useSymbols } from '../ui/data.tsx'
import { Badge, Card, Table, Time } from '../ui/parts.tsx'
import { readDecimal } from '../ui/text.ts'

type Read = (name: string) => string

const windows = [
  ['24h', 'day'],
  ['7d', 'week'],
  ['30d', '30 days'],
] as const

function LimitFields(): ReactNode {
  const symbols = useSymbols()
  return (
    <div className="row">
      <Field label="At most" name="amount" inputMode="decimal" />
      <Select label="Token" name="token" options={symbols} />
      <Select label="Per" name="window" options={windows} />
    </div>
  )
}

function budgetOf(field: Read): {
  name: string
  assets: string[]
  limit: string
  window: string
  per: 'user'
} {
  const limit = `${readDecimal(field('amount'))} ${field('token')}`
  return {
    name: field('token'),
    assets: [field('token')],
    limit,
    window: field('window'),
    per: 'user',
  }
}

function limitsIn({ budgets = [] }: Schemas['PolicyDocument']): string {
  return (
    budgets
      .map(({ limit, count, window }) => `${limit ?? `${count} requests`} per ${window}`)
      .join(', ') || 'Rules only'
  )
}

export function Limits({ walletId }: { walletId: string }): ReactNode {
  return (
    <>
      <Budgets walletId={walletId} />
      <Card title="Your own limits">
        <List
          of={['own policies']}
          read={() => keyward.listOwnPolicies()}
          empty="You have set none. A limit can only tighten what the app allows."
        >
          {(policies) => (
            <Table
              of={policies}
              row={({ id, document }) => ({
                Limit: limitsIn(document),
                Actions: <Button act={() => keyward.deleteOwnPolicy(id)}>Remove</Button>,
              })}
            />
          )}
        </List>
        <Form
          verb="Add limit"
          act={(field) => keyward.createOwnPolicy({ name: 'My limit', budgets: [budgetOf(field)] })}
        >
          <LimitFields />
        </Form>
      </Card>
    </>
  )
}

export function Grants({ walletId }: { walletId: string }): ReactNode {
  const [secret, setSecret] = useState<string>()
  async function grant(field: Read): Promise<void> {
    const name = field('name')
    // Without these bounds on fees, a bot could burn the wallet's coin in tips.
    const match = { assets: [field('token')], maxFee: '0.002 ETH' }
    const rules = [{ name: 'spend', effect: 'allow' as const, match }]
    const pace = { name: 'pace', count: 20, window: field('window') }
    const policy = { name, rules, budgets: [budgetOf(field), pace] }
    setSecret(
      (
        await keyward.createGrant({
          name,
          policy,
          walletIds: [walletId],
          expiresIn: field('lasts'),
        })
      ).key,
    )
  }
  return (
    <Card title="Keys for bots">
      <List
        of={['grants']}
        read={(page) => keyward.listGrants(page)}
        empty="No bot can use your wallet."
      >
        {(grants) => (
          <Table
            of={grants}
            row={({ id, name, policy, revokedAt, expiresAt }) => ({
              Bot: name,
              Limit: limitsIn(policy),
              Until: <Time at={expiresAt} />,
              Actions: revokedAt ? (
                <Badge of="revoked" />
              ) : (
                <Button act={() => keyward.revokeGrant(id)}>Revoke</Button>
              ),
            })}
          />
        )}
      </List>
      <Form verb="Create key" act={grant}>
        <div className="row">
          <Field label="Name of the bot" name="name" />
          <Select label="Lasts one" name="lasts" options={windows.slice(0, 2)} />
        </div>
        <LimitFields />
        <p className="quiet">
          It gets 20 requests in that time, each with a fee of at most 0.002 of the chain's coin.
        </p>
      </Form>
      <Secret text={secret} />
    </Card>
  )
}
