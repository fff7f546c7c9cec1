import { assetId, familyOfChain, type Token } from '@keyward/chains'
import { z } from 'zod'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { senderOf } from '../sender.ts'

export const tokenSchema = z
  .object({
    asset: z.string().meta({ description: 'CAIP-19' }),
    symbol: z.string(),
    decimals: z.int(),
    chainName: z.string(),
  })
  .meta({ id: 'Token' })

export const balanceSchema = tokenSchema
  .extend({
    amount: z.string().nullable().meta({ description: 'Base units. Null if no node answered' }),
  })
  .meta({ id: 'Balance' })

function show({ catalog }: Core, { asset, symbol, decimals }: Token): z.output<typeof tokenSchema> {
  return { asset: assetId(asset), symbol, decimals, chainName: catalog.chainName(asset.chain) }
}

/** Every coin and token that Keyward knows. */
export function listTokens(core: Core): z.output<typeof tokenSchema>[] {
  return core.catalog.tokens.map((token) => show(core, token))
}

/** What a wallet holds of those, on the chains that have a node. */
export function listBalances(
  core: Core,
  wallet: { type: string; address: string },
): Promise<z.output<typeof balanceSchema>[]> {
  const served = core.catalog.tokens.filter(
    ({ asset }) =>
      core.nodes.serves(asset.chain) && familyOfChain(asset.chain, 'chain').type === wallet.type,
  )
  return Promise.all(
    served.map(async (token) => {
      const amount = await senderOf(wallet)
        .balance(core, token.asset, wallet.address)
        .catch((error: unknown) =>
          error instanceof KeywardError ? undefined : Promise.reject(error),
        )
      return { ...show(core, token), amount: amount?.toString() ?? null }
    }),
  )
}
