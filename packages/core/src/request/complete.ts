import {
  type Call,
  checkChainOf,
  IncompleteTransaction,
  InputError,
  type Sendable,
} from '@keyward/chains'
import { and, inArray } from 'drizzle-orm'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { quote, withPrice } from '../node/quote.ts'
import { findShortage } from '../queue/funds.ts'
import { newSending, type Sending, wayOf } from '../queue/sending.ts'
import { type Planned, senderOf } from '../sender.ts'
import type { Door } from './draft.ts'
import { freeNonce } from './nonce.ts'
import { requests } from './request.sql.ts'
import { type Parsed, parse, type Submission, visibleTo } from './request.ts'

/** A request with everything that a node had to tell about it. */
export interface Completed extends Pick<Planned, 'parsed' | 'failure' | 'denial'> {
  /** The most it may pay in fees, where that is not only what its bytes say. */
  readonly fee: bigint | undefined
  readonly sending: Sending | null
}

/** Parses a call. A transaction to sign may be incomplete if there is a node to ask. */
export async function read(
  core: Core,
  access: Access,
  call: Call,
  door: Door,
): Promise<Parsed | IncompleteTransaction> {
  const { wallet } = access
  const { prepare } = senderOf(wallet)
  if (prepare) checkChainOf(wallet, call.chain)
  try {
    return parse(core, wallet, prepare ? await prepare(core, access, call, door) : call)
  } catch (error) {
    if (error instanceof IncompleteTransaction && core.nodes.serves(call.chain)) return error
    throw error
  }
}

/** Asks the chain for what a request lacks: gas, fees, and if it is only signed, a nonce. */
export async function complete(
  core: Core,
  access: Access,
  given: Parsed | IncompleteTransaction,
  options: Submission,
  door: Door,
): Promise<Completed> {
  if ('signable' in given && 'calls' in given.signable) {
    return completeSend(core, access, given, options, door)
  }
  const field = (['priority', 'dependsOn', 'requireFunds'] as const).find(
    (name) => options[name] !== undefined,
  )
  if (field) throw new InputError(field, 'is only for a method that sends')
  if ('signable' in given) return { parsed: given, fee: undefined, sending: null }

  const { chain, method } = options
  const { transaction } = given
  const gas = transaction.gas === undefined ? undefined : BigInt(transaction.gas as string)
  const [priced, nonce] = await Promise.all([
    quote(core, chain, transaction, gas),
    freeNonce(core, access.wallet, chain),
  ])
  const params = [{ nonce, ...withPrice(transaction, priced) }]
  return {
    parsed: parse(core, access.wallet, { chain, method, params }),
    fee: priced.fee,
    sending: null,
  }
}

async function completeSend(
  core: Core,
  access: Access,
  asked: Parsed,
  { chain, priority = 0, dependsOn = [], requireFunds }: Submission,
  door: Door,
): Promise<Completed> {
  core.nodes.settingsOf(chain)
  const about = { door, isWaiting: await hasOpenDependency(core, access, dependsOn) }
  const sender = senderOf(access.wallet)
  const planned = await sender.plan(core, access, asked, about)
  const { parsed, denial, fee, estimate, funding, baselines, isHeld, likelyFee } = planned
  const sendable = parsed.signable as Sendable
  // A JSON-RPC client waits for a hash, and expects what a node would answer. An approval takes
  // long enough for the money to be put there meanwhile.
  const isAwaited = door.source === 'rpc' && sendable.intent.method === 'eth_sendTransaction'
  const mustHave = requireFunds ?? (isAwaited && !isHeld)
  const sending = {
    ...newSending({ priority, dependsOn }),
    ...wayOf(sendable, 0),
    ...{ funding, estimate, baselines, requireFunds: mustHave || undefined },
    ...door.earlier,
  }
  const isKnown = !denial && !funding && !about.isWaiting
  const needs = {
    fee: likelyFee ?? fee ?? sendable.intent.maxFee?.amount ?? 0n,
    // Nodes say that a transfer of missing tokens reverts, and so JSON-RPC clients expect that.
    hasTokens: planned.failure !== undefined && !isAwaited,
  }
  const shortage =
    mustHave && isKnown
      ? await findShortage(core, sendable, needs, (asset) =>
          sender.balance(core, asset, access.wallet.address),
        )
      : undefined
  // A top-up of gas would not mend a call that reverts.
  const failure =
    shortage?.code === 'insufficient_gas'
      ? (planned.failure ?? shortage)
      : (shortage ?? planned.failure)
  return { parsed, fee, sending, ...(denial && { denial }), ...(failure && { failure }) }
}

/** A request can depend only on ones that exist already, so no cycle can form. */
async function hasOpenDependency(
  { db }: Core,
  { caller }: Access,
  ids: readonly string[],
): Promise<boolean> {
  if (ids.length === 0) return false
  const found = await db
    .select({ id: requests.id, status: requests.status })
    .from(requests)
    .where(and(inArray(requests.id, [...ids]), visibleTo(caller)))
  const known = new Set(found.map(({ id }) => id))
  const index = ids.findIndex((id) => !known.has(id))
  if (index < 0) return found.some(({ status }) => status !== 'completed')
  throw new InputError(
    `dependsOn[${index}]`,
    'there is no such request; only earlier ones can be named',
  )
}
