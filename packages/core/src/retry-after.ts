/** The whole seconds that a Retry-After header asks for, as a number or a date, if it is sound. */
export function secondsAskedBy(header: string | null | undefined): number | undefined {
  const text = header?.trim() ?? ''
  // Without its zone, text such as "-5" would be read as a date too.
  const date = text.endsWith(' GMT') ? Date.parse(text) : Number.NaN
  const seconds = /^\d{1,9}(\.\d+)?$/.test(text) ? Number(text) : (date - Date.now()) / 1000
  return seconds > 0 ? Math.ceil(seconds) : undefined
}
