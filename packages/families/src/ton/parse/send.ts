import {
  type Action,
  type Call,
  type Fields,
  InputError,
  type ParseContext,
  readCounter,
  readList,
  readObject,
  readOptional,
  type Sendable,
} from '@keyward/chains'
import { readAddress } from './address.ts'
import { mostBytes } from './cell.ts'
import { formatMessage, interpret, pack, readMessage } from './message.ts'
import { path, readRequest } from './params.ts'
import { fingerprintOf, seal } from './wallet.ts'

const mostMessages = 4
/** The wallet's own gas, its deployment, and a year or so of its storage. */
const walletFee = 15_000_000n

/** Reads `ton_sendMessage` as far as its list of messages. */
export function readOrder(
  call: Call,
  signer: ParseContext,
): { messages: readonly unknown[]; validUntil: number | undefined; facts: unknown } {
  const { request, facts } = readRequest(call, signer, ['messages', 'valid_until', 'validUntil'])
  const messages = readList(request.messages, `${path}.messages`, mostMessages)
  if (messages.length === 0) throw new InputError(`${path}.messages`, 'is empty')
  return { messages, validUntil: readExpiry(request), facts }
}

/** Many dapps give milliseconds. */
function readExpiry(request: Fields): number | undefined {
  const given = readOptional(request, ['valid_until', 'validUntil'], path, (value, at) =>
    readCounter(typeof value === 'number' ? Math.floor(value) : value, at),
  )
  if (given === undefined) return undefined
  return Math.min(given > 1e10 ? Math.floor(given / 1000) : given, 2 ** 32 - 1)
}

/** Parses `ton_sendMessage`, once the chain has said which destinations hold the wallet's jettons. */
export function parseSend(call: Call, signer: ParseContext): Sendable {
  const { chain, method } = call
  const { catalog } = signer
  const { validUntil, ...order } = readOrder(call, signer)
  const messages = order.messages.map((each, at) =>
    readMessage(each, `${path}.messages[${at}]`, chain),
  )
  const jettons = readList(readObject(order.facts, 'params[1]').jettons, 'params[1].jettons').map(
    (master) => (master === null ? null : readAddress(master, 'params[1].jettons')),
  )
  const readings = messages.map((each, at) =>
    interpret(each, jettons[at] ?? undefined, chain, signer),
  )
  const request = {
    messages: messages.map(formatMessage),
    ...(validUntil !== undefined && { valid_until: validUntil }),
  }
  if (JSON.stringify(request).length * 0.75 > mostBytes)
    throw new InputError(`${path}.messages`, `have more than ${mostBytes} bytes`, 'too_large')
  const packed = messages.map(pack)
  const cells = packed.map(({ cell }) => cell)
  const sum = (amounts: bigint[]): bigint => amounts.reduce((total, each) => total + each, 0n)
  const attached = sum(readings.map((reading) => reading.attached))
  const fee = walletFee + attached + sum(packed.map((each) => each.fee))
  return {
    intent: {
      kind: 'transaction',
      chain,
      method,
      summary: `${readings.map(({ description }) => description).join('; ')} on ${catalog.chainName(chain)}`,
      actions: readings.map(({ action }) => action) as [Action, ...Action[]],
      ...(readings.length > 1 && { calls: readings.map(({ description }) => description) }),
      maxFee: { asset: catalog.coin(chain), amount: fee },
    },
    params: [request, { jettons }],
    calls: [request],
    order: {
      validUntil,
      attached,
      fingerprint: fingerprintOf(cells),
      seal: (sealing) => seal(cells, sealing),
    },
  }
}
