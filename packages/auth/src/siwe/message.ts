import { InputError, oneLine, type SignIn } from '@keyward/chains'
import { z } from 'zod'
import { refused } from '../challenge/challenge.ts'

const instant = z.iso.datetime({ offset: true })
const toleranceMilliseconds = 60_000

/**
 * Refuses a sign-in message that is for none of the `origins`, or that does not hold now.
 */
export function checkMessage(
  message: SignIn,
  path: string,
  origins: readonly string[],
  now: number,
): void {
  const timeOf = (field: 'issuedAt' | 'expirationTime' | 'notBefore'): number => {
    const written = message[field]?.toUpperCase()
    if (written === undefined || instant.safeParse(written).success)
      return Date.parse(written ?? '')
    throw new InputError(path, `its ${field} is a time that does not exist`)
  }
  timeOf('issuedAt')
  const [start, end] = [timeOf('notBefore'), timeOf('expirationTime')]

  const { scheme, login } = message
  const fits = (origin: string): boolean =>
    origin === `${scheme ?? origin.split(':', 1)[0]}://${login.domain}`
  if (!origins.some(fits)) {
    throw refused(
      `The message is for ${oneLine(login.domain, 200)}, which is not this site or not in allowedOrigins`,
    )
  }
  if (now >= end) throw refused('The message has expired')
  if (now + toleranceMilliseconds < start) throw refused('The message is not valid yet')
}
