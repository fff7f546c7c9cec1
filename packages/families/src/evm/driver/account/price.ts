import { isOutage, retryOf, type Tick } from '@keyward/sending'
import type { Send } from '@keyward/signer'
import { z } from 'zod'
import type { Operation } from '../../parse/operation.ts'
import { larger, marketOf, type Price, raised } from '../node/fees.ts'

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

/** The method that a bundler has answered is remembered, so that the others are not tried again. */
async function bundlersPrice({
  sender: { nodes },
  queue: { chain },
}: Tick): Promise<Price | undefined> {
  const ask = async (method: string): Promise<Price | undefined> => {
    const reply = await nodes.requestService(chain, 'bundler', method, [])
    return priceMethods[method]?.safeParse('result' in reply ? reply.result : undefined).data
  }
  const name = `price method ${chain}`
  const finding = nodes.shared(name, 0, async () => {
    for (const method of Object.keys(priceMethods)) if (await ask(method)) return method
    return undefined
  })
  const asked = await finding
    .then((method) => (method ? ask(method) : undefined))
    .catch((error: unknown) => (isOutage(error) ? undefined : Promise.reject(error)))
  if (!asked) nodes.forget(name, finding)
  return asked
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
export async function priceOf(tick: Tick, request: Send, replaced?: Replaced): Promise<Price> {
  const [market, asked] = await Promise.all([
    marketOf(tick.sender, tick.queue.chain),
    bundlersPrice(tick),
  ])
  const { bumpPercent, maxBumps } = retryOf(tick)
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
