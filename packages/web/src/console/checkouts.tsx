import { type ReactNode, use } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { byProgress } from '../shared/accepts.ts'
import { RightsContext } from '../shared/rights.ts'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { List, Loaded, useAmounts, useData, useSymbols } from '../ui/data.tsx'
import { Badge, Card, Facts, Id, Table, Time } from '../ui/parts.tsx'
import { readDecimal } from '../ui/text.ts'
import { Events } from './activity.tsx'

function NewCheckout(): ReactNode {
  const symbols = useSymbols()
  async function create(field: (name: string) => string): Promise<void> {
    const asset = field('token')
    const amount = `${readDecimal(field('amount'))} ${asset}`
    const accepts = [{ asset, amount, recipient: field('recipient') }]
    const { id } = await keyward.createCheckout({ accepts, description: field('description') })
    location.hash = `/checkouts/${id}`
  }
  return (
    <Card title="New checkout">
      <Form verb="Create checkout" act={create}>
        <div className="row">
          <Field label="Amount" name="amount" inputMode="decimal" />
          <Select label="Token" name="token" options={symbols} />
          <Field label="To address" name="recipient" placeholder="0x…" />
          <Field label="What it is for" name="description" required={false} />
        </div>
      </Form>
    </Card>
  )
}

export function Checkouts(): ReactNode {
  const { sells } = use(RightsContext)
  return (
    <>
      <Card>
        <List
          of={['checkouts']}
          read={(page) => keyward.listCheckouts({ ...page, limit: 25 })}
          empty="There is no checkout yet."
        >
          {(checkouts) => (
            <Table
              of={checkouts}
              row={({ id, reference, description, accepts, status, createdAt }) => ({
                Checkout: (
                  <a href={`#/checkouts/${id}`}>{reference || description || <Id of={id} />}</a>
                ),
                Amount: byProgress(accepts)[0]?.summary,
                Status: <Badge of={status} />,
                Time: <Time at={createdAt} />,
              })}
            />
          )}
        </List>
      </Card>
      {sells && <NewCheckout />}
    </>
  )
}

function Transfers({ transfers }: Pick<Schemas['Checkout'], 'transfers'>): ReactNode {
  const amountOf = useAmounts()
  if (transfers.length === 0) return <p className="blank">No transaction has been named.</p>
  return (
    <Table
      of={transfers}
      row={({ txHash, status, message, asset, amount, payer }) => ({
        Transaction: <code>{txHash}</code>,
        Status: <Badge of={status} />,
        Amount: asset && amount ? amountOf(asset, amount) : message,
        From: payer && <code>{payer}</code>,
      })}
    />
  )
}

export function Checkout({ id }: { id: string }): ReactNode {
  const { sells } = use(RightsContext)
  return (
    <Loaded from={useData(['checkout', id], () => keyward.getOwnCheckout(id))}>
      {({
        status,
        merchant,
        description,
        reference,
        accepts,
        payer,
        url,
        pos,
        transfers,
        expiresAt,
      }) => (
        <>
          <Card title={description || merchant} aside={<Badge of={status} />}>
            <Facts
              of={{
                Reference: reference,
                Accepts: accepts.map(({ asset, summary, recipient }) => (
                  <p key={asset}>
                    <strong>{summary}</strong> to <code>{recipient}</code>
                  </p>
                )),
                'Only from': payer && <code>{payer}</code>,
                Page: <a href={url}>{url}</a>,
                'Point of sale': pos && (
                  <>
                    <Badge of={pos.status} /> {pos.error?.message}
                  </>
                ),
                Expires: <Time at={expiresAt} />,
              }}
            />
            {sells && status === 'open' && (
              <div>
                <Button question="Cancel this checkout?" act={() => keyward.cancelCheckout(id)}>
                  Cancel checkout
                </Button>
              </div>
            )}
          </Card>
          <Card title="Transfers">
            <Transfers transfers={transfers} />
          </Card>
          <Events id={id} />
        </>
      )}
    </Loaded>
  )
}
