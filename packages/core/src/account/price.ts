import type { Operation } from '@keyward/chains'
import { z } from 'zod'
import { larger, marketOf, type Price, raised } from '../node/fees.ts'
import { isOutage, retryOf, type Send, type Turn } from '../queue/turn.ts'

const quantity = z
  .string()
  .regex(/^0x[\da-f]{1,30}$/i)
  .transform(BigInt)
const price = z
  .object({ maxFeePerGas: quantity, maxPriorityFeePerGas: quantity })
  .transform((given): Price => ({ max: given.maxFeePerGas, tip: given.maxPriorityFeePerGas }))

/** No standard says how a bundler names its price, so each has a method of its own. */
const priceMethods: Readonly<Record<string, z.ZodType<Price>>> = {
  pimlico_getUserOperationGasPrice: z.object({ fast: price }).transform(({ fast }) => fast),
  rundler_maxPriorityFeePerGas: quantity.transform((tip) => ({ max: tip, tip })),
  skandha_getGasPrice: price,
  voltaire_feesPerGas: price,
}

/** The method that a chain's bundler has answered, so that the others are not tried again. */
const answered = new Map<string, string>()

async function bundlersPrice({ core, queue, settings }: Turn): Promise<Price | undefined> {
  const known = answered.get(`${settings.bundler}`)
  for (const [method, schema] of Object.entries(priceMethods)) {
    if (method !== (known ?? method)) continue
    const reply = await core.nodes
      .requestService(queue.chain, 'bundler', method, [])
      .catch((error: unknown) => (isOutage(error) ? undefined : Promise.reject(error)))
    if (!reply) break
    const { data } = schema.safeParse('result' in reply ? reply.result : undefined)
    if (!data) continue
    answered.set(`${settings.bundler}`, method)
    return data
  }
  answered.delete(`${settings.bundler}`)
  return undefined
}

/** The floor that a bundler's refusal names, in the words of Alto, Rundler or Voltaire. */
function floorIn(refusal: string): Price {
  const [, field, digits = '0'] =
    /(maxFeePerGas|maxPriorityFeePerGas).*?(?:at least|minimum ?:) (0x[\da-f]+|\d+)/i.exec(
      refusal,
    ) ?? []
  const floor = (BigInt(digits) * 5n) / 4n
  return { max: floor, tip: field?.includes('Priority') ? floor : 0n }
}

/** The operation that a new one replaces, with the bundler's words if that has refused it. */
export interface Replaced {
  readonly operation: Operation
  readonly refusal: string | null
}

/** Prices a user operation above the market, the bundler's floor and the one that it replaces. */
export async function priceOf(turn: Turn, request: Send, replaced?: Replaced): Promise<Price> {
  const [market, asked] = await Promise.all([
    marketOf(turn.core, turn.queue.chain),
    bundlersPrice(turn),
  ])
  const { bumpPercent, maxBumps } = retryOf(turn)
  const mayBump = (request.sending.operation?.attempts.length ?? 0) <= maxBumps
  const last = mayBump ? replaced?.operation : undefined
  const floors = [
    raised(
      { max: BigInt(last?.maxFeePerGas ?? 0), tip: BigInt(last?.maxPriorityFeePerGas ?? 0) },
      bumpPercent,
    ),
    floorIn(replaced?.refusal ?? ''),
    // A bundler lives on what is paid above the going tip, which on some chains is zero.
    { max: 0n, tip: larger(2n * market.tip, asked ? 0n : (market.baseFee ?? 0n) / 20n) },
    asked ?? { max: 0n, tip: 0n },
  ]
  const tip = floors.reduce((most, each) => larger(most, each.tip), 0n)
  return { tip, max: floors.reduce((most, each) => larger(most, each.max), market.max + tip) }
}
