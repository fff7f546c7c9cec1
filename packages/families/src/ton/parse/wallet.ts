import type { Sealing, Signable } from '@keyward/chains'
import type { Address, Cell, Message, StateInit, Transaction } from '@ton/core'
import { attempt, toBase64 } from './cell.ts'
import { coinFlowsIn } from './flows.ts'
import { tonCore, tonWallets } from './library.cjs'

/* Wallet V4R2 on the basechain, and what the chain tells of one. */

const subwallet = 698_983_191
/** Fees are paid on top of each amount. A message that fails is skipped, and uses the seqno. */
const sendMode = 3

function contractOf(publicKey: Uint8Array): { init: StateInit; address: Address } {
  return tonWallets().WalletContractV4.create({ workchain: 0, publicKey: Buffer.from(publicKey) })
}

/** Non-bounceable, since coins have to stay with a wallet that is not deployed yet. */
export function addressOf(publicKey: Uint8Array): string {
  return contractOf(publicKey).address.toString({ bounceable: false })
}

/** What TON Connect's dapps need to know of a wallet when a session begins. */
export function sessionProperties(publicKey: Uint8Array): Record<string, string> {
  const { beginCell, storeStateInit } = tonCore()
  const init = beginCell()
    .store(storeStateInit(contractOf(publicKey).init))
    .endCell()
  return {
    ton_getPublicKey: Buffer.from(publicKey).toString('hex'),
    ton_getStateInit: toBase64(init),
  }
}

/** What a wallet signs to send messages. The result is the whole external message. */
export function seal(
  messages: readonly Cell[],
  { seqno, validUntil, publicKey, isDeployed }: Sealing,
): Pick<Signable, 'payload' | 'result'> {
  const { beginCell, external, storeMessage } = tonCore()
  const order = beginCell().storeUint(subwallet, 32).storeUint(validUntil, 32).storeUint(seqno, 32)
  order.storeUint(0, 8)
  for (const message of messages) order.storeUint(sendMode, 8).storeRef(message)
  return {
    payload: order.endCell().hash(),
    result({ bytes }) {
      const body = beginCell().storeBuffer(Buffer.from(bytes)).storeBuilder(order).endCell()
      const { address: to, init } = contractOf(publicKey)
      const message = external({ to, body, init: isDeployed ? null : init })
      return toBase64(beginCell().store(storeMessage(message)).endCell())
    },
  }
}

/** The hash by which explorers know an external message, however it was packed (TEP-467). */
export function hashOfExternal(boc: string): string {
  const { Cell, loadMessage } = tonCore()
  return normalHash(loadMessage(Cell.fromBase64(boc).beginParse())) ?? ''
}

function normalHash({ info, body }: Message): string | undefined {
  if (info.type !== 'external-in') return undefined
  const { beginCell, external, storeMessage } = tonCore()
  const bare = storeMessage(external({ to: info.dest, body }), { forceRef: true })
  return beginCell().store(bare).endCell().hash().toString('hex')
}

/** The seqno in a deployed wallet's data. */
export function seqnoIn(data: string): number | undefined {
  return attempt(() => tonCore().Cell.fromBase64(data).beginParse().loadUint(32))
}

/** What identifies the messages of an order, whatever its seqno and time. */
export function fingerprintOf(messages: readonly Cell[]): string {
  return messages.map((message) => message.hash().toString('hex')).join()
}

/** A signed order that a wallet has run. */
export interface RunOrder {
  readonly seqno: number
  readonly fingerprint: string
  /** The whole external message. */
  readonly raw: string
}

function orderIn(message: Message): RunOrder | undefined {
  const { beginCell, storeMessage } = tonCore()
  const { info, body } = message
  if (info.type !== 'external-in') return undefined
  return attempt(() => ({
    // The signature, the subwallet and the time come first.
    seqno: body
      .beginParse()
      .skip(512 + 32 + 32)
      .loadUint(32),
    fingerprint: fingerprintOf(body.refs),
    raw: toBase64(beginCell().store(storeMessage(message)).endCell()),
  }))
}

/** One transaction of a wallet. */
export interface WalletTransaction {
  readonly hash: string
  readonly lt: bigint
  readonly previous: { lt: bigint; hash: string }
  /** The hash of the external message that caused it, if one did. */
  readonly cause: string | undefined
  readonly order: RunOrder | undefined
  /** In Unix seconds. */
  readonly time: number
  /** How many messages it sent. */
  readonly sent: number
  /** All that it cost, beside the amounts that it sent. */
  readonly fee: bigint
  readonly parsed: Transaction
}

/** Reads a transaction from its bag of cells. */
export function readTransaction(boc: string): WalletTransaction | undefined {
  const { Cell, loadTransaction } = tonCore()
  return attempt(() => {
    const root = Cell.fromBase64(boc)
    const parsed = loadTransaction(root.beginParse())
    const { lt, inMessage, outMessages, ...before } = parsed
    return {
      hash: root.hash().toString('hex'),
      lt,
      previous: {
        lt: before.prevTransactionLt,
        hash: before.prevTransactionHash.toString(16).padStart(64, '0'),
      },
      cause: inMessage ? normalHash(inMessage) : undefined,
      order: inMessage ? orderIn(inMessage) : undefined,
      time: before.now,
      sent: outMessages.size,
      fee: coinFlowsIn(parsed).fee,
      parsed,
    }
  })
}

/** The messages of a transaction's order that the wallet left out, counted from 0. */
export function skippedIn({ parsed: { inMessage, outMessages } }: WalletTransaction): number[] {
  const sent = outMessages.values()
  return (inMessage?.body.refs ?? []).flatMap((cell, index) => {
    const { info, body } = tonCore().loadMessageRelaxed(cell.beginParse())
    const [next] = sent
    const isNext =
      info.type === 'internal' &&
      next?.info.type === 'internal' &&
      next.info.dest.equals(info.dest) &&
      next.info.value.coins === info.value.coins &&
      next.body.equals(body)
    if (isNext) sent.shift()
    return isNext ? [] : index
  })
}

/** An address as a get-method takes it. */
export function addressToBoc(address: string): string {
  const { Address, beginCell } = tonCore()
  return toBase64(beginCell().storeAddress(Address.parse(address)).endCell())
}

/** The raw form of an address that a get-method gave. */
export function addressInBoc(boc: string): string | undefined {
  return attempt(() => tonCore().Cell.fromBase64(boc).beginParse().loadAddress().toRawString())
}
