import { type Core, KeywardError, transferOf } from '@keyward/core'
import {
  type Checkout,
  findCheckout,
  isPayable,
  refusals,
  standingOf,
  waysToPay,
} from '@keyward/pay'
import { generateKeyPair, generateRandomBytes32, hashKey } from '@walletconnect/utils'
import type { Client } from '../shard/client.ts'
import { type Keys, keysOf, sealKeys } from './keys.ts'
import { type Changes, write } from './move.ts'
import { farewell, proposal, transferRequest } from './protocol.ts'
import { isUnderWay, type OpenTillStatus, type TillError } from './status.ts'
import type { Till } from './till.sql.ts'
import { transferSentBy } from './transfer.ts'

/** What a step works with. */
interface Counter {
  readonly core: Core
  readonly till: Till
  readonly keys: Keys | undefined
  readonly checkout: Checkout
}

/** The relay keeps a request for five minutes. */
const requestMilliseconds = 300_000
/** A wallet may answer a request after its time, and then the money has moved all the same. */
const graceMilliseconds = 900_000

const after = (milliseconds: number): Date => new Date(Date.now() + milliseconds)
const failed = (error: TillError): Changes => ({ status: 'failed', error })
const isOverdue = ({ expiresAt }: Till): boolean => expiresAt <= new Date()
const unscanned: Changes = {
  status: 'connection_failed',
  error: { code: 'timeout', message: 'No wallet connected in time' },
}

const steps: Readonly<Record<OpenTillStatus, (counter: Counter) => Promise<Changes> | Changes>> = {
  starting: propose,
  qr_ready: ({ till }) => (isOverdue(till) ? unscanned : { dueAt: till.expiresAt }),
  connected: request,
  requested: ({ till }) =>
    isOverdue(till)
      ? failed({ code: 'timeout', message: 'The wallet did not answer in time' })
      : { dueAt: till.expiresAt },
  broadcast: follow,
}

/**
 * Takes one step for an attempt that is due. After a crash, any step can be taken again. Like a
 * connection's, it runs under its shard's lease and not `takeSteps`: it needs that shard's socket.
 */
export async function stepTill(
  { core, client }: { core: Core; client: Client },
  till: Till,
): Promise<void> {
  const { status, unsent, expiresAt } = till
  const keys = await keysOf(core, till)
  const symKeys = [keys?.pairing, keys?.session].filter((key) => key !== undefined)
  const until = new Date(expiresAt.getTime() + requestMilliseconds + graceMilliseconds)
  for (const key of symKeys) await client.listen(hashKey(key), key, until)
  if (unsent && !isOverdue(till)) await client.publish(unsent)
  const counter = { core, till, keys, checkout: await findCheckout(core.db, till.checkoutId) }
  const changes = await (isUnderWay(status) ? steps[status](counter) : close(counter, client))
  const isWritten = await core.db.transaction((tx) => write(tx, till, { unsent: null, ...changes }))
  if (isWritten && changes.keys === null) for (const key of symKeys) await client.drop(hashKey(key))
}

async function propose({ core, till, keys, checkout }: Counter): Promise<Changes> {
  if (isOverdue(till)) return unscanned
  if (keys) return { status: 'qr_ready' }
  const made: Keys = { pairing: generateRandomBytes32(), ...generateKeyPair() }
  const accepts = checkout.accepts.filter(({ asset }) => till.assets.includes(asset))
  const question = proposal(made.pairing, {
    publicKey: made.publicKey,
    metadata: { name: checkout.merchant, description: checkout.description, url: till.site },
    chains: [...new Set(accepts.map(({ chain }) => chain))],
    expiresAt: till.expiresAt,
  })
  const sealed = await sealKeys(core, till, made)
  return { ...question, keys: sealed, pairingTopic: question.unsent.topic }
}

async function request({ core, till, keys, checkout }: Counter): Promise<Changes> {
  if (!isPayable(checkout) || !keys?.session)
    return failed({ code: 'not_payable', message: `The checkout is ${standingOf(checkout)}` })
  const accepts = checkout.accepts.filter(({ asset }) => till.assets.includes(asset))
  const ways = await waysToPay(core, checkout, till.accounts ?? [], accepts).catch(
    (error: unknown) => {
      if (error instanceof KeywardError && error.code === 'unavailable') return []
      throw error
    },
  )
  if (!Array.isArray(ways)) return failed(ways)
  const [way] = ways
  if (!way) return { dueAt: after(1000) }
  const { accept, from } = way
  const expiresAt = new Date(
    Math.min(checkout.expiresAt.getTime(), Date.now() + requestMilliseconds),
  )
  const transaction = transferOf(way, from, accept.recipient)
  return {
    ...transferRequest(keys.session, accept.chain, transaction, expiresAt),
    status: 'requested',
    assets: [accept.asset],
    accounts: [`${accept.chain}:${from}`],
    expiresAt,
  }
}

/** The checkout asks the chain. This waits for its verdict. */
function follow({ till, checkout }: Counter): Changes {
  const transfer = transferSentBy(till, checkout)
  const status = standingOf(checkout)
  const uncounted = (message: string): Changes => failed({ code: 'not_counted', message })
  if (!transfer || transfer.status === 'dropped')
    return uncounted('The transaction was never mined')
  if (transfer.refusal) return uncounted(refusals[transfer.refusal])
  if (transfer.status !== 'received' || status === 'confirming')
    return { dueAt: after(200 + (Date.now() - transfer.changedAt.getTime()) / 20) }
  const txHash = transfer.hash
  return status === 'paid'
    ? { status, txHash }
    : { ...uncounted(`The checkout is ${status}`), txHash }
}

async function close({ till, keys }: Counter, client: Client): Promise<Changes> {
  if (keys?.session && !till.isDisconnected) {
    await client.publish(farewell(keys.session))
    return { isDisconnected: true }
  }
  const until = new Date(till.expiresAt.getTime() + graceMilliseconds)
  const mayAnswer = till.accounts !== null && till.awaited !== null && until > new Date()
  return mayAnswer ? { dueAt: until } : { keys: null, dueAt: null }
}
