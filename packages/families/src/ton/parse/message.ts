import {
  type Action,
  InputError,
  type Json,
  oneLine,
  type ParseContext,
  quote,
  readObject,
  readOptional,
  readRequired,
  readUint,
  type Spend,
} from '@keyward/chains'
import type { Address, Cell, StateInit } from '@ton/core'
import { brief, readAddress, readDestination } from './address.ts'
import { attempt, commentIn, readCell, sizeOf, toBase64 } from './cell.ts'
import { type JettonTransfer, movesJettons, transferIn } from './jetton.ts'
import { mainnet } from './known.ts'
import { tonCore } from './library.cjs'

/** One internal message that the wallet is to send. */
export interface Message {
  readonly to: Address
  readonly bounce: boolean
  readonly amount: bigint
  readonly body: Cell | undefined
  readonly init: StateInit | undefined
}

const fields = new Set(['address', 'amount', 'payload', 'stateInit'])

/** Coins that go with a jetton transfer count as its fee up to this, and beyond it as a spend. */
const mostAttached = 200_000_000n
/** What may go on to a jetton's recipient as part of that fee. A notice needs one nanoton. */
const mostForwarded = 1_000_000n

/** Reads an amount of nanotons, or of a jetton's units. */
export const readCoins = (value: unknown, path: string): bigint => readUint(value, path, 120)

/** Reads a recipient. One that is marked for the testnet has no place on the mainnet. */
export function readRecipient(
  value: unknown,
  path: string,
  chain: string,
): ReturnType<typeof readDestination> {
  const destination = readDestination(value, path)
  if (destination.isTestOnly && chain === mainnet)
    throw new InputError(path, `${quote(value)} is an address for the testnet`)
  return destination
}

/** Reads a message of TON Connect's. */
export function readMessage(value: unknown, path: string, chain: string): Message {
  const given = readObject(value, path, fields)
  const cell = (name: string): Cell | undefined =>
    readOptional(given, [name], path, (text, at) => (text === '' ? undefined : readCell(text, at)))
  const { address, isBounceable } = readRecipient(given.address, `${path}.address`, chain)
  const [body, state] = [cell('payload'), cell('stateInit')]
  const init = state && readStateInit(state, `${path}.stateInit`)
  return {
    to: address,
    // Coins for a new account must stay there, and those for a call that fails must come back.
    bounce: isBounceable ?? (!init && isCall(body)),
    amount: readRequired(given, ['amount'], path, readCoins),
    body,
    init,
  }
}

function readStateInit(cell: Cell, path: string): StateInit {
  const init = attempt(() => {
    const slice = cell.beginParse()
    const loaded = tonCore().loadStateInit(slice)
    slice.endParse()
    return loaded
  })
  if (init && attempt(() => cellOfInit(init).equals(cell))) return init
  throw new InputError(path, 'is not a StateInit')
}

function cellOfInit(init: StateInit): Cell {
  const { beginCell, storeStateInit } = tonCore()
  return beginCell().store(storeStateInit(init)).endCell()
}

/** Whether a body is more than a comment. */
export function isCall(body: Cell | undefined): body is Cell {
  return body !== undefined && commentIn(body) === undefined
}

/** Writes a message as TON Connect does. */
export function formatMessage({ to, bounce, amount, body, init }: Message): Record<string, Json> {
  return {
    address: to.toString({ bounceable: bounce }),
    amount: `${amount}`,
    ...(body && { payload: toBase64(body) }),
    ...(init && { stateInit: toBase64(cellOfInit(init)) }),
  }
}

