import { oneLine, type Signing, Unsimulated } from '@keyward/chains'
import type { Network, NodeError, Simulated } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { z } from 'zod'
import { movementsIn } from './mined.ts'
import { verdictOf } from './verdict.ts'

const logSchema = z.object({ address: z.string(), topics: z.array(z.string()), data: z.string() })
const callSchema = z.object({
  logs: z.array(logSchema).nullish(),
  gasUsed: z
    .string()
    .regex(/^0x[\da-f]+$/i)
    .catch('0x0'),
  returnData: z.string().nullish(),
  status: z.string().nullish(),
  error: z.object({ message: z.string() }).nullish(),
})
const replySchema = z.object({ result: z.tuple([z.object({ calls: z.array(callSchema) })]) })

/** What one call did in a simulation. */
export interface Rehearsed {
  readonly logs: z.output<typeof logSchema>[]
  readonly gas: bigint
  readonly output: string
  readonly revert: string | undefined
}

/**
 * Runs calls one after another, in a block that follows the one given. A node that refuses the method
 * or its parameters cannot simulate. Any other failure is an outage, and is thrown. Without
 * `validation`, a node may show contracts no base fee.
 */
export async function runCalls(
  { nodes }: Network,
  chain: string,
  parent: string,
  block: { calls: readonly object[]; stateOverrides?: object; blockOverrides?: object },
  options: { validation?: true } = {},
): Promise<Rehearsed[] | Unsimulated> {
  const asked = { blockStateCalls: [block], traceTransfers: true, ...options }
  const { reply, words } = await nodes.consult(chain, 'eth_simulateV1', [asked, parent])
  const calls = replySchema.safeParse(reply).data?.result[0].calls
  if (calls?.length === block.calls.length)
    return calls.map(({ logs, gasUsed, returnData, error, status }) => ({
      logs: logs ?? [],
      gas: BigInt(gasUsed),
      output: returnData ?? '0x',
      revert: error?.message || (status === '0x0' ? 'it failed' : undefined),
    }))
  const said =
    'error' in reply ? oneLine(words || reply.error.message, 200) : 'its reply is malformed'
  const message = `no node of ${chain} can simulate it with eth_simulateV1: ${said}`
  if (!('error' in reply) || isRefusal(reply.error)) return new Unsimulated('failed', message)
  throw new KeywardError('unavailable', `For now, ${message}`, { isOfSimulation: true })
}

/** Whether asking again would get the same answer. The method has codes of its own from -38000. */
function isRefusal(error: NodeError): boolean {
  const { code, message } = error
  const lacks =
    /method .*(not (found|available|allowed|enabled)|exist)|not supported|unsupported|whitelist|invalid (param|argument|transaction)/i
  const isCoded = code === -32_601 || code === -32_602 || (code <= -38_000 && code > -39_000)
  return isCoded || lacks.test(message) || verdictOf(error) !== undefined
}

/** Takes an error that a node has answered with for its inability, also if that may pass. */
export function asUnsimulated(error: unknown): Unsimulated {
  if (!(error instanceof KeywardError && error.details.isOfSimulation)) throw error
  return new Unsimulated('failed', error.message)
}

/** Runs calls without fees on the latest state. Gives nothing if the node cannot. */
export async function rehearse(
  network: Network,
  chain: string,
  given: readonly Record<string, unknown>[],
): Promise<Rehearsed[] | undefined> {
  const calls = given.map(({ from, to, data, value }) => ({ from, to, data, value }))
  const results = await runCalls(network, chain, 'latest', { calls }).catch(asUnsimulated)
  return results instanceof Unsimulated ? undefined : results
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
