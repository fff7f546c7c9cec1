import { type Caller, getWallet } from '@keyward/admin'
import { oneLine } from '@keyward/chains'
import { callOf, parse, type RequestRow } from '@keyward/signer'
import { z } from 'zod'
import { driverOf, type Sender } from '../queue/driver.ts'

export const simulationSchema = z
  .object({
    isSimulated: z
      .boolean()
      .meta({ description: 'False without a transaction, or a node that can' }),
    revert: z.string().optional(),
    changes: z.array(
      z.object({
        asset: z.string(),
        amount: z.string().meta({ description: 'Base units; negative if it leaves' }),
      }),
    ),
  })
  .meta({ id: 'Simulation' })

/** How a request would change its wallet's coin and token balances now, before fees. */
export async function simulate(
  sender: Sender,
  caller: Caller,
  request: RequestRow,
): Promise<z.output<typeof simulationSchema>> {
  const wallet = await getWallet(sender, caller, request.walletId)
  const { signable } = parse(sender, wallet, callOf(request))
  const simulated =
    sender.nodes.serves(request.chain) &&
    (await driverOf(sender, wallet).simulation?.(sender, signable))
  if (!simulated) return { isSimulated: false, changes: [] }
  const { revert, movements } = simulated
  const changes = new Map<string, bigint>()
  for (const { asset, from, to, amount } of movements) {
    const sign = BigInt(to === wallet.account) - BigInt(from === wallet.account)
    changes.set(asset, (changes.get(asset) ?? 0n) + sign * amount)
  }
  return {
    isSimulated: true,
    revert: revert && oneLine(revert, 200),
    changes: [...changes].flatMap(([asset, amount]) =>
      amount ? { asset, amount: `${amount}` } : [],
    ),
  }
}
