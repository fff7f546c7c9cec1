import {
  type Asset,
  type Catalog,
  InputError,
  quote,
  unlimited,
  usdDecimals,
} from '@keyward/chains'

/** An amount in a policy: base units, or millionths of a dollar. */
export interface Bound {
  readonly amount: bigint
  readonly isUsd: boolean
}

/** As `readAmount`, and also dollars, such as "5000 USD" or "$5000". */
export function readBound(
  text: string,
  path: string,
  catalog: Catalog,
  assets?: readonly Asset[],
): Bound {
  // An operator's token may be called USD, and a policy that names it keeps its meaning.
  const isToken = /usd$/i.test(text) && catalog.tokensNamed('USD').length > 0
  const [, dollars] = /^\$\s*([\d.,]+)$/.exec(text) ?? /^([\d.,]+)\s*USD$/i.exec(text) ?? []
  if (!dollars || isToken) return { amount: readAmount(text, path, catalog, assets), isUsd: false }
  const [, whole, fraction = ''] = /^(\d{1,30})(?:\.(\d{1,6})0*)?$/.exec(dollars) ?? []
  if (whole) return { amount: BigInt(whole + fraction.padEnd(usdDecimals, '0')), isUsd: true }
  const advice = 'write it without commas and with up to six decimals, like "1250.50 USD"'
  throw new InputError(path, `${quote(text)} is not an amount of dollars; ${advice}`)
}

/**
 * Reads base units, or an amount such as "250.5 USDC". With `assets`, the amount stands for their
 * sum, so they have to be counted in the same units.
 */
export function readAmount(
  text: string,
  path: string,
  catalog: Catalog,
  assets?: readonly Asset[],
): bigint {
  const refuse = (problem: string): InputError => new InputError(path, `${quote(text)} ${problem}`)
  const tokens = assets?.map((asset) => catalog.token(asset))
  const decimalsInUse = new Set(tokens?.flatMap((token) => token?.decimals ?? []))
  if (decimalsInUse.size > 1) {
    throw refuse('would sum assets that have different decimals; give each its own entry')
  }

  const [, whole, fraction = '', symbol] =
    /^(\d+)(?:\.(\d+))?(?:\s*(?![eE][+-]?\d|x[\da-fA-F])([A-Za-z][\w.]*))?$/.exec(text) ?? []
  if (!whole || (fraction && !symbol)) {
    throw refuse('is not an amount; write whole base units, or a token amount like "1250.5 USDC"')
  }
  let decimals = 0
  if (symbol) {
    const named = catalog.tokensNamed(symbol).filter((token) => tokens?.includes(token) ?? true)
    const [token] = named
    if (!token)
      throw refuse(`is not in a known token${assets ? ' of these assets' : ''}; use base units`)
    if (tokens?.includes(undefined) || named.some((each) => each.decimals !== token.decimals)) {
      throw refuse('cannot be converted, as not every asset has known decimals; use base units')
    }
    decimals = token.decimals
  }
  const digits = fraction.replace(/0+$/, '')
  if (digits.length > decimals) throw refuse(`has more than the token's ${decimals} decimals`)
  const amount = BigInt(whole + digits.padEnd(decimals, '0'))
  if (amount > unlimited) throw refuse('does not fit in 256 bits')
  return amount
}
