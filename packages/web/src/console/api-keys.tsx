import { type ReactNode, use, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { RightsContext } from '../shared/rights.ts'
import { Secret } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { List } from '../ui/data.tsx'
import { Badge, Card, Table, Time } from '../ui/parts.tsx'
import { words } from '../ui/text.ts'

const roles = ['viewer', 'approver', 'signer', 'admin'].map((role) => [role, words(role)] as const)

const ownWarning = ' You are signed in with it, so make sure that you have another admin key.'

export function ApiKeys(): ReactNode {
  const { id: ownId } = use(RightsContext)
  const [secret, setSecret] = useState<string>()
  async function create(field: (name: string) => string): Promise<void> {
    const role = field('role') as Schemas['ApiKey']['role']
    const walletIds = field('wallets').match(/[^\s,]+/g)
    setSecret(
      (await keyward.createApiKey({ name: field('name'), role, ...(walletIds && { walletIds }) }))
        .key,
    )
  }
  return (
    <>
      <Card>
        <List of={['keys']} read={(page) => keyward.listApiKeys(page)} empty="There is no key.">
          {(keys) => (
            <Table
              of={keys}
              row={({ id, name, role, walletIds, revokedAt, expiresAt, createdAt }) => ({
                Name: name,
                Role: words(role),
                Wallets: walletIds ? `${walletIds.length} named` : 'All',
                State: (
                  <Badge
                    of={
                      revokedAt
                        ? 'revoked'
                        : expiresAt && new Date(expiresAt) < new Date()
                          ? 'expired'
                          : 'active'
                    }
                  />
                ),
                Created: <Time at={createdAt} />,
                Actions: !revokedAt && (
                  <Button
                    question={`Revoke "${name}" for good?${id === ownId ? ownWarning : ''}`}
                    act={() => keyward.revokeApiKey(id)}
                  >
                    Revoke
                  </Button>
                ),
              })}
            />
          )}
        </List>
      </Card>
      <Card title="New key">
        <Form verb="Create key" act={create}>
          <div className="row">
            <Field label="Name" name="name" />
            <Select label="Role" name="role" options={roles} />
            <Field
              label="Only these wallet ids"
              name="wallets"
              required={false}
              placeholder="All wallets"
            />
          </div>
        </Form>
        <Secret text={secret} />
      </Card>
    </>
  )
}
