import { expect, it, onTestFinished, vi } from 'vitest'
import { secondsAskedBy } from './retry-after.ts'

it.each([
  ['120', 120],
  ['1.5', 2],
  ['99999999999', 86_400],
  ['Thu, 01 Jan 2026 00:01:30 GMT', 90],
  ['Wed, 31 Dec 2025 23:00:00 GMT', undefined],
  ...['0', '-5', '', 'soon', 'Infinity', null].map((header) => [header, undefined]),
])('reads a Retry-After of %j as %j', (header, seconds) => {
  vi.setSystemTime('2026-01-01T00:00:00Z')
  onTestFinished(() => void vi.useRealTimers())
  expect(secondsAskedBy(header)).toBe(seconds)
})
