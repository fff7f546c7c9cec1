import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { ProviderError } from '../error.ts'
import { NotYet, persist } from './retry.ts'

// The clock stands still, so a deadline is also the time that is left.
beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: 0 }))
afterEach(() => vi.useRealTimers())

const passingFailures = [
  new NotYet('it is still pending'),
  new ProviderError('throttled', 'its rate limit is exceeded'),
  new ProviderError('unavailable', 'it answered HTTP 502'),
]

it.each(passingFailures)('tries again after "$message" while there is time', async (failure) => {
  const attempt = vi.fn().mockRejectedValueOnce(failure).mockResolvedValue('signed')
  expect(await persist(2200, attempt)).toBe('signed')
})

it.each(passingFailures)(
  'ends with "$message" instead of starting a try that the deadline would cut short',
  async (failure) => {
    const cutShort = new ProviderError('unavailable', 'it did not answer in time')
    const attempt = vi.fn().mockRejectedValueOnce(failure).mockRejectedValue(cutShort)
    await expect(persist(2000, attempt)).rejects.toBe(failure)
    expect(attempt).toHaveBeenCalledTimes(1)
  },
)
