import {
  type Account,
  batchOf,
  chainIdOf,
  checkChainOf,
  InputError,
  type Json,
  readAddress,
  type Sendable,
  upgradeMethod,
} from '@keyward/chains'
import { toHex } from 'viem/utils'
import { z } from 'zod'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { callSchema, type Submission } from '../request/request.ts'
import { wouldSponsor } from './sponsor.ts'

/** The listed smart account that an address is on a chain. Only the chain knows. */
export async function codeOf(
  { nodes }: Core,
  chain: string,
  address: string,
): Promise<string | undefined> {
  const accounts = nodes.serves(chain) ? nodes.settingsOf(chain).accounts : []
  if (accounts.length === 0) return undefined
  const code = (await nodes.read<string>(chain, 'eth_getCode', address, 'latest')).toLowerCase()
  return accounts.find((each) => code === `0xef0100${each.slice(2)}`)
}

/** Whether calls can go through an address's smart account, and whether a paymaster would pay. */
export async function accountOn(
  core: Core,
  chain: string,
  address: string,
  calls: Sendable['calls'],
): Promise<Account | undefined> {
  // An account cannot create a contract, or carry an authorisation.
  if (calls.some(({ to, authorizationList }) => !to || authorizationList)) return undefined
  const code = await codeOf(core, chain, address)
  if (!code) return undefined
  return { code, isSponsored: await wouldSponsor(core, chain, address, batchOf(calls)) }
}

/** EIP-5792's `wallet_getCapabilities`. */
export async function capabilitiesOf(
  core: Core,
  { address }: Access['wallet'],
  chains: readonly string[],
): Promise<Json> {
  const entries = chains.map(async (chain) => {
    const status = (await codeOf(core, chain, address)) ? 'supported' : 'unsupported'
    return [toHex(chainIdOf(chain)), { atomic: { status } }]
  })
  return Object.fromEntries(await Promise.all(entries))
}

export const upgradeSchema = z.strictObject({
  chain: callSchema.shape.chain,
  implementation: z
    .string()
    .optional()
    .meta({ description: "One of the chain's `accounts`. By default the first" }),
})

/** The request that upgrades a wallet to an implementation that the operator has listed. */
export function upgradeOf(
  { nodes }: Core,
  wallet: Access['wallet'],
  { chain, implementation: given }: z.output<typeof upgradeSchema>,
): Submission {
  checkChainOf(wallet, chain)
  const { accounts } = nodes.settingsOf(chain)
  const implementation = given === undefined ? accounts[0] : readAddress(given, 'implementation')
  if (implementation === undefined)
    throw new KeywardError('conflict', `${chain} has no "accounts" in KEYWARD_CHAINS to upgrade to`)
  if (!accounts.includes(implementation))
    throw new InputError('implementation', `is not among the accounts listed for ${chain}`)
  return { chain, method: upgradeMethod, params: [{ implementation }] }
}
