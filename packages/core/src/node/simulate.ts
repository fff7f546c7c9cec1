import { assetId, oneLine } from '@keyward/chains'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import type { Core } from '../core.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { callOf, parse } from '../request/request.ts'
import { getWallet } from '../wallet/wallet.ts'
import { movementsIn } from './mined.ts'

/** The address under which a node reports transfers of the coin. */
const coinAddress = `0x${'e'.repeat(40)}`

const logSchema = z.object({ address: z.string(), topics: z.array(z.string()), data: z.string() })
const callSchema = z.object({
  logs: z.array(logSchema).nullish(),
  error: z.object({ message: z.string() }).nullish(),
})
const replySchema = z.object({ result: z.tuple([z.object({ calls: z.array(callSchema) })]) })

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

/** How a request's transactions would change the wallet's coin and ERC-20 balances now, before fees. */
export async function simulate(
  core: Core,
  caller: Caller,
  request: RequestRow,
): Promise<z.output<typeof simulationSchema>> {
  const { chain, method } = request
  const wallet = await getWallet(core, caller, request.walletId)
  const { signable } = parse(core, wallet, callOf(request))
  const given =
    'calls' in signable ? signable.calls : method === 'eth_signTransaction' ? signable.params : []
  const calls = (given as Record<string, unknown>[]).map(({ to, data, value }) => ({
    from: wallet.address,
    to,
    data,
    value,
  }))
  // A delegation changes what the calls do, and is not simulated.
  const delegates = signable.intent.actions.some(({ kind }) => kind === 'delegation')
  if (wallet.type !== 'evm' || calls.length === 0 || delegates || !core.nodes.serves(chain))
    return { isSimulated: false, changes: [] }
  const asked = { blockStateCalls: [{ calls }], traceTransfers: true }
  const reply = replySchema.safeParse(
    await core.nodes.request(chain, 'eth_simulateV1', [asked, 'latest']),
  )
  if (!reply.success) return { isSimulated: false, changes: [] }

  const results = reply.data.result[0].calls
  const own = wallet.address.toLowerCase()
  const changes = new Map<string, bigint>()
  for (const { asset: token, from, to, amount } of movementsIn(
    chain,
    results.flatMap(({ logs }) => logs ?? []),
  )) {
    const asset = token.endsWith(coinAddress) ? assetId(core.catalog.coin(chain)) : token
    const sign = BigInt(to === own) - BigInt(from === own)
    changes.set(asset, (changes.get(asset) ?? 0n) + sign * amount)
  }
  const revert = results.find(({ error }) => error)?.error?.message
  return {
    isSimulated: true,
    revert: revert && oneLine(revert, 200),
    changes: [...changes].flatMap(([asset, amount]) =>
      amount ? { asset, amount: `${amount}` } : [],
    ),
  }
}