/** A message as the wallet contract takes it, and the most that carrying it can cost. */
export function pack({ to, bounce, amount, body, init }: Message): { cell: Cell; fee: bigint } {
  const { beginCell, internal, storeMessageRelaxed } = tonCore()
  const message = internal({ to, bounce, value: amount, body: body ?? null, init: init ?? null })
  const cell = beginCell().store(storeMessageRelaxed(message)).endCell()
  const { cells, bits } = sizeOf(cell)
  // It is carried into the wallet and out again. The masterchain charges 25 times as much.
  const carriage = BigInt(400_000 + 400 * bits + 40_000 * cells)
  return { cell, fee: carriage * (to.workChain === -1 ? 26n : 2n) }
}

/** What a message does, in words too, and how much of its amount is only a fee. */
export interface Reading {
  readonly action: Action
  readonly description: string
  readonly attached: bigint
}

/** Works out what a message does. `master` is the jetton that its destination holds for the wallet. */
export function interpret(
  message: Message,
  master: string | undefined,
  chain: string,
  signer: ParseContext,
): Reading {
  const { catalog } = signer
  const { amount, body, init } = message
  const to = message.to.toRawString()
  const transfer = master && body && !init ? transferIn(body) : undefined
  if (master && transfer) return interpretTransfer(message, master, transfer, chain, signer)
  const coins: Spend = { sort: 'transfer', asset: catalog.coin(chain), amount, to }
  const comment = body && commentIn(body)
  const opaque = isCall(body) || init !== undefined
  const action: Action = {
    kind: 'transaction',
    chain,
    // A rule or a budget knows a jetton by its master.
    target: master ?? to,
    spends: amount ? [coins] : [],
    opaque,
    // The destination may become one of the wallet's jetton contracts before this is sent.
    unbounded: !master && isCall(body) && movesJettons(body),
    value: amount,
    ...messageOf(comment),
  }
  const paid = catalog.describe(coins)
  const description = opaque
    ? `${init ? 'Deploy a contract at' : 'Make an unknown call to'} ${brief(to)}, paying ${paid}`
    : `Send ${paid} to ${brief(to)}${wordsFor(comment)}`
  return { action, description, attached: 0n }
}

const messageOf = (text: string | undefined): Pick<Action, 'message'> =>
  text ? { message: { text, hex: `0x${Buffer.from(text).toString('hex')}` } } : {}

const wordsFor = (comment: string | undefined): string =>
  comment ? ` with the comment "${oneLine(comment, 40)}"` : ''

function interpretTransfer(
  message: Message,
  master: string,
  { amount, to, excessTo, forwarded, note }: JettonTransfer,
  chain: string,
  { catalog, address }: ParseContext,
): Reading {
  const asset = { chain, standard: 'jetton', reference: master }
  const jettons: Spend = { sort: 'transfer', asset, amount, to }
  const coin = catalog.coin(chain)
  const passed =
    forwarded <= mostForwarded ? 0n : forwarded < message.amount ? forwarded : message.amount
  const rest = message.amount - passed
  const returns = excessTo === readAddress(address, 'wallet')
  // Anyone can make a jetton whose contracts keep what they are sent.
  const isKnown = catalog.token(asset) !== undefined
  const attached = isKnown && returns && rest <= mostAttached ? rest : 0n
  const keeper = (!returns && excessTo) || message.to.toRawString()
  const shares: Spend[] = [
    { sort: 'transfer', asset: coin, amount: passed, to },
    { sort: 'transfer', asset: coin, amount: rest - attached, to: keeper },
  ]
  const coins = shares.filter((spend) => spend.amount > 0n)
  const value = message.amount - attached
  const along = value ? `, paying ${catalog.describe({ asset: coin, amount: value })}` : ''
  const comment = commentIn(note)
  const opaque = comment === undefined
  const call = { name: 'transfer', args: { to, amount } }
  return {
    action: {
      kind: 'transaction',
      chain,
      target: opaque ? to : master,
      spends: [jettons, ...coins],
      opaque,
      ...messageOf(comment),
      value,
      call,
    },
    description: `Send ${catalog.describe(jettons)} to ${brief(to)}${opaque ? ' with an unknown call' : wordsFor(comment)}${along}`,
    attached,
  }
}
