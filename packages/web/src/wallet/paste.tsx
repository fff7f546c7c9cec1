import { type ReactNode, useState } from 'react'
import { keyward, type Schemas } from '../client.ts'
import { Button, Field, Form } from '../ui/act.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Badge, Card, Facts, Time } from '../ui/parts.tsx'
import { units } from '../ui/text.ts'

function Proposal({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useData(['connection', id], () => keyward.getConnection(id), 1)}>
      {({ status, dapp, origin, chains, methods, proposal, reason }) => (
        <>
          <div className="row spread">
            <h3>{dapp?.name ?? 'Waiting for the dapp'}</h3>
            <Badge of={status} />
          </div>
          {origin?.verified === false && (
            <p className="notice wait">Unverified origin: any site can claim to be {origin.url}.</p>
          )}
          <Facts
            of={{
              Site: origin?.url,
              Chains: chains.join(', '),
              'May ask for': methods.join(', '),
              'Signs in to': proposal?.signIn?.domain,
              Statement: proposal?.signIn?.statement,
              'Grants rights to': proposal?.signIn?.resources?.join(' '),
              Reason: reason?.message,
            }}
          />
          {status === 'proposed' && (
            <div className="row">
              <Button isPrimary act={() => keyward.approveConnection(id)}>
                Connect
              </Button>
              <Button act={() => keyward.rejectConnection(id)}>Reject</Button>
            </div>
          )}
        </>
      )}
    </Loaded>
  )
}

function BuyerData({
  id,
  asked: { url, fields },
}: {
  id: string
  asked: NonNullable<Schemas['Payment']['collectData']>
}): ReactNode {
  if (url) {
    return (
      <>
        <p>
          The merchant needs some details.{' '}
          <a href={url} target="_blank" rel="noreferrer noopener">
            Fill in the form at {new URL(url).host}
          </a>
          , and come back.
        </p>
        <div className="row">
          <Button isPrimary act={() => keyward.submitPaymentData(id)}>
            I have sent the form
          </Button>
        </div>
      </>
    )
  }
  const give = (field: (name: string) => string): Promise<unknown> =>
    keyward.submitPaymentData(id, {
      fields: Object.fromEntries(fields.map((each) => [each.id, field(each.id)])),
    })
  return (
    <Form verb="Send details" act={give}>
      {fields.map(({ id: name, name: label, type, required }) => (
        <Field
          key={name}
          {...{ name, label, required }}
          {...(type === 'checkbox'
            ? { type, value: 'true' }
            : { type: type === 'date' ? type : 'text' })}
        />
      ))}
    </Form>
  )
}

function Bill({ id }: { id: string }): ReactNode {
  return (
    <Loaded from={useData(['payment', id], () => keyward.getPayment(id), 1)}>
      {({ status, merchant, price, options, chosen, collectData, error, expiresAt, txId }) => (
        <>
          <div className="row spread">
            <h3>{merchant?.name ?? 'Payment'}</h3>
            <Badge of={status} />
          </div>
          {price?.decimals !== undefined && (
            <p className="figure">
              {units(price.amount, price.decimals)} {price.currency}
            </p>
          )}
          {error && <p className="notice bad">{error.message}</p>}
          <Facts
            of={{
              With: chosen?.summary,
              Transaction: txId && <code>{txId}</code>,
              Expires: status === 'quoted' && <Time at={expiresAt} />,
            }}
          />
          {status === 'quoted' &&
            options.map(({ asset, amount, summary, verdict, reason }) => (
              <div key={asset + amount} className="row">
                {verdict !== 'deny' && (
                  <Button isPrimary act={() => keyward.payQuote(id, { asset })}>
                    Pay {summary}
                  </Button>
                )}
                {verdict !== 'allow' && (
                  <p className="quiet">
                    {summary}: {reason}
                  </p>
                )}
              </div>
            ))}
          {status === 'pending_approval' && (
            <p>
              <a href="#/approvals">It is waiting for approval.</a>
            </p>
          )}
          {collectData && <BuyerData id={id} asked={collectData} />}
        </>
      )}
    </Loaded>
  )
}

/** One field for a dapp's URI or a payment link. Neither does anything until it has been shown. */
export function Paste({ walletId }: { walletId: string }): ReactNode {
  const [id, setId] = useState('')
  const [count, setCount] = useState(0)
  async function open(text: string): Promise<void> {
    setId('')
    const isDapp = /^\W*wc:/i.test(text) && !/[?&;]pay\\?=/.test(text)
    const opened = isDapp
      ? keyward.createConnection(walletId, { uri: text })
      : keyward.createPayment(walletId, { link: text, quoteOnly: true })
    setId((await opened).id)
    setCount(count + 1)
  }
  return (
    <Card title="Connect or pay">
      <Form key={count} verb="Continue" act={(field) => open(field('link'))}>
        <Field
          label="WalletConnect URI, Pay link or checkout"
          name="link"
          placeholder="wc:… or https://pay.walletconnect.com/…"
        />
      </Form>
      {id && (id.startsWith('con_') ? <Proposal id={id} /> : <Bill id={id} />)}
    </Card>
  )
}
