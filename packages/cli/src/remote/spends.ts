import type { Keyward, Schemas } from '@keyward/sdk'

type Spend = Schemas['Request']['intent']['spends'][number]

/** No supply comes near this, so an allowance of as much has no limit in practice. */
const unlimited = 2n ** 128n

type Holding = Pick<Spend, 'asset' | 'amount'>

function describe({ asset, amount }: Holding, token: Schemas['Token'] | undefined): string {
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
  const amountOf = await amountsFor(keyward)
  return spends.map((spend) => `${amountOf(spend)} to ${spend.to ?? 'a new contract'}`)
}

/** Gives the function that writes an amount in its token's own units. */
export async function amountsFor(keyward: Keyward): Promise<(holding: Holding) => string> {
  // The command has done its work by now, so a failure here must not hide its outcome.
  const tokens = await keyward.listTokens().then(
    ({ data }) => data,
    () => [],
  )
  return (holding) =>
    describe(
      holding,
      tokens.find(({ asset }) => asset === holding.asset),
    )
}
