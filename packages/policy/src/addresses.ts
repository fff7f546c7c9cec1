import { type Catalog, InputError, quote, readAddresses } from '@keyward/chains'
import type { Facts } from './facts.ts'

/** The name of a list, as it is stored. */
export const listNamePattern: RegExp = /^[a-z\d][a-z\d._-]{0,63}$/

/** Reads a list's name, in any case. */
export function readListName(text: string, path: string): string {
  const name = text.trim().toLowerCase()
  if (listNamePattern.test(name)) return name
  const advice = 'use up to 64 letters, digits, dots, hyphens and underscores'
  throw new InputError(path, `${quote(text)} is not the name of a list; ${advice}`)
}

/** The addresses in a field of a policy: those that it spells out, and those on the lists it names. */
export class AddressSet {
  readonly literal = new Set<string>()
  readonly lists: string[] = []

  constructor(entries: readonly string[], path: string, catalog: Catalog) {
    for (const [index, text] of entries.entries()) {
      const at = `${path}[${index}]`
      if (/^list:/i.test(text)) this.lists.push(readListName(text.slice('list:'.length), at))
      else for (const address of readAddresses(text, at, catalog)) this.literal.add(address)
    }
  }

  get isEmpty(): boolean {
    return this.literal.size + this.lists.length === 0
  }

  has(address: string | undefined, facts: Facts): boolean {
    if (address === undefined) return false
    return this.literal.has(address) || this.lists.some((list) => facts.isListed(list, address))
  }
}
