import { oneLine } from '@keyward/chains'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import type { Core } from '../core.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { callOf, parse } from '../request/request.ts'
import { getWallet } from '../wallet/wallet.ts'
import { movementsIn } from './mined.ts'

const logSchema = z.object({ address: z.string(), topics: z.array(z.string()), data: z.string() })
const callSchema = z.object({
  logs: z.array(logSchema).nullish(),
  gasUsed: z
    .string()
    .regex(/^0x[\da-f]+$/i)
    .catch('0x0'),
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

/** What one call did in a simulation. */
export interface Rehearsal {
  readonly logs: z.output<typeof logSchema>[]
  readonly gas: bigint
  readonly revert: string | undefined
}

/** Runs calls one after another on the latest state. Gives nothing if the node cannot. */
export async function rehearse(
  { nodes }: Core,
  chain: string,
  given: readonly Record<string, unknown>[],
): Promise<Rehearsal[] | undefined> {
  const calls = given.map(({ from, to, data, value }) => ({ from, to, data, value }))
  const asked = { blockStateCalls: [{ calls }], traceTransfers: true }
  const reply = replySchema.safeParse(
    await nodes.request(chain, 'eth_simulateV1', [asked, 'latest']),
  )
  return reply.data?.result[0].calls.map(({ logs, gasUsed, error }) => ({
    logs: logs ?? [],
    gas: BigInt(gasUsed),
    revert: error?.message,
  }))
}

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
  const calls = given as Record<string, unknown>[]
  // A delegation or a bridge changes what the calls do, and is not simulated.
  const isPlain = signable.intent.actions.every(
    ({ kind }) => kind !== 'delegation' && kind !== 'bridge',
  )
  const canRun = wallet.type === 'evm' && calls.length > 0 && isPlain && core.nodes.serves(chain)
  const results = canRun && (await rehearse(core, chain, calls))
  if (!results) return { isSimulated: false, changes: [] }
  const own = wallet.address.toLowerCase()
  const changes = new Map<string, bigint>()
  const logs = results.flatMap((result) => result.logs)
  for (const { asset, from, to, amount } of movementsIn(core.catalog.coin(chain), logs)) {
    const sign = BigInt(to === own) - BigInt(from === own)
    changes.set(asset, (changes.get(asset) ?? 0n) + sign * amount)
  }
  const revert = results.find((result) => result.revert)?.revert
  return {
    isSimulated: true,
    revert: revert && oneLine(revert, 200),
    changes: [...changes].flatMap(([asset, amount]) =>
      amount ? { asset, amount: `${amount}` } : [],
    ),
  }
}
