import { assetId, type Catalog, type Token } from '@keyward/chains'
import { KeywardError } from '@keyward/store'
import { z } from 'zod'
import { usdOf } from '../facts/prices.ts'
import { driverOf, type Sender } from '../queue/driver.ts'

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
    usd: z
      .string()
      .nullable()
      .meta({ description: 'In dollars, as a decimal number, if it has a price' }),
  })
  .meta({ id: 'Balance' })

function show(
  { catalog }: { catalog: Catalog },
  { asset, symbol, decimals }: Token,
): z.output<typeof tokenSchema> {
  return { asset: assetId(asset), symbol, decimals, chainName: catalog.chainName(asset.chain) }
}

/** Every coin and token that Keyward knows. */
export function listTokens(sender: { catalog: Catalog }): z.output<typeof tokenSchema>[] {
  return sender.catalog.tokens.map((token) => show(sender, token))
}

/** What a wallet holds of those, on the chains that have a node. */
export function listBalances(
  sender: Sender,
  wallet: { type: string; address: string },
): Promise<z.output<typeof balanceSchema>[]> {
  const served = sender.catalog.tokens.filter(
    ({ asset }) =>
      sender.nodes.serves(asset.chain) &&
      sender.catalog.familyOfChain(asset.chain).type === wallet.type,
  )
  return Promise.all(
    served.map(async (token) => {
      const amount = await driverOf(sender, wallet)
        .balance(sender, token.asset, wallet.address)
        .catch((error: unknown) =>
          error instanceof KeywardError ? undefined : Promise.reject(error),
        )
      const usd = amount === undefined ? null : await usdOf(sender, { asset: token.asset, amount })
      return { ...show(sender, token), amount: amount?.toString() ?? null, usd }
    }),
  )
}
