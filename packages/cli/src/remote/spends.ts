import type { Keyward, Schemas } from '@keyward/sdk'

type Spend = Schemas['Request']['intent']['spends'][number]

/** No supply comes near this, so an allowance of as much has no limit in practice. */
const unlimited = 2n ** 128n

function describe({ asset, amount }: Spend, token: Schemas['Token'] | undefined): string {
  const units = BigInt(amount)
  if (units >= unlimited) return `Unlimited ${token?.symbol ?? asset}`
  if (!token) return `${amount} base units of ${asset}`
  const one = 10n ** BigInt(token.decimals)
  const fraction = `.${`${units % one}`.padStart(token.decimals, '0')}`.replace(/\.?0+$/, '')
  return `${(units / one).toLocaleString('en-US')}${fraction} ${token.symbol}`
}

/** Writes spends as the console does: in each token's own units, with the whole address. */
export async function showSpends(keyward: Keyward, spends: readonly Spend[]): Promise<string[]> {
  if (spends.length === 0) return []
  // The request has been acted on by now, so a failure here must not hide its outcome.
  const tokens = await keyward.listTokens().then(
    ({ data }) => data,
    () => [],
  )
  return spends.map((spend) => {
    const token = tokens.find(({ asset }) => asset === spend.asset)
    return `${describe(spend, token)} to ${spend.to ?? 'a new contract'}`
  })
}
