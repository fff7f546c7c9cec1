import type { Schemas } from '../client.ts'

const hidden = /[^\P{Cc}\n\t]|[\p{Cf}\p{Zl}\p{Zp}]/gu

/** Spells out the characters that hide or reorder text, in every string of a value. */
export function visible<Value>(value: Value): Value {
  const spell = (_: string, each: unknown): unknown =>
    typeof each === 'string'
      ? each.replace(hidden, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)
      : each
  return value === undefined ? value : JSON.parse(JSON.stringify(value), spell)
}

/** `pending_approval` as people write it. */
export function words(name: string): string {
  return name.replace(/[_.]/g, ' ').replace(/^./, (letter) => letter.toUpperCase())
}

/** No supply comes near this, so an allowance of as much has no limit in practice. */
export function isUnlimited(amount: string): boolean {
  return BigInt(amount) >= 2n ** 128n
}

/** Base units as whole ones, exactly. */
export function units(amount: string, decimals: number): string {
  const value = BigInt(amount)
  const [sign, size] = value < 0n ? ['-', -value] : ['', value]
  const digits = `${size}`.padStart(decimals + 1, '0')
  const point = digits.length - decimals
  const fraction = digits.slice(point).replace(/0+$/, '')
  const text = `${sign}${digits.slice(0, point)}${fraction && `.${fraction}`}`
  // Money with cents is written with both of their digits.
  return (decimals === 2 ? text.replace(/\.\d$/, '$&0') : text).replace(/^-?\d+/, (whole) =>
    whole.replace(/\B(?=(\d{3})+$)/g, ','),
  )
}

/** A decimal number of dollars, to the cent. */
export function dollars(usd: string): string {
  const isTiny = Number(usd) > 0 && Number(usd) < 0.005
  return isTiny
    ? 'under $0.01'
    : Number(usd).toLocaleString('en-US', { style: 'currency', currency: 'USD' })
}

/** A typed amount with a decimal point. A comma that could also group thousands is refused. */
export function readDecimal(typed: string): string {
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) throw new Error('Write the amount without a comma')
  const [, whole, fraction] = /^(\d*)(?:[.,](\d*))?$/.exec(typed) ?? []
  if (!whole && !fraction) throw new Error('Write the amount as a number, such as 12.50')
  return `${whole || 0}${fraction ? `.${fraction}` : ''}`
}

/** A decimal number in base units, or nothing if that would round it. */
export function baseUnits(decimal: string, decimals: number): bigint | undefined {
  const [whole = '', fraction = ''] = decimal.split('.')
  const digits = fraction.replace(/0+$/, '')
  return digits.length > decimals ? undefined : BigInt(whole + digits.padEnd(decimals, '0'))
}

/** An amount in its token's own units. That of an unknown token stays in base units. */
export function describe(
  tokens: readonly Schemas['Token'][],
  asset: string,
  amount: string,
): string {
  const token = tokens.find((each) => each.asset === asset)
  if (isUnlimited(amount)) return `Unlimited ${token?.symbol ?? asset}`
  return token
    ? `${units(amount, token.decimals)} ${token.symbol}`
    : `${amount} base units of ${asset}`
}

/** Rows as CSV. A cell that a spreadsheet would run as a formula is marked as text. */
export function toCsv(rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string =>
    `"${text.replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'").replaceAll('"', '""')}"`
  return `\ufeff${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`
}
