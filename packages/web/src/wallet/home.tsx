import { type ReactNode, useState } from 'react'
import { isKeywardError, keyward, type Schemas } from '../client.ts'
import { type Family, familyOf, familyOfType, type Transfer } from '../families/index.ts'
import { RequestCard } from '../shared/request.tsx'
import { Balances } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Card, Facts } from '../ui/parts.tsx'
import { QrCode } from '../ui/qr.tsx'
import { baseUnits, readDecimal, units } from '../ui/text.ts'
import { Paste } from './paste.tsx'

/** Checks what was typed. An amount is never rounded. */
function readTransfer(token: Schemas['Balance'], field: (name: string) => string): Transfer {
  const to = familyOf(token.asset).readRecipient(field('to'))
  if (!to) throw new Error('That is not an address, or one of its characters is mistyped')
  const amount = baseUnits(readDecimal(field('amount')), token.decimals)
  if (amount === undefined) throw new Error(`${token.symbol} has only ${token.decimals} decimals`)
  if (amount === 0n) throw new Error('The amount is zero')
  if (token.amount !== null && amount > BigInt(token.amount))
    throw new Error(`You have only ${units(token.amount, token.decimals)} ${token.symbol}`)
  return { token, to, amount, comment: field('comment') }
}

function submissionOf(transfer: Transfer): Schemas['SubmitRequestBody'] {
  const [chain = ''] = transfer.token.asset.split('/')
  return { chain, ...familyOf(chain).transferCall(transfer) }
}

/** `crypto.randomUUID` is missing from a page that is served without TLS. */
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-')

interface SendProps {
  readonly walletId: string
  readonly family: Family
  onSent(id: string): void
}

function Send({ walletId, family, onSent }: SendProps): ReactNode {
  const balances = useData(['sendable', walletId], () => keyward.listBalances(walletId), 15)
  const [transfer, setTransfer] = useState<Transfer>()
  // Until a reply has come, the same transfer has the same key, however often it is reviewed and
  // sent.
  const [keys] = useState(() => new Map<string, string>())
  async function send(wanted: Transfer): Promise<void> {
    const submission = submissionOf(wanted)
    const content = JSON.stringify(submission)
    const idempotencyKey = keys.get(content) ?? newKey()
    keys.set(content, idempotencyKey)
    try {
      onSent((await keyward.submitRequest(walletId, submission, { idempotencyKey })).id)
    } catch (error) {
      // A request that was refused would be refused under its key for good, whatever has changed.
      const { requestId, status = 500 } = isKeywardError(error) ? error.details : {}
      if (requestId && status < 500) keys.delete(content)
      throw error
    }
  }
  return (
    <Card title="Send">
      <div hidden={transfer !== undefined}>
        <Loaded from={balances}>
          {({ data }) =>
            data.length === 0 ? (
              <p className="blank">Sending is not set up here.</p>
            ) : (
              <Form
                verb="Review"
                act={(field) =>
                  setTransfer(
                    readTransfer(data[Number(field('token'))] as Schemas['Balance'], field),
                  )
                }
              >
                <Field label="To address" name="to" placeholder={family.addressHint} />
                {family.takesComment && <Field label="Comment" name="comment" required={false} />}
                <div className="row">
                  <Field label="Amount" name="amount" inputMode="decimal" />
                  <Select
                    label="Token"
                    name="token"
                    options={data.map(({ symbol, chainName }, place) => [
                      `${place}`,
                      `${symbol} on ${chainName}`,
                    ])}
                  />
                </div>
              </Form>
            )
          }
        </Loaded>
      </div>
      {transfer && (
        <>
          <Facts
            of={{
              Amount: (
                <strong>
                  {units(`${transfer.amount}`, transfer.token.decimals)} {transfer.token.symbol}
                </strong>
              ),
              On: transfer.token.chainName,
              To: <code>{transfer.to}</code>,
              Comment: transfer.comment,
            }}
          />
          <div className="row">
            <Button isPrimary act={() => send(transfer)}>
              Send now
            </Button>
            <Button act={() => setTransfer(undefined)}>Back</Button>
          </div>
        </>
      )}
    </Card>
  )
}

const reveal = (node: HTMLElement | null): void => void node?.scrollIntoView({ block: 'center' })

export function Home({
  wallet: { id, type, address, frozen },
}: {
  wallet: Schemas['Wallet']
}): ReactNode {
  const [sent, setSent] = useState<string>()
  return (
    <>
      {frozen && <p className="notice bad">This wallet is frozen, and signs nothing.</p>}
      <div className="columns">
        <Card
          title="Receive"
          aside={<Button act={() => navigator.clipboard.writeText(address)}>Copy address</Button>}
        >
          <QrCode text={address} label="Your address as a QR code" />
          <code>{address}</code>
        </Card>
        <Balances walletId={id} />
      </div>
      <div className="columns">
        <Send key={sent} walletId={id} family={familyOfType(type)} onSent={setSent} />
        <Paste walletId={id} />
      </div>
      {sent && (
        <div key={sent} ref={reveal}>
          <RequestCard id={sent} />
        </div>
      )}
    </>
  )
}
