import { z } from 'zod'

const withZone = z.iso.datetime({ offset: true })
const day = z.iso.date()

/** An ISO 8601 time with its zone, or a date, which means its start in UTC. */
export const instantSchema = z
  .string()
  .trim()
  // A query string turns the plus of an offset into a space.
  .overwrite((text) => text.replace(/(?<=:\d\d(\.\d+)?) (?=\d\d:\d\d$)/, '+'))
  .overwrite((text) => text.replace(/(?<=T\d\d:\d\d)(?=Z|[+-])/, ':00'))
  .refine(
    (text) =>
      /^[12]/.test(text) && (withZone.safeParse(text).success || day.safeParse(text).success),
    {
      error:
        'must be a time with its zone, such as "2030-01-31T12:00:00Z", or a date that exists, such as "2030-01-31"',
    },
  )
  .transform((text) => new Date(text))
