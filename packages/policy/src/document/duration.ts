import { z } from 'zod'

const secondsPer: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 }
const pattern = /^(\d{1,9})\s?(s|m|h|d|w|(?:sec|second|min|minute|hour|day|week)s?)$/i

const longestDuration = 366 * 86_400

/** The seconds in a duration such as `90s`, `15m`, `24h`, `7d` or `2 weeks`; NaN otherwise. */
export function toSeconds(duration: string): number {
  const [, count, unit = ''] = pattern.exec(duration) ?? []
  // Someone who writes "1M" means a month, and must not be given a minute.
  return unit === 'M'
    ? Number.NaN
    : Number(count) * Number(secondsPer[unit.charAt(0).toLowerCase()])
}

export const durationSchema = z
  .string()
  .trim()
  .refine((text) => toSeconds(text) > 0 && toSeconds(text) <= longestDuration, {
    error: 'must be a duration from "1s" to "366d", such as "15m", "24h" or "7d"',
  })
