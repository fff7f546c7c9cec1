import { type ReactNode, use, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { families } from '../families/index.ts'
import { RightsContext } from '../shared/rights.ts'
import { Balances, Budgets, Dapps, Requests } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { List, Loaded, useData } from '../ui/data.tsx'
import { Badge, Card, Facts, Id, Table, Time } from '../ui/parts.tsx'
import { visible } from '../ui/text.ts'

/** The operator's policies, as ids with their names. */
function usePolicies(): [string, string][] {
  const { data } = useData(['policy names'], () => keyward.listPolicies({ limit: 100 }), 0)
  return (
    data?.data.flatMap(({ id, name, userId }) =>
      userId ? [] : [[id, name ?? id] as [string, string]],
    ) ?? []
  )
}

function NewWallet(): ReactNode {
  const policies = usePolicies()
  async function create(field: (name: string) => string): Promise<void> {
    const { id } = await keyward.createWallet({
      type: field('type'),
      label: field('label'),
      policyIds: [field('policy')],
    })
    location.hash = `/wallets/${id}`
  }
  return (
    <Card title="New wallet">
      <Form verb="Create wallet" act={create}>
        <div className="row">
          <Field label="Label" name="label" />
          <Select
            label="Chains"
            name="type"
            options={families.map(({ type, label }) => [type, label])}
          />
          <Select label="Policy" name="policy" options={policies} />
        </div>
      </Form>
    </Card>
  )
}

export function Wallets({ userId }: { userId?: string }): ReactNode {
  const { manages } = use(RightsContext)
  const [text, setText] = useState('')
  const query = {
    ...(userId && { userId }),
    ...(text &&
      (families.some((family) => family.looksLikeAddress(text))
        ? { address: text }
        : { label: text })),
  }
  return (
    <>
      <Card>
        <Field
          label="Find by whole address or label"
          type="search"
          onChange={({ target }) => setText(target.value.trim())}
        />
        <List
          of={['wallets', query]}
          read={(page) => keyward.listWallets({ limit: 25, ...query, ...page })}
          empty="There is no such wallet."
        >
          {(wallets) => (
            <Table
              of={wallets}
              row={({ id, label, address, provider, frozen, createdAt }) => ({
                Wallet: <a href={`#/wallets/${id}`}>{label ?? <Id of={id} />}</a>,
                Address: <code>{address}</code>,
                Provider: provider,
                State: <Badge of={frozen ? 'frozen' : 'active'} />,
                Created: <Time at={createdAt} />,
              })}
            />
          )}
        </List>
      </Card>
      {manages && !userId && <NewWallet />}
    </>
  )
}

function Attached({ wallet: { id, policyIds } }: { wallet: Schemas['Wallet'] }): ReactNode {
  const { manages } = use(RightsContext)
  const policies = usePolicies()
  const names = new Map(policies)
  const others = policies.filter(([each]) => !policyIds.includes(each))
  const [warnings, setWarnings] = useState<string[]>()
  const edit = async (change: (ids: string[]) => string[]): Promise<void> => {
    const policyIds = change((await keyward.getWallet(id)).policyIds)
    setWarnings(visible((await keyward.updateWallet(id, { policyIds })).warnings))
  }
  return (
    <Card title="Policies">
      {warnings?.map((warning) => (
        <p key={warning} role="status" className="notice wait">
          {warning}
        </p>
      ))}
      {policyIds.length === 0 && <p className="blank">It has no policy of its own.</p>}
      {policyIds.map((each) => (
        <div key={each} className="row spread">
          <a href={`#/policies/${each}`}>{names.get(each) ?? each}</a>
          {manages && (
            <Button
              question="Detach it? Its limits will no longer apply."
              act={() => edit((ids) => ids.filter((other) => other !== each))}
            >
              Detach
            </Button>
          )}
        </div>
      ))}
      {manages && others.length > 0 && (
        <Form verb="Attach" act={(field) => edit((ids) => [...ids, field('policy')])}>
          <Select label="Another policy" name="policy" options={others} />
        </Form>
      )}
    </Card>
  )
}

export function Wallet({ id }: { id: string }): ReactNode {
  const { manages, inspects } = use(RightsContext)
  return (
    <Loaded from={useData(['wallet', id], () => keyward.getWallet(id))}>
      {(wallet) => (
        <>
          <Card
            title={wallet.label ?? 'Wallet'}
            aside={
              manages && (
                <Button
                  {...(wallet.frozen && { question: 'Let this wallet sign again?' })}
                  act={() =>
                    wallet.frozen ? keyward.unfreezeWallet(id) : keyward.freezeWallet(id)
                  }
                >
                  {wallet.frozen ? 'Unfreeze' : 'Freeze'}
                </Button>
              )
            }
          >
            <Facts
              of={{
                Address: <code>{wallet.address}</code>,
                Id: <code>{id}</code>,
                State: <Badge of={wallet.frozen ? 'frozen' : 'active'} />,
                Provider: wallet.provider,
                User: wallet.userId && <Id of={wallet.userId} to="users" />,
              }}
            />
          </Card>
          <div className="columns">
            <Balances walletId={id} />
            <Budgets walletId={id} />
          </div>
          <div className="columns">
            {inspects && <Attached wallet={wallet} />}
            <Dapps walletId={id} />
          </div>
          <Card title="Queue">
            <Requests
              hasActions
              query={{ walletId: id, status: 'submitted' }}
              empty="No transaction is in flight."
            />
            <Requests
              hasActions
              query={{ walletId: id, status: 'queued' }}
              empty="None is waiting for its turn."
            />
          </Card>
          <Card title="Activity">
            <Requests query={{ walletId: id, limit: 10 }} empty="It has had no request yet." />
          </Card>
        </>
      )}
    </Loaded>
  )
}
