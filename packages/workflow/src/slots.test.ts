import { expect, it } from 'vitest'
import { Slots } from './slots.ts'

const row = (tenant, dependency, more = {}) => ({
  ...{ id: '', tenant, dependency, isStalled: false, isHeavy: false },
  ...more,
})

/** Takes slots until one is refused. Gives the functions that free them. */
function exhaust(slots, due) {
  const taken = []
  for (let free = slots.take(due); free; free = slots.take(due)) taken.push(free)
  return taken
}

it('leaves room on a chain for other tenants, and in the process for other chains', () => {
  const slots = new Slots()
  expect(exhaust(slots, row('a', 'hanging'))).toHaveLength(100)
  expect(slots.take(row('b', 'hanging'))).toBeDefined()
  for (const tenant of 'bcdefgh') exhaust(slots, row(tenant, 'hanging'))
  expect(slots.take(row('z', 'hanging'))).toBeUndefined()
  expect(exhaust(slots, row('a', 'healthy')).length).toBeGreaterThanOrEqual(50)
})

it('has room for a healthy chain beside six that hang for every tenant', () => {
  const slots = new Slots()
  for (const chain of '123456') for (const tenant of 'abcdefgh') exhaust(slots, row(tenant, chain))
  expect(slots.take(row('a', 'healthy'))).toBeDefined()
})

it('gives few slots to rows that were blocked, and two to heavy ones', () => {
  const slots = new Slots()
  const stalled = [...'abcde'].map((tenant) =>
    exhaust(slots, row(tenant, '1', { isStalled: true })),
  )
  expect(stalled.map(({ length }) => length)).toEqual([8, 8, 8, 8, 0])
  expect(exhaust(slots, row('a', '1', { isHeavy: true }))).toHaveLength(2)
  expect(slots.take(row('a', '1'))).toBeDefined()
})

it('gives a freed slot out again', () => {
  const slots = new Slots()
  for (const free of exhaust(slots, row('a', '1'))) free()
  expect(exhaust(slots, row('a', '1'))).toHaveLength(100)
})
