import { posix } from 'node:path'

/* Rules for the layout that imports alone cannot state. Each takes sources by their path. */

/** A source without its comments. */
const codeOf = (text) =>
  text.replace(/('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*")|\/\*[\s\S]*?\*\/|(?<![:\\])\/\/.*/g, '$1')

/** The files, and the folders, that stand directly in one folder and import each other's. */
function arrowsOf(sources) {
  const arrows = new Map()
  for (const [path, text] of sources) {
    for (const [, target] of codeOf(text).matchAll(/(?:from |import\()'(\.[^']+)'/g)) {
      const [from, to] = [path, posix.join(posix.dirname(path), target)].map((p) => p.split('/'))
      const depth = from.findIndex((part, index) => part !== to[index]) + 1
      const [a, b] = [from, to].map((parts) => parts.slice(0, depth).join('/'))
      arrows.set(a, (arrows.get(a) ?? new Map()).set(b, `${path} imports ${target}`))
    }
  }
  return arrows
}

/** For each folder that its imports lead back to, those imports. Types count too. */
export function folderCycles(sources) {
  const arrows = arrowsOf(sources)
  const cycleFrom = (start) => {
    const ways = new Map([[start, []]])
    for (const [node, way] of ways)
      for (const [next, step] of arrows.get(node) ?? []) {
        if (next === start) return [[...way, step].sort().join('; ')]
        if (!ways.has(next)) ways.set(next, [...way, step])
      }
    return []
  }
  return [...new Set([...arrows.keys()].filter((node) => !sources.has(node)).flatMap(cycleFrom))]
}

/** What gives each family away, beside its own name. A new family's name is found by its folder. */
const telltales = {
  evm: /eip155|erc20|\beth_\w|personal_sign|wallet_sendCalls/i,
  ton: /jetton|\bton_\w|from '@ton\//i,
}

/** The words of identifiers and strings, so that `isTon` has "ton" and `button` has not. */
const wordsOf = (line) =>
  line
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/)

/** Text that only shows people an example. */
const examples = /\b(description|summary|about|examples):\s*(\[[^\]]*\]|'(?:\\.|[^'\\])*'|"[^"]*")/g

/** The lines that name a family outside a folder of that name, and outside the `registries`. */
export function strayFamilies(sources, families, registries) {
  return [...sources].flatMap(([path, text]) => {
    if (registries.includes(path)) return []
    const foreign = families.filter((name) => !path.split('/').includes(name))
    return codeOf(text)
      .replace(examples, '')
      .split('\n')
      .filter((line) =>
        foreign.some((name) => wordsOf(line).includes(name) || telltales[name]?.test(line)),
      )
      .map((line) => `${path}: ${line.trim()}`)
  })
}

/** The parts that have more than a fifth of all lines. Each family is a part by itself. */
export function oversized(sources) {
  const lines = new Map()
  for (const [path, text] of sources) {
    const [part] = /^packages\/families\/src\/\w+\/|^\w+\/\w+/.exec(path)
    lines.set(part, (lines.get(part) ?? 0) + text.split('\n').length)
  }
  const total = [...lines.values()].reduce((sum, count) => sum + count, 0)
  return [...lines].flatMap(([part, count]) =>
    count > total / 5 ? `${part}: ${count} of ${total}` : [],
  )
}

/** The lines of code that match a pattern. */
export function linesWith(sources, pattern) {
  return [...sources].flatMap(([path, text]) =>
    codeOf(text)
      .split('\n')
      .filter((line) => pattern.test(line))
      .map((line) => `${path}: ${line.trim()}`),
  )
}
