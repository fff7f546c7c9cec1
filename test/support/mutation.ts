import * as fc from 'fast-check'
import { expect } from 'vitest'

const pieces = fc.oneof(
  fc.constantFrom(...'019afAFxeE.,:;/\\?&=%@#*!|<>()[]{}"\'-+_ \t\r\n\0'),
  fc.constantFrom('\ud800', '\u202e', '\u00a0', '\ufeff', 'é', '😀', '%00', '%ff', '9'.repeat(80)),
)
const index = fc.noBias(fc.nat(99_999))
const edits = (piece) =>
  fc.array(fc.tuple(index, fc.constantFrom(0, 0, 1, 1, 1, 2, 8), piece), {
    minLength: 1,
    maxLength: 3,
  })

const editText = (text, changes) =>
  changes.reduce((edited, [place, removed, piece]) => {
    const at = place % (edited.length + 1)
    return edited.slice(0, at) + piece + edited.slice(at + removed)
  }, text)
const textEdits = edits(fc.oneof(pieces, fc.constant('')))

/** One of some texts with a few characters changed, or now and then any text at all. */
export const mutatedText = (...texts) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.string({ unit: fc.oneof(pieces, fc.string()) }) },
    {
      weight: 9,
      arbitrary: fc.tuple(fc.constantFrom(...texts), textEdits).map((args) => editText(...args)),
    },
  )

/** Bytes with a few changed, added or removed. */
export const mutatedBytes = (bytes) =>
  edits(fc.string({ unit: fc.nat(255).map(String.fromCharCode), maxLength: 1 })).map((changes) =>
    Buffer.from(editText(Buffer.from(bytes).toString('latin1'), changes), 'latin1'),
  )

const names = ['__proto__', 'constructor', 'toString', 'length', 'hex', 'type']
const oddValues = fc.oneof(
  fc.constantFrom(null, true, 0, 1, -1, 1.5, 2 ** 32, 2 ** 53, 1e300, '', '0', '-0', '0x', '0x0'),
  fc.constantFrom([], [[]], [null], {}, { toString: 1 }, `0x${'f'.repeat(64)}`, ...names),
  fc.jsonValue({ maxDepth: 2 }),
)

/** Every place in a value, as its holder and its key. */
const placesIn = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === 'object' ? placesIn(value) : []),
  ])

const copy = (value) => JSON.parse(JSON.stringify(value ?? null))
const put = (holder, key, value) =>
  Object.defineProperty(holder, key, {
    value,
    enumerable: true,
    configurable: true,
    writable: true,
  })

const change = fc.record({
  how: fc.constantFrom('replace', 'edit', 'edit', 'remove', 'borrow', 'rename'),
  places: fc.tuple(index, index),
  odd: oddValues,
  name: fc.constantFrom(...names),
  text: textEdits,
})

function apply(value, { how, places, odd, name, text }) {
  const root = { value: copy(value) }
  const all = placesIn(root)
  const [[holder, key], [lender, lent]] = places.map((place) => all[place % all.length])
  const old = holder[key]
  if (how === 'remove' && Array.isArray(holder)) holder.splice(Number(key), 1)
  else if (how === 'remove') delete holder[key]
  else if (how === 'borrow') put(holder, key, copy(lender[lent]))
  else if (how === 'rename' && !Array.isArray(holder)) delete put(holder, name, old)[key]
  else if (how === 'edit' && typeof old === 'string') put(holder, key, editText(old, text))
  else put(holder, key, copy(odd))
  return copy(root.value)
}

/** A JSON value with one or two of its parts replaced, edited, removed or renamed. */
export const mutatedJson = (value) =>
  fc.array(change, { minLength: 1, maxLength: 2 }).map((changes) => changes.reduce(apply, value))

/**
 * Checks that `read` refuses each input with its own error, or gives a result that passes `check`.
 * Both have to happen, or the inputs would prove nothing.
 */
export async function readsOrRefuses(
  inputs,
  read,
  check,
  { error = 'InputError', runs = 400 } = {},
) {
  const seen = new Set()
  const holds = fc.asyncProperty(inputs, async (input) => {
    let result
    try {
      result = await read(input)
    } catch (thrown) {
      if (thrown?.name !== error) throw thrown
      return void seen.add('refused')
    }
    seen.add('read')
    await check(result, input)
  })
  await fc.assert(holds, { numRuns: runs * Number(process.env.PROPERTY_EFFORT ?? 1) })
  expect([...seen].sort()).toEqual(['read', 'refused'])
}
