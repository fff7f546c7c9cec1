import { readUrl, readVariable, SetupError, type Variables } from '@keyward/store'
import type { Gateway } from './gateway/gateway.ts'
import { httpGateway } from './gateway/http.ts'
import { sdkGateways } from './gateway/sdk.ts'

/** Gives the Gateway's side of the payment with this id. */
export type Pay = (id: string) => Gateway

/** Checks WalletConnect Pay's variables, and loads its client. Without an API key it is off. */
export async function openPay(variables: Variables): Promise<Pay | undefined> {
  const apiKey = readVariable(variables, 'PAY_API_KEY')
  if (!apiKey) return undefined
  if (!/^[!-~]+$/.test(apiKey)) throw new SetupError('PAY_API_KEY has spaces or foreign characters')
  const given = readUrl(variables, 'PAY_GATEWAY_URL')
  const url = given?.replace(/\/v1$/, '') ?? 'https://api.pay.walletconnect.com'
  const direct: Pay = (id) => httpGateway({ url, apiKey }, id)

  const client = readVariable(variables, 'PAY_CLIENT')?.toLowerCase() ?? 'http'
  if (client === 'http') return direct
  if (client !== 'sdk') throw new SetupError('PAY_CLIENT must be http or sdk')
  if (given) {
    const reason = "its licence allows only Reown's own network"
    throw new SetupError(`PAY_CLIENT=sdk cannot be used with PAY_GATEWAY_URL: ${reason}`)
  }
  const { WalletConnectPay } = await import('@walletconnect/pay').catch(() => {
    throw new SetupError(
      'PAY_CLIENT=sdk needs @walletconnect/pay; read its licence, and install it',
    )
  })
  return sdkGateways(() => new WalletConnectPay({ apiKey, logger: 'silent' }), direct)
}
