import {
  type Catalog,
  InputError,
  type Intent,
  type Sendable,
  upgradeMethod,
} from '@keyward/chains'
import { Facts as PolicyFacts } from '@keyward/policy'
import type { About, Network, Planned, Sender } from '@keyward/sending'
import {
  type Access,
  type Judgement,
  judge,
  type Parsed,
  parse,
  type Rehearsal,
  withFee,
} from '@keyward/signer'
import { timeOfId } from '@keyward/store'
import type { Facts } from '../../parse/send.ts'
import { accountOn } from '../account/account.ts'
import { wouldSponsor } from '../account/sponsor.ts'
import { planBridge } from '../bridge/plan.ts'
import { recentCountOf } from '../node/nonce.ts'
import { price } from './price.ts'

/** Plans an EVM send. One that policy refuses as it was asked for reaches no outside service. */
export async function plan(
  sender: Sender,
  access: Access,
  asked: Parsed,
  about: About,
): Promise<Planned> {
  const known = new PolicyFacts()
  const { via, policies, dependsOn } = about
  const judgeAt = (intent: Intent, fee: bigint, send?: Rehearsal): Promise<Judgement> =>
    judge(sender, access, withFee(sender, intent, fee), via, { policies, facts: known, send })
  const isDenied = ({ verdict, isPartial }: Judgement): boolean => verdict === 'deny' && !isPartial
  // A rule can deny free transactions alone, so one wei is tried too.
  const foresee = async ({ signable: { intent } }: Parsed): Promise<Judgement> => {
    const free = await judgeAt(intent, 0n)
    return isDenied(free) ? judgeAt(intent, 1n) : free
  }
  const first = await foresee(asked)
  if (isDenied(first)) return { parsed: asked, fee: 0n, denial: first, findings: first.findings }

  const { facts, funding } = await findRoute(sender, access, asked.signable as Sendable, about)
  const parsed = facts ? withFacts(sender, access, asked, facts) : asked
  const foreseen = facts ? await foresee(parsed) : first
  if (isDenied(foreseen)) return { parsed, funding, fee: 0n }

  const sendable = parsed.signable as Sendable
  const [priced, baselines] = await Promise.all([
    price(sender, sendable, about.isWaiting),
    baselinesOf(sender, access, sendable, about),
  ])
  // A simulation needs the gas that was estimated.
  const send = { sendable, dependsOn, gas: priced.estimate && BigInt(priced.estimate.gas) }
  const { verdict, findings } =
    foreseen.isPartial && !priced.failure
      ? await judgeAt(sendable.intent, priced.fee, send)
      : foreseen
  // An approval fixes the ceiling, so it needs room for the fees to rise and for a bump.
  const roomy = 2n * priced.fee
  const hasRoom =
    verdict === 'review' && (await judgeAt(sendable.intent, roomy, send)).verdict === 'review'
  const planned = { parsed, funding, baselines, findings, ...priced, isHeld: verdict === 'review' }
  return { ...planned, ...(hasRoom && { fee: roomy }) }
}

/** No database is backed up, lost and restored in less than this. */
const restoreMilliseconds = 10_000

/** Notes how many nonces the wallet has used, so that none of those is ever taken for this send. */
async function baselinesOf(
  network: Network,
  { wallet: { address } }: Access,
  { intent, crossing }: Sendable,
  { via }: About,
): Promise<Planned['baselines']> {
  // An older payment may have made this request before, so its queue goes by the payment's age.
  const { paymentId } = via.context ?? {}
  if (paymentId && network.clock.hasElapsed(timeOfId(paymentId), restoreMilliseconds))
    return undefined
  const counts = [intent.chain, ...(crossing ? [crossing.chain] : [])].map(
    async (chain) => [chain, await recentCountOf(network, { chain, address })] as const,
  )
  return Object.fromEntries(await Promise.all(counts))
}

function withFacts(
  sender: { catalog: Catalog },
  { wallet }: Access,
  { signable }: Parsed,
  facts: Facts,
): Parsed {
  const { chain, method } = signable.intent
  const params = [...signable.params, facts]
  return parse(sender, wallet, { chain, method, params, isCompleted: true })
}

/** Finds whether a send goes through a smart account, a sponsor or a bridge. */
async function findRoute(
  sender: Sender,
  access: Access,
  sendable: Sendable,
  { via, isWaiting }: About,
): Promise<{ facts?: Facts } & Pick<Planned, 'funding'>> {
  const { wallet } = access
  const { intent, calls, needsAtomic, parts, legs } = sendable
  const { chain, method } = intent
  // A payment's transactions are the ones that its Gateway or checkout expects.
  if (parts) return {}

  if (method === upgradeMethod) {
    const isSponsored = await wouldSponsor(sender, chain, wallet.address, '0x')
    return { facts: { account: { code: legs?.[0]?.upgradesTo ?? '', isSponsored } } }
  }
  const found = await accountOn(sender, chain, wallet.address, calls)
  if (needsAtomic && !found) {
    const problem = 'cannot be met: that takes a smart account, and calls that create no contract'
    throw new InputError('params[0].atomicRequired', problem, 'unsupported')
  }
  const isBatch = method === 'wallet_sendCalls'
  const account = isBatch || (found?.isSponsored && !via.hasNonce) ? found : undefined
  const bridge =
    isBatch || isWaiting
      ? undefined
      : await planBridge(sender, access, sendable, via, Boolean(account))
  if (!account && !bridge) return {}
  const facts = { ...(account && { account }), ...(bridge && { crossing: bridge.crossing }) }
  return { facts, funding: bridge?.funding }
}
