import { InputError, type Sendable } from '@keyward/chains'
import {
  type Access,
  confirmAccess,
  newSending,
  type Parsed,
  parse,
  type RequestSource,
  routeOf,
  type Sending,
  type Submission,
  visibleTo,
} from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import type { Store } from '@keyward/store'
import { and, inArray } from 'drizzle-orm'
import {
  type About,
  driverOf,
  type Incomplete,
  type Planned,
  type Sender,
} from '../queue/driver.ts'
import { findShortage } from '../queue/funds.ts'

/** A request with everything that a node had to tell about it. */
export interface Completed extends Pick<Planned, 'parsed' | 'failure' | 'denial' | 'findings'> {
  /** The most it may pay in fees, where that is not only what its bytes say. */
  readonly fee: bigint | undefined
  readonly sending: Sending | null
}

/** Asks the chain for what a request lacks: gas, fees, and if it is only signed, a nonce. */
export async function complete(
  sender: Sender,
  access: Access,
  given: Parsed | Incomplete,
  options: Submission,
  via: RequestSource & Pick<About, 'policies'>,
): Promise<Completed> {
  if ('signable' in given && 'calls' in given.signable) {
    return completeSend(sender, await confirmAccess(sender, access), given, options, via)
  }
  const field = (['priority', 'dependsOn', 'requireFunds'] as const).find(
    (name) => options[name] !== undefined,
  )
  if (field) throw new InputError(field, 'is only for a method that sends')
  if ('signable' in given) return { parsed: given, fee: undefined, sending: null }

  const { call, fee } = await given.fill()
  return { parsed: parse(sender, access.wallet, call), fee, sending: null }
}

async function completeSend(
  sender: Sender,
  access: Access,
  asked: Parsed,
  { chain, priority = 0, dependsOn = [], requireFunds }: Submission,
  { policies, ...via }: RequestSource & Pick<About, 'policies'>,
): Promise<Completed> {
  sender.nodes.settingsOf(chain)
  const isWaiting = await hasOpenDependency(sender, access, dependsOn)
  const about = { via, isWaiting, dependsOn, policies }
  const driver = driverOf(sender, access.wallet)
  const planned = await driver.plan(sender, access, asked, about)
  const { parsed, denial, fee, estimate, funding, baselines, isHeld, likelyFee } = planned
  const sendable = parsed.signable as Sendable
  // A JSON-RPC client waits for a hash, and expects what a node would answer. An approval takes
  // long enough for the money to be put there meanwhile.
  const isAwaited = via.source === 'rpc' && !sendable.batch
  const mustHave = requireFunds ?? (isAwaited && !isHeld)
  const sending = {
    ...newSending({ priority, dependsOn }),
    ...routeOf(sendable, 0),
    ...{ funding, estimate, baselines, requireFunds: mustHave || undefined },
    ...via.earlier,
  }
  const isKnown = !denial && !funding && !about.isWaiting
  const needs = {
    fee: likelyFee ?? fee ?? sendable.intent.maxFee?.amount ?? 0n,
    // Nodes say that a transfer of missing tokens reverts, and so JSON-RPC clients expect that.
    hasTokens: planned.failure !== undefined && !isAwaited,
  }
  const shortage =
    mustHave && isKnown
      ? await findShortage(sender, sendable, needs, (asset) =>
          driver.balance(sender, asset, access.wallet.address),
        )
      : undefined
  // A top-up of gas would not mend a call that reverts.
  const failure =
    shortage?.code === 'insufficient_gas'
      ? (planned.failure ?? shortage)
      : (shortage ?? planned.failure)
  const { findings } = planned
  return {
    parsed,
    fee,
    sending,
    ...(findings && { findings }),
    ...(denial && { denial }),
    ...(failure && { failure }),
  }
}

/** A request can depend only on ones that exist already, so no cycle can form. */
async function hasOpenDependency(
  { db }: Store,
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
