import { type Catalog, decodeText, InputError, oneLine, readAddresses } from '@keyward/chains'
import { parse } from 'csv-parse/sync'

/* The files that lists are loaded from. Each is read whole before anything is changed. */

/** Labels by address, in the form in which that is compared. */
export type Entries = Map<string, string | undefined>

const longestLabel = 200

/** A spreadsheet on Windows saves CSV in its own code page, unless it is told otherwise. */
function textOf(bytes: Uint8Array, path: string): string {
  try {
    return decodeText(bytes, path)
  } catch (error) {
    if (bytes.includes(0)) throw error
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

function rowsOf(given: string, path: string): { cells: string[]; line: number }[] {
  const [hint = '', named] = /^sep=(.)\r?\n/i.exec(given) ?? []
  const text = (hint && '\n') + given.slice(hint.length)
  const first = /^[ \t]*[^#\s].*$/m.exec(text)?.[0].replace(/"[^"]*"/g, '') ?? ''
  const delimiter = named ?? /[\t;,]/.exec(first)?.[0] ?? ','
  try {
    const records = parse(text, {
      ...{ delimiter, record_delimiter: ['\r\n', '\n', '\r'], info: true },
      ...{ comment: '#', comment_no_infix: true, relax_column_count: true, relax_quotes: true },
    }) as unknown as { record: string[]; info: { lines: number } }[]
    return records
      .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), line: info.lines }))
      .filter(({ cells }) => cells.some(Boolean))
  } catch (error) {
    throw new InputError(path, `is not valid CSV: ${oneLine((error as Error).message, 200)}`)
  }
}

/** Reads addresses with their labels from CSV, with a header or without. */
export function readCsv(bytes: Uint8Array, path: string, catalog: Catalog): Entries {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0) < 8)
    throw new InputError(path, 'is a workbook or an archive; save its sheet as CSV')
  const rows = rowsOf(textOf(bytes, path), path)
  const top = rows[0]?.cells ?? []
  // Spreadsheets put an apostrophe before text that they would take for a number.
  const bare = (cell = ''): string => cell.replace(/^'/, '')
  const isAddress = (cell: string): boolean =>
    catalog.families.some((family) => family.resemblesAddress(bare(cell)))
  const hasHeader = !top.some(isAddress)
  const named = (pattern: RegExp): number[] =>
    top.flatMap((cell, index) => (pattern.test(cell) ? index : []))
  const exact = named(/^address$/i)
  const columns = !hasHeader
    ? top.flatMap((cell, index) => (isAddress(cell) ? index : []))
    : exact.length > 0
      ? exact
      : named(/^(?!.*mail)(.*address(es)?|wallet|account)$/i)
  const [column, second] = columns
  if (rows.length === 0) return new Map()
  if (column === undefined || second !== undefined) {
    const problem =
      second === undefined ? 'has no column of addresses' : 'has several columns of addresses'
    throw new InputError(path, `${problem}; head the one that is meant with "address"`)
  }
  const [labels] = hasHeader
    ? [...named(/^label$/i), ...named(/^(.*name|note|description|comment)$/i)]
    : [column === 0 ? 1 : 0]

  const entries: Entries = new Map()
  for (const { cells, line } of rows.slice(hasHeader ? 1 : 0)) {
    const label = (labels === undefined ? '' : (cells[labels] ?? '')).replaceAll('\0', '')
    if (label.length > longestLabel)
      throw new InputError(
        `${path}, line ${line}`,
        `has a label of over ${longestLabel} characters`,
      )
    for (const address of readAddresses(bare(cells[column]), `${path}, line ${line}`, catalog))
      entries.set(address, label || entries.get(address))
  }
  return entries
}

const entities: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
}

function fieldOf(xml: string, name: string): string {
  const [, text = ''] = new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml) ?? []
  return text
    .replace(/&(\w+);/g, (whole, entity: string) => entities[entity] ?? whole)
    .replace(/&#(x?[\da-f]{1,5});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)))
    .trim()
}

/** Reads the addresses in OFAC's SDN.XML. `foreign` counts those of chains that Keyward lacks. */
export function readSanctions(
  bytes: Uint8Array,
  path: string,
  catalog: Catalog,
): { entries: Entries; foreign: number } {
  const text = decodeText(bytes, path)
  if (!/<sdnList[\s>]/.test(text))
    throw new InputError(path, "is not OFAC's SDN.XML; its CSV and its advanced XML will not do")
  if (!/<\/sdnList>\s*$/.test(text)) throw new InputError(path, 'is cut short; download it again')
  const entries: Entries = new Map()
  let foreign = 0
  for (const [entry] of text.matchAll(/<sdnEntry>.*?<\/sdnEntry>/gs)) {
    // Aliases have names too, and come after the entry's own.
    const [own = ''] = entry.split('<sdnType>', 1)
    const name = [fieldOf(own, 'firstName'), fieldOf(own, 'lastName')].filter(Boolean).join(' ')
    for (const [id] of entry.matchAll(/<id>.*?<\/id>/gs)) {
      if (!/^Digital Currency Address/i.test(fieldOf(id, 'idType'))) continue
      const given = fieldOf(id, 'idNumber')
      try {
        // A wrong checksum in the government's file must not take an address off the list.
        const folded = /^0x[\da-f]+$/i.test(given) ? given.toLowerCase() : given
        for (const address of readAddresses(folded, path, catalog))
          entries.set(address, entries.get(address) ?? name.slice(0, longestLabel))
      } catch {
        foreign++
      }
    }
  }
  return { entries, foreign }
}
