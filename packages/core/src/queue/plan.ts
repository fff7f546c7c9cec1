import { type Facts, InputError, type Sendable, upgradeMethod } from '@keyward/chains'
import type { Access } from '../access/access.ts'
import { accountOn } from '../account/account.ts'
import { wouldSponsor } from '../account/sponsor.ts'
import { planBridge } from '../bridge/plan.ts'
import type { Core } from '../core.ts'
import type { About, Planned } from '../sender.ts'

/** Finds the way that an EVM send takes: through a smart account, a sponsor or a bridge. */
export async function plan(
  core: Core,
  { wallet }: Access,
  sendable: Sendable,
  { door, isWaiting }: About,
): Promise<Planned | undefined> {
  const { intent, calls, params, needsAtomic, parts, legs } = sendable
  const { chain, method } = intent
  const completed = (facts: Facts): Planned['call'] => ({
    ...{ chain, method, isCompleted: true },
    params: [...params, facts],
  })
  // A payment's transactions are the ones that its Gateway or checkout expects.
  if (parts) return undefined
  if (method === upgradeMethod) {
    const isSponsored = await wouldSponsor(core, chain, wallet.address, '0x')
    return { call: completed({ account: { code: legs?.[0]?.upgradesTo ?? '', isSponsored } }) }
  }
  const found = await accountOn(core, chain, wallet.address, calls)
  if (needsAtomic && !found) {
    const problem = 'cannot be met: that takes a smart account, and calls that create no contract'
    throw new InputError('params[0].atomicRequired', problem, 'unsupported')
  }
  const isBatch = method === 'wallet_sendCalls'
  const account = isBatch || found?.isSponsored ? found : undefined
  const bridge =
    isBatch || isWaiting
      ? undefined
      : await planBridge(core, wallet, sendable, door, Boolean(account))
  if (!account && !bridge) return undefined
  const call = completed({
    ...(account && { account }),
    ...(bridge && { crossing: bridge.crossing }),
  })
  return { call, funding: bridge?.funding }
}
