import { inTime } from '@keyward/store'
import type { CollectDataAction, WalletConnectPay } from '@walletconnect/pay'
import { LRUCache } from 'lru-cache'
import { type Gateway, GatewayError, gatewayPatience } from './gateway.ts'
import { offerSchema, parsed, progressSchema, readReply } from './wire.ts'

type Client = Pick<
  InstanceType<typeof WalletConnectPay>,
  'getPaymentOptions' | 'getRequiredPaymentActions' | 'confirmPayment'
>

/**
 * Reaches the Gateway through WalletConnect's SDK. Each payment has its own client, since one
 * remembers actions by option id alone. The SDK has no status call, so that is made `direct`.
 */
export function sdkGateways(
  newClient: () => Client,
  direct: (id: string) => Pick<Gateway, 'progress'>,
): (id: string) => Gateway {
  const quoted = new LRUCache<string, Client>({ max: 200, ttl: 3_600_000 })
  return (paymentId) => ({
    async offer(accounts) {
      const client = newClient()
      const asked = { paymentLink: paymentId, accounts: [...accounts], includePaymentInfo: true }
      const { info, options, collectData } = await within(client.getPaymentOptions(asked))
      quoted.set(paymentId, client)
      return readReply(offerSchema, {
        info,
        collectData: collectOf(collectData),
        // The SDK hides the actions that have to be built, so those that it shows are not all.
        options: options.map((option) => ({
          ...option,
          actions: [],
          collectData: collectOf(option.collectData),
        })),
      })
    },

    async calls({ id: optionId }) {
      const client = quoted.get(paymentId)
      if (!client) throw new GatewayError('another process has the quote', { status: 409 })
      const actions = await within(client.getRequiredPaymentActions({ paymentId, optionId }))
      return actions.map(({ walletRpc: { chainId, method, params } }) => ({
        chain: chainId,
        method,
        params: parsed(params),
      }))
    },

    async confirm(optionId, results, collected) {
      const fields = Object.entries(collected).map(([id, value]) => ({ id, value }))
      const confirming = (quoted.get(paymentId) ?? newClient()).confirmPayment({
        paymentId,
        optionId,
        signatures: [...results],
        ...(fields.length > 0 && { collectedData: fields }),
      })
      return readReply(progressSchema, await within(confirming))
    },

    progress: (waits) => direct(paymentId).progress(waits),
  })
}

function collectOf(asked: CollectDataAction | undefined): unknown {
  if (!asked) return undefined
  const fields = asked.fields.map((field) => ({ ...field, type: field.fieldType }))
  return { fields, url: asked.url, schema: asked.schema && parsed(asked.schema) }
}

/** The SDK's errors differ only in their words. What is not recognised is tried again. */
const statuses: readonly (readonly [RegExp, number, string?])[] = [
  [/IC data required/, 400],
  [/payment.?expired/i, 410],
  [/(route|quote).?expired|option.?not.?found|invalid.?state/i, 409],
  [/payment.?not.?found/i, 404, 'payment_not_found'],
  [/compliance|sanction/i, 451],
  [/unauthori[sz]ed|api.?key/i, 401],
  [/invalid.?(signature|account|option|request|params)/i, 422],
]

/** The SDK has no time limit of its own. */
function within<Reply>(work: Promise<Reply>): Promise<Reply> {
  const worded = work.catch((error: unknown) => {
    const words = error instanceof Error ? error.message : String(error)
    const [, status = 0, code] = statuses.find(([pattern]) => pattern.test(words)) ?? []
    throw new GatewayError(words, { status, code })
  })
  return inTime(worded, gatewayPatience, () => new GatewayError('it did not answer in time'))
}
