/** A cell that a spreadsheet is to read as a number. */
export class Numeric {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

export type Cell = string | Numeric | null | undefined

/** One row of CSV (RFC 4180). Text that a spreadsheet would run as a formula is marked as text. */
export function lineOf(cells: readonly Cell[]): string {
  return `${cells.map(write).join(',')}\r\n`
}

function write(cell: Cell): string {
  if (cell instanceof Numeric) return cell.text
  if (!cell) return ''
  return `"${cell.replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'").replaceAll('"', '""')}"`
}
