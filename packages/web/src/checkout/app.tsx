import { type ReactNode, useEffect, useState } from 'react'
import { isKeywardError, keyward, type Schemas } from '../client.ts'
import { byProgress } from '../shared/accepts.ts'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Badge, Card, Facts } from '../ui/parts.tsx'
import { QrCode } from '../ui/qr.tsx'

type Checkout = Schemas['Checkout']
type Pos = NonNullable<Checkout['pos']>

const id = location.pathname.split('/')[2] ?? ''

const outcomes: Readonly<Record<Checkout['status'], [tone: string, words: string] | undefined>> = {
  open: undefined,
  confirming: ['wait', 'Your payment is on the chain, and is being confirmed.'],
  paid: ['good', 'Paid. Thank you!'],
  underpaid: ['wait', 'Only part of it has arrived. The rest is shown above.'],
  late: ['wait', 'Your payment arrived after the checkout had closed. Contact the merchant.'],
  reorged: ['wait', 'The chain has undone your payment, and may yet redo it. Do not pay again.'],
  expired: ['wait', 'The time is up. Your payment is still followed, and will be recorded.'],
  cancelled: ['bad', 'The merchant has cancelled this checkout. Do not pay it.'],
}

const progress: Readonly<Record<Pos['status'], string>> = {
  starting: 'Making a QR code…',
  qr_ready: 'Scan this with your wallet.',
  connected: 'Connected. Checking your balance…',
  requested: 'Approve the payment in your wallet.',
  broadcast: 'Sent. Waiting for the chain…',
  paid: 'Your wallet has paid.',
  failed: 'The payment did not go through.',
  rejected: 'You declined the payment in your wallet.',
  connection_rejected: 'You declined to connect.',
  connection_failed: 'Your wallet did not connect.',
  disconnected: 'Your wallet disconnected.',
  restarted: 'Making a QR code…',
}

function useSecondsLeft(until: string): number {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 500)
    return () => clearInterval(timer)
  }, [])
  return Math.max(Math.ceil((Date.parse(until) - now) / 1000), 0)
}

function clock(seconds: number): string {
  if (seconds >= 2 * 86_400) return `${Math.floor(seconds / 86_400)} days`
  if (seconds >= 7200) return `${Math.floor(seconds / 3600)} hours`
  return `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}`
}

function choicesOf(accepts: Checkout['accepts']): [asset: string, summary: string][] {
  return accepts.map(({ asset, summary }) => [asset, summary])
}

function Ways({ checkout: { url, accepts, pos, offersPos } }: { checkout: Checkout }): ReactNode {
  const [asset, setAsset] = useState('')
  const isBusy = pos && ['connected', 'requested', 'broadcast'].includes(pos.status)
  return (
    <>
      {pos?.uri && <QrCode text={pos.uri} label="The WalletConnect QR code" />}
      {!pos && <QrCode text={url} label="This checkout's link as a QR code" />}
      <p role="status">
        {pos ? progress[pos.status] : 'Scan this, or paste the link into a Keyward wallet.'}
      </p>
      {pos?.error && <p className="notice bad">{pos.error.message}</p>}
      {pos?.uri && <a href={pos.uri}>Open a wallet on this device</a>}
      {offersPos && pos?.status !== 'broadcast' && (
        <>
          {accepts.length > 1 && (
            <Select
              label="Pay with"
              options={[['', 'Whichever I have'], ...choicesOf(accepts)]}
              onPick={setAsset}
            />
          )}
          <Button
            isPrimary={!pos?.uri && !isBusy}
            act={() => keyward.startPointOfSale(id, asset ? { asset } : {})}
          >
            {pos ? 'Start over' : 'Pay with WalletConnect'}
          </Button>
        </>
      )}
    </>
  )
}

/** For a customer who sends the transfer from a wallet that cannot connect. */
function ByHand({ accepts, payer }: Pick<Checkout, 'accepts' | 'payer'>): ReactNode {
  const confirm = (field: (name: string) => string): Promise<unknown> =>
    keyward.confirmCheckout(id, {
      chain: field('asset').split('/')[0] ?? '',
      txHash: field('hash'),
    })
  const choices = choicesOf(accepts)
  return (
    <details className="card">
      <summary>Send it yourself, or name a payment that you have sent</summary>
      <div className="stack">
        {accepts.map(({ asset, summary, recipient }) => (
          <Facts
            key={asset}
            of={{
              Send: summary,
              Asset: <code>{asset}</code>,
              From: payer && <code>{payer}</code>,
              To: <code>{recipient}</code>,
            }}
          />
        ))}
        <Form verb="Check my payment" act={confirm}>
          <Select
            label="Sent as"
            name="asset"
            required
            options={choices.length > 1 ? [['', 'Choose one'], ...choices] : choices}
          />
          <Field label="Transaction hash" name="hash" placeholder="0x…" />
        </Form>
      </div>
    </details>
  )
}

function Sale({ checkout }: { checkout: Checkout }): ReactNode {
  const { status, merchant, description, accepts, transfers, expiresAt } = checkout
  const seconds = useSecondsLeft(expiresAt)
  const isPayable = seconds > 0 && (status === 'open' || status === 'underpaid')
  const [tone, words] = outcomes[status] ?? []
  const [first, ...others] = byProgress(accepts)
  useEffect(() => void Object.assign(document, { title: `Pay ${merchant}` }), [merchant])
  return (
    <>
      <div className="row spread">
        <h1>{merchant}</h1>
        <Badge of={status} />
      </div>
      <section className="card sale">
        {description && <p className="quiet">{description}</p>}
        <p className="figure">{first?.summary}</p>
        {others.map(({ asset, summary }) => (
          <p key={asset} className="quiet">
            or {summary}
          </p>
        ))}
        <div role="status">{words && <p className={`notice ${tone}`}>{words}</p>}</div>
        {isPayable && <Ways checkout={checkout} />}
        {isPayable && (
          <p role="timer" className="quiet">
            {clock(seconds)} left
          </p>
        )}
        {transfers.map(({ chain, txHash, status: own, message }) => (
          <p key={chain + txHash} className="quiet">
            <Badge of={own} /> {message} <code>{txHash}</code>
          </p>
        ))}
      </section>
      {status !== 'paid' && status !== 'late' && status !== 'cancelled' && <ByHand {...checkout} />}
    </>
  )
}

function read(): Promise<Checkout | 'expired' | 'not_found'> {
  return keyward.getCheckout(id).catch((error: unknown) => {
    if (isKeywardError(error, 'expired', 'not_found')) return error.code
    throw error
  })
}

export function App(): ReactNode {
  const [isOver, setOver] = useState(false)
  const loaded = useData(['checkout'], read, isOver ? 0 : 1.5)
  if (!isOver && typeof loaded.data === 'string') setOver(true)
  return (
    <main className="narrow checkout">
      <Loaded from={loaded}>
        {(checkout) =>
          typeof checkout === 'object' ? (
            <Sale checkout={checkout} />
          ) : (
            <>
              <h1>
                {checkout === 'expired' ? 'This checkout has expired' : 'There is no such checkout'}
              </h1>
              <Card>
                Ask the merchant for a new one. If you have paid, give them your transaction's hash.
              </Card>
            </>
          )
        }
      </Loaded>
    </main>
  )
}
