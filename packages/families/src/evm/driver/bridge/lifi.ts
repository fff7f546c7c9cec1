import { oneLine, parseOrNothing } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { KeywardError, secondsAskedBy } from '@keyward/store'
import type { Hex } from 'viem'
import { decodeEventLog, parseAbi } from 'viem/utils'
import { z } from 'zod'
import { chainIdOf } from '../../parse/chain.ts'
import type { RouteProvider } from './provider.ts'

const abi = parseAbi([
  'struct BridgeData { bytes32 transactionId; string bridge; string integrator; address referrer; address sendingAssetId; address receiver; uint256 minAmount; uint256 destinationChainId; bool hasSourceSwaps; bool hasDestinationCall; }',
  'event LiFiTransferStarted(BridgeData bridgeData)',
])

const hex = (pattern: RegExp) => z.string().regex(pattern).toLowerCase()
const address = hex(/^0x[\da-f]{40}$/i)
const amount = hex(/^(\d{1,77}|0x[\da-f]{1,64})$/i).transform(BigInt)

const quoteSchema = z.object({
  tool: z.string(),
  estimate: z.object({
    fromAmount: amount,
    toAmountMin: amount,
    approvalAddress: address,
    approvalReset: z.boolean().nullish(),
    executionDuration: z.number().min(0),
  }),
  transactionRequest: z.object({
    to: address,
    data: hex(/^0x([\da-f]{2}){4,30000}$/i),
    value: amount.nullish(),
  }),
})

const statusSchema = z.object({
  status: z.string(),
  substatus: z.string().nullish(),
  receiving: z.object({ txHash: hex(/^0x[\da-f]{64}$/i).nullish() }).nullish(),
})

/** Both sides are the same token, so little is needed. What it adds counts as the bridge's cost. */
const slippage = '0.001'

const idOf = (chain: string): string => `${chainIdOf(chain)}`

/** LI.FI's REST API. */
export function lifi({ url, apiKey }: Sender['lifi']): RouteProvider {
  /** Gives nothing for a 404, which is how it says that it has no route, or knows no transfer. */
  async function get<Reply>(
    path: string,
    query: Record<string, string>,
    schema: z.ZodType<Reply>,
  ): Promise<Reply | undefined> {
    const fail = (problem: string, retryAfter = 1): never => {
      throw new KeywardError('unavailable', `LI.FI ${problem}`, { retryAfter })
    }
    const unreached = (): never => fail('could not be reached, or did not answer in time')
    const response = await fetch(`${url}/${path}?${new URLSearchParams(query)}`, {
      headers: apiKey ? { 'x-lifi-api-key': apiKey } : {},
      // A redirect would take the API key elsewhere.
      redirect: 'manual',
      signal: AbortSignal.timeout(10_000),
    }).catch(unreached)
    const text = await response.text().catch(unreached)
    const { status, headers } = response
    if (status === 404) return undefined
    const wait = headers.get('ratelimit-reset') ?? headers.get('retry-after')
    if (!response.ok) fail(`answered HTTP ${status}`, status === 429 ? secondsAskedBy(wait) : 1)
    return schema.safeParse(parseOrNothing(text)).data ?? fail('gave a reply that makes no sense')
  }

  return {
    async find({ account, from, to, amount: wanted }) {
      const query = {
        ...{ fromChain: idOf(from.chain), fromToken: from.token, fromAddress: account },
        ...{ toChain: idOf(to.chain), toToken: to.token, toAddress: account },
        ...{ allowDestinationCall: 'false', order: 'FASTEST', slippage },
      }
      // The least that arrives may be the amount asked for less the slippage. Then it asks for more.
      let quote: z.output<typeof quoteSchema> | undefined
      for (let [asked, tries] = [wanted, 0]; tries < 3; tries++) {
        quote = await get('quote/toAmount', { ...query, toAmount: `${asked}` }, quoteSchema)
        const least = quote?.estimate.toAmountMin ?? wanted
        // No slippage explains a tenth less.
        if (least >= wanted || least < (wanted * 9n) / 10n) break
        asked = (asked * wanted + least - 1n) / least
      }
      if (!quote) return undefined
      const { tool, estimate, transactionRequest: call } = quote
      return {
        tool: oneLine(tool, 40),
        seconds: Math.ceil(estimate.executionDuration),
        amount: estimate.fromAmount,
        delivers: estimate.toAmountMin,
        router: call.to,
        spender: estimate.approvalAddress,
        resetsApproval: estimate.approvalReset ?? false,
        data: call.data,
        value: call.value ?? 0n,
      }
    },

    departureIn({ topics, data }) {
      try {
        const log = { abi, topics: topics as [Hex], data: data as Hex }
        const started = decodeEventLog(log).args?.bridgeData
        if (!started) return undefined
        return {
          reference: started.transactionId,
          token: started.sendingAssetId.toLowerCase(),
          amount: started.minAmount,
          toChain: `eip155:${started.destinationChainId}`,
          receiver: started.receiver.toLowerCase(),
          hasCall: started.hasDestinationCall,
        }
      } catch {
        return undefined
      }
    },

    async track(txHash, from, to) {
      const query = { txHash, fromChain: idOf(from), toChain: idOf(to) }
      const { status, substatus, receiving } = (await get('status', query, statusSchema)) ?? {}
      const hash = receiving?.txHash
      if (hash && substatus === 'REFUNDED') return { state: 'refunded', hash }
      // Whether all of it came, and in the right token, is for the chain to say.
      if (hash && status === 'DONE') return { state: 'delivered', hash }
      if (status !== 'FAILED' && substatus !== 'REFUNDED') return { state: 'pending' }
      return { state: 'failed', reason: oneLine(substatus ?? 'FAILED', 60) }
    },
  }
}
