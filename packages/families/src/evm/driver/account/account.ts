import {
  InputError,
  type Json,
  type Sendable,
  type SmartAccount,
  upgradeMethod,
} from '@keyward/chains'
import type { Network, upgradeSchema } from '@keyward/sending'
import type { Access, Submission } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { toHex } from 'viem/utils'
import type { z } from 'zod'
import { batchOf } from '../../parse/account.ts'
import { readAddress } from '../../parse/address.ts'
import { chainIdOf } from '../../parse/chain.ts'
import { codeOf } from '../node/code.ts'
import { wouldSponsor } from './sponsor.ts'

/** Whether calls can go through an address's smart account, and whether a paymaster would pay. */
export async function accountOn(
  network: Network,
  chain: string,
  address: string,
  calls: Sendable['calls'],
): Promise<SmartAccount | undefined> {
  // An account cannot create a contract, or carry an authorisation.
  if (calls.some(({ to, authorizationList }) => !to || authorizationList)) return undefined
  const code = await codeOf(network, chain, address)
  if (!code) return undefined
  return { code, isSponsored: await wouldSponsor(network, chain, address, batchOf(calls)) }
}

/** EIP-5792's `wallet_getCapabilities`. */
export async function capabilitiesOf(
  network: Network,
  { address }: Access['wallet'],
  chains: readonly string[],
): Promise<Json> {
  const entries = chains.map(async (chain) => {
    const status = (await codeOf(network, chain, address)) ? 'supported' : 'unsupported'
    return [toHex(chainIdOf(chain)), { atomic: { status } }]
  })
  return Object.fromEntries(await Promise.all(entries))
}

/** The request that upgrades a wallet to an implementation that the operator has listed. */
export function upgradeOf(
  { nodes }: Network,
  { chain, implementation: given }: z.output<typeof upgradeSchema>,
): Submission {
  const { accounts } = nodes.settingsOf(chain)
  const implementation = given === undefined ? accounts[0] : readAddress(given, 'implementation')
  if (implementation === undefined)
    throw new KeywardError('conflict', `${chain} has no "accounts" in KEYWARD_CHAINS to upgrade to`)
  if (!accounts.includes(implementation))
    throw new InputError('implementation', `is not among the accounts listed for ${chain}`)
  return { chain, method: upgradeMethod, params: [{ implementation }] }
}
