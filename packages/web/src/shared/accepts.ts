import type { Schemas } from '../client.ts'

type Accepts = Schemas['Checkout']['accepts']

/** A checkout's ways to pay: those that are paid, or else all, with any that is part paid first. */
export function byProgress(accepts: Accepts): Accepts {
  const settled = accepts.filter(({ remaining }) => remaining === '0')
  if (settled.length > 0) return settled
  const begun = accepts.filter(({ amount, remaining }) => remaining !== amount)
  return [...new Set([...begun, ...accepts])]
}
