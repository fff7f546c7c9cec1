import { timeLeft } from './deadline.ts'

const day = 86_400

/** The whole seconds, up to a day, that a Retry-After header asks for as a number or a date. */
export function secondsAskedBy(header: string | null | undefined): number | undefined {
  const text = header?.trim() ?? ''
  // Without its zone, text such as "-5" would be read as a date too.
  const date = text.endsWith(' GMT') ? Date.parse(text) : Number.NaN
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : timeLeft(date) / 1000
  return seconds > 0 ? Math.min(Math.ceil(seconds), day) : undefined
}
