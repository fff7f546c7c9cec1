import { createHash } from 'node:crypto'

/** Random choices that follow from a seed. Each name has a stream of its own. */
export function diceOf(seed, name) {
  let throws = 0
  const bytes = () => createHash('sha256').update(`${seed} ${name} ${throws++}`).digest()
  const below = (limit) => bytes().readUInt32BE() % limit
  return {
    below,
    pick: (items) => items[below(items.length)],
    hex: (size) => `0x${bytes().toString('hex', 0, size)}`,
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: below(2 ** 32) }))
        .sort((one, other) => one.rank - other.rank)
        .map(({ item }) => item),
  }
}
