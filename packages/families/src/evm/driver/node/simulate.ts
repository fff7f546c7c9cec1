import type { Signing } from '@keyward/chains'
import type { Network, Simulated } from '@keyward/sending'
import { z } from 'zod'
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

/** What one call did in a simulation. */
export interface Rehearsal {
  readonly logs: z.output<typeof logSchema>[]
  readonly gas: bigint
  readonly revert: string | undefined
}

/** Runs calls one after another on the latest state. Gives nothing if the node cannot. */
export async function rehearse(
  { nodes }: Network,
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

/** What a request's transactions would move now, before fees. */
export async function simulate(network: Network, signing: Signing): Promise<Simulated | undefined> {
  const { chain, method, actions } = signing.intent
  const given =
    'calls' in signing ? signing.calls : method === 'eth_signTransaction' ? signing.params : []
  // A delegation or a bridge changes what the calls do, and is not simulated.
  const isPlain = actions.every(({ kind }) => kind !== 'delegation' && kind !== 'bridge')
  if (given.length === 0 || !isPlain) return undefined
  const results = await rehearse(network, chain, given as Record<string, unknown>[])
  if (!results) return undefined
  const logs = results.flatMap((result) => result.logs)
  const revert = results.find((result) => result.revert)?.revert
  return { revert, movements: movementsIn(network.catalog.coin(chain), logs) }
}
