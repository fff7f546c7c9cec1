import { type ReactNode, useState } from 'react'
import {
  encodeFunctionData,
  getAddress,
  isAddress,
  keccak256,
  parseAbi,
  parseUnits,
  toHex,
} from 'viem/utils'
import { isKeywardError, keyward, type Schemas } from '../client.ts'
import { RequestCard } from '../shared/request.tsx'
import { Balances } from '../shared/wallet.tsx'
import { Button, Field, Form, Select } from '../ui/act.tsx'
import { Loaded, useData } from '../ui/data.tsx'
import { Card, Facts } from '../ui/parts.tsx'
import { QrCode } from '../ui/qr.tsx'
import { readDecimal, units } from '../ui/text.ts'
import { Paste } from './paste.tsx'

const abi = parseAbi(['function transfer(address, uint256)'])

interface Transfer {
  readonly token: Schemas['Balance']
  readonly to: string
  readonly amount: bigint
  /** On TON, where exchanges tell deposits apart by it. */
  readonly comment: string
}

const isTon = ({ asset }: Schemas['Balance']): boolean => asset.startsWith('ton:')

/** Checks what was typed. An amount is never rounded. */
function readTransfer(token: Schemas['Balance'], field: (name: string) => string): Transfer {
  const [to, typed, comment] = [field('to'), field('amount'), field('comment')]
  // The server checks a TON address's checksum.
  if (isTon(token) ? !/^([\w+/-]{48}|(0|-1):\w{64})$/.test(to) : !isAddress(to))
    throw new Error('That is not an address, or one of its characters is mistyped')
  const decimal = readDecimal(typed)
  const [, fraction = ''] = decimal.split('.')
  if (fraction.replace(/0+$/, '').length > token.decimals)
    throw new Error(`${token.symbol} has only ${token.decimals} decimals`)
  const amount = parseUnits(decimal, token.decimals)
  if (amount === 0n) throw new Error('The amount is zero')
  if (token.amount !== null && amount > BigInt(token.amount))
    throw new Error(`You have only ${units(token.amount, token.decimals)} ${token.symbol}`)
  return { token, to: isTon(token) ? to : getAddress(to), amount, comment }
}

function submissionOf({ token, to, amount, comment }: Transfer): Schemas['SubmitRequestBody'] {
  const { asset } = token
  const [chain = '', kind = ''] = asset.split('/')
  if (isTon(token)) {
    const messages = [{ address: to, amount: `${amount}`, asset, comment }]
    return { chain, method: 'ton_sendMessage', params: { messages } }
  }
  const contract = kind.split('erc20:')[1]
  const call = contract
    ? { to: contract, data: encodeFunctionData({ abi, args: [getAddress(to), amount] }) }
    : { to, value: toHex(amount) }
  return { chain, method: 'eth_sendTransaction', params: [call] }
}

const newSeries = (): string => toHex(crypto.getRandomValues(new Uint8Array(8)))

function Send({ walletId, onSent }: { walletId: string; onSent(id: string): void }): ReactNode {
  const balances = useData(['sendable', walletId], () => keyward.listBalances(walletId), 15)
  const [transfer, setTransfer] = useState<Transfer>()
  // Until a reply has come, the same transfer has the same key, however often it is reviewed and
  // sent.
  const [series, setSeries] = useState(newSeries)
  async function send(wanted: Transfer): Promise<void> {
    const submission = submissionOf(wanted)
    // Hashed, since a comment can be longer than a key.
    const idempotencyKey = `${series} ${keccak256(toHex(JSON.stringify(submission)))}`
    try {
      onSent((await keyward.submitRequest(walletId, submission, { idempotencyKey })).id)
    } catch (error) {
      // A request that was refused would be refused under its key for good, whatever has changed.
      const { requestId, status = 500 } = isKeywardError(error) ? error.details : {}
      if (requestId && status < 500) setSeries(newSeries())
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
                <Field
                  label="To address"
                  name="to"
                  placeholder={data.some(isTon) ? 'UQ…' : '0x…'}
                />
                {data.some(isTon) && <Field label="Comment" name="comment" required={false} />}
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
  wallet: { id, address, frozen },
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
        <Send key={sent} walletId={id} onSent={setSent} />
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
