import type { Keyward, Schemas } from '@keyward/sdk'

type Holding = Pick<Schemas['Flow'], 'asset' | 'amount'> & { usd?: string | null | undefined }

/** No supply comes near this, so an allowance of as much has no limit in practice. */
const unlimited = 2n ** 128n

function describe({ asset, amount }: Holding, token: Schemas['Token'] | undefined): string {
  const units = BigInt(amount)
  if (units >= unlimited) return `Unlimited ${token?.symbol ?? asset}`
  if (!token) return `${amount} base units of ${asset}`
  const one = 10n ** BigInt(token.decimals)
  const fraction = `.${`${units % one}`.padStart(token.decimals, '0')}`.replace(/\.?0+$/, '')
  return `${(units / one).toLocaleString('en-US')}${fraction} ${token.symbol}`
}

/** A worth in dollars, to follow an amount. */
export function inDollars(usd: string | null | undefined): string {
  return usd
    ? ` (${Number(usd).toLocaleString('en-US', { style: 'currency', currency: 'USD' })})`
    : ''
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
    ) + inDollars(holding.usd)
}

/**
 * Writes what a request moves as the console does: in each token's own units, with whole addresses
 * and their names. One that waits for approval is explained in full.
 */
export async function showMoves(
  keyward: Keyward,
  request: Pick<Schemas['Request'], 'intent' | 'effects' | 'decoded'> & Partial<Schemas['Request']>,
): Promise<Record<string, unknown>> {
  const { id, status, intent, decoded } = request
  const explained =
    id && status === 'pending_approval'
      ? await keyward.explainRequest(id).catch(() => undefined)
      : undefined
  const effects = explained?.effects ?? request.effects
  const amountOf = intent.spends[0] || effects ? await amountsFor(keyward) : String
  const whom = (address: string): string => {
    const names = explained?.names.filter((name) => name.address === address) ?? []
    return [
      address,
      ...names.map(({ label, list }) => `[${label ? `${label}, ` : ''}list:${list}]`),
    ].join(' ')
  }
  const flows = (all: readonly Schemas['Flow'][] | undefined, word: string): string[] | undefined =>
    all?.map((flow) => amountOf(flow) + (flow.party ? ` ${word} ${whom(flow.party)}` : ''))
  return {
    Function: decoded?.map(({ name, args }) => `${name} ${JSON.stringify(args) ?? ''}`),
    Spends: intent.spends.map(({ to, ...spend }, index) => {
      const amount = amountOf({ ...spend, usd: explained?.spendsUsd[index] })
      return `${amount} to ${to ? whom(to) : 'a new contract'}`
    }),
    [effects?.isMined ? 'Sent' : 'Would send']: flows(effects?.sent, 'to'),
    [effects?.isMined ? 'Received' : 'Would receive']: flows(effects?.received, 'from'),
    [effects?.isMined ? 'Approved' : 'Would approve']: flows(effects?.approvals, 'to'),
    'Others get': flows(effects?.passed, 'to'),
    Warning: [...(explained?.warnings ?? []), explained?.unsimulated ?? []].flat().join(' '),
  }
}
