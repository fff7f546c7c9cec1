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
  // A title or a comment may have any punctuation, so it goes by the lines that have addresses.
  const sample = (text.match(/^[^#\r\n]*[\w:-]{32}.*$/gm) ?? []).slice(0, 100).join('\n')
  const delimiter = named ?? /[\t;,]/.exec(sample.replace(/"[^"]*"/g, ''))?.[0] ?? ','
  try {
    const records = parse(text, {
      ...{ delimiter, record_delimiter: ['\r\n', '\n', '\r'], info: true },
      ...{ comment: '#', comment_no_infix: true, relax_column_count: true, relax_quotes: true },
    }) as unknown as { record: string[]; info: { lines: number } }[]
    return records
      .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), line: info.lines }))
      .filter(({ cells }) => cells.some(Boolean) && !cells[0]?.startsWith('```'))
  } catch (error) {
    throw new InputError(path, `is not valid CSV: ${oneLine((error as Error).message, 200)}`)
  }
}

/** Spreadsheets put an apostrophe before text that they would take for a number. */
const bare = (cell = ''): string => cell.replace(/^'/, '')

/** Finds the columns by a header among the rows `above` the `first` address, or else by that row. */
function columnsOf(
  above: readonly string[][],
  first: readonly string[],
  path: string,
  { families }: Catalog,
): { column: number; labels: number | undefined } {
  const where = (cells: readonly string[], isIt: (cell: string) => boolean): number[] =>
    cells.flatMap((cell, index) => (isIt(cell) ? index : []))
  const heads = /^(?!.*mail)(.*address(es)?|wallet|account)$/i
  const header = above.findLast((cells) => cells.some((cell) => heads.test(cell)))
  const named = (pattern: RegExp): number[] => where(header ?? [], (cell) => pattern.test(cell))
  const exact = named(/^address$/i)
  const resembling = where(first, (cell) =>
    families.some((each) => each.resemblesAddress(bare(cell))),
  )
  const [column = 0, second] = exact.length > 0 ? exact : header ? named(heads) : resembling
  if (second !== undefined)
    throw new InputError(
      path,
      'has several columns of addresses; head the one that is meant with "address"',
    )
  const [labels] = header
    ? [...named(/^label$/i), ...named(/^(.*name|note|description|comment)$/i)]
    : [column === 0 ? 1 : 0]
  return { column, labels }
}

/** Reads addresses with their labels from CSV, with a header or without. */
export function readCsv(bytes: Uint8Array, path: string, catalog: Catalog): Entries {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0) < 8)
    throw new InputError(path, 'is a workbook or an archive; save its sheet as CSV')
  const rows = rowsOf(textOf(bytes, path), path)
  // Whatever has the length of an address is taken for one, so that a mistyped one is not skipped.
  const start = rows.findIndex(({ cells }) =>
    cells.some((cell) => /^'?(0x\S*|[\w:+/-]{32,})$/i.test(cell)),
  )
  if (start < 0) return new Map()
  const above = rows.slice(0, start).map(({ cells }) => cells)
  const { column, labels } = columnsOf(above, rows[start]?.cells ?? [], path, catalog)

  const entries: Entries = new Map()
  for (const { cells, line } of rows.slice(start)) {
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
