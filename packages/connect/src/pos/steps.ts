import { namespaceOf } from '@keyward/chains'
import {
  type Checkout,
  currentStatusOf,
  findCheckout,
  isPayable,
  refusals,
  transferCall,
  waysToPay,
} from '@keyward/pay'
import { type Sender, serviceOf } from '@keyward/sending'
import { type Clock, KeywardError, type SecretStore } from '@keyward/store'
import type { Pace } from '@keyward/workflow'
import { generateKeyPair, generateRandomBytes32, hashKey } from '@walletconnect/utils'
import type { Client } from '../relay/client.ts'
import { type Keys, keysOf, sealKeys } from './keys.ts'
import { type Changes, write } from './move.ts'
import type { PosSession } from './pos.sql.ts'
import { transferSentBy } from './pos.ts'
import { farewell, proposal, transferRequest } from './protocol.ts'
import { isUnderWay, type OpenPosStatus, type PosError } from './status.ts'

/** What a step works with. */
interface Counter {
  readonly core: Sender & SecretStore
  readonly pos: PosSession
  readonly keys: Keys | undefined
  readonly checkout: Checkout
}

/** The relay keeps a request for five minutes. */
const requestMilliseconds = 300_000
/** A wallet may answer a request after its time, and then the money has moved all the same. */
const graceMilliseconds = 900_000

const failed = (error: PosError): Changes => ({ status: 'failed', error })
const isOverdue = (clock: Clock, { expiresAt }: PosSession): boolean => expiresAt <= clock.date()
const unscanned: Changes = {
  status: 'connection_failed',
  error: { code: 'timeout', message: 'No wallet connected in time' },
}

const steps: Readonly<Record<OpenPosStatus, (counter: Counter) => Promise<Changes> | Changes>> = {
  starting: propose,
  qr_ready: ({ core, pos }) => (isOverdue(core.clock, pos) ? unscanned : { dueAt: pos.expiresAt }),
  connected: request,
  requested: ({ core, pos }) =>
    isOverdue(core.clock, pos)
      ? failed({ code: 'timeout', message: 'The wallet did not answer in time' })
      : { dueAt: pos.expiresAt },
  broadcast: follow,
}

/** Takes one step for an attempt that is due. After a crash, any step can be taken again. */
export async function stepPos(
  { core, client }: { core: Sender & SecretStore; client: Client },
  pos: PosSession,
): Promise<Pace> {
  const { status, unsent, expiresAt } = pos
  const keys = await keysOf(core, pos)
  const symKeys = [keys?.pairing, keys?.session].filter((key) => key !== undefined)
  const until = new Date(expiresAt.getTime() + requestMilliseconds + graceMilliseconds)
  for (const key of symKeys) await client.listen(hashKey(key), key, until)
  if (unsent && !isOverdue(core.clock, pos)) await client.publish(unsent)
  const counter = { core, pos, keys, checkout: await findCheckout(core.db, pos.checkoutId) }
  const changes = await (isUnderWay(status) ? steps[status](counter) : close(counter, client))
  const isWritten = await core.db.transaction((tx) => write(tx, pos, { unsent: null, ...changes }))
  if (isWritten && changes.keys === null) for (const key of symKeys) await client.drop(hashKey(key))
  return isWritten ? undefined : 'now'
}

async function propose({ core, pos, keys, checkout }: Counter): Promise<Changes> {
  if (isOverdue(core.clock, pos)) return unscanned
  if (keys) return { status: 'qr_ready' }
  const made: Keys = { pairing: generateRandomBytes32(), ...generateKeyPair() }
  const accepts = checkout.accepts.filter(({ asset }) => pos.assets.includes(asset))
  const question = proposal(made.pairing, {
    publicKey: made.publicKey,
    metadata: { name: checkout.merchant, description: checkout.description, url: pos.site },
    namespaces: namespacesFor(
      core,
      accepts.map(({ chain }) => chain),
    ),
    expiresAt: pos.expiresAt,
  })
  const sealed = await sealKeys(core, pos, made)
  return { ...question, keys: sealed, pairingTopic: question.unsent.topic }
}

/** Asks, of each family, for the one method that sends a transfer. */
function namespacesFor(sender: Sender, chains: readonly string[]): Record<string, object> {
  const families = [...new Set(chains.map(namespaceOf))].map((namespace) => {
    const own = [...new Set(chains.filter((chain) => namespaceOf(chain) === namespace))]
    const { method } = serviceOf(sender, own[0] ?? '', 'transfers')
    return [namespace, { chains: own, methods: [method], events: [] }]
  })
  return Object.fromEntries(families)
}

async function request({ core, pos, keys, checkout }: Counter): Promise<Changes> {
  if (!isPayable(core.clock, checkout) || !keys?.session)
    return failed({
      code: 'not_payable',
      message: `The checkout is ${currentStatusOf(core.clock, checkout)}`,
    })
  const accepts = checkout.accepts.filter(({ asset }) => pos.assets.includes(asset))
  const ways = await waysToPay(core, checkout, pos.accounts ?? [], accepts).catch(
    (error: unknown) => {
      if (error instanceof KeywardError && error.code === 'unavailable') return []
      throw error
    },
  )
  if (!Array.isArray(ways)) return failed(ways)
  const [way] = ways
  if (!way) return { dueAt: core.clock.date(1000) }
  const { accept, from } = way
  const expiresAt = new Date(
    Math.min(checkout.expiresAt.getTime(), core.clock.now() + requestMilliseconds),
  )

  return {
    ...transferRequest(keys.session, transferCall(core, way, from), expiresAt),
    status: 'requested',
    assets: [accept.asset],
    accounts: [`${accept.chain}:${from}`],
    expiresAt,
  }
}

/** The checkout asks the chain. This waits for its verdict. */
function follow({ core, pos, checkout }: Counter): Changes {
  const transfer = transferSentBy(pos, checkout)
  const status = currentStatusOf(core.clock, checkout)
  const uncounted = (message: string): Changes => failed({ code: 'not_counted', message })
  if (!transfer || transfer.status === 'dropped')
    return uncounted('The transaction was never mined')
  if (transfer.refusal) return uncounted(refusals[transfer.refusal])
  if (transfer.status !== 'received' || status === 'confirming')
    return { dueAt: core.clock.date(200 + (core.clock.now() - transfer.changedAt.getTime()) / 20) }
  const txHash = transfer.hash
  return status === 'paid'
    ? { status, txHash }
    : { ...uncounted(`The checkout is ${status}`), txHash }
}

async function close({ core, pos, keys }: Counter, client: Client): Promise<Changes> {
  if (keys?.session && !pos.isDisconnected) {
    await client.publish(farewell(keys.session))
    return { isDisconnected: true }
  }
  const until = new Date(pos.expiresAt.getTime() + graceMilliseconds)
  const mayAnswer = pos.accounts !== null && pos.awaited !== null && until > core.clock.date()
  return mayAnswer ? { dueAt: until } : { keys: null, dueAt: null }
}
