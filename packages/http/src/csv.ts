import { type Log, logFailure } from '@keyward/store'

/** A file's lines, each with the cursor from which the file goes on after it. */
type Lines = AsyncGenerator<{ line: string; cursor(): string }>

/** A stream is written in pieces of about this many characters, and so is a part at the most. */
const [pieceLength, partLength] = [64 * 1024, 1024 * 1024]

/**
 * Answers with a CSV file. With a `limit` it gives a part of so many lines, and a `Next-Cursor` if
 * more follow. Without one it streams the whole, as fast as the caller takes it.
 */
export async function csv(
  log: Log,
  name: string,
  lines: Lines,
  limit: number | undefined,
): Promise<Response> {
  const headers = {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="${name}"`,
    'cache-control': 'no-store',
  }
  // The first piece is read before the status is sent, so that an early failure is a problem.
  const first = await take(lines, limit ?? Infinity, limit ? partLength : pieceLength)
  if (first.cursor === undefined) return new Response(first.text, { headers })
  if (limit) {
    const { done } = await lines.next()
    return new Response(first.text, {
      headers: { ...headers, ...(!done && { 'next-cursor': first.cursor }) },
    })
  }
  const encoder = new TextEncoder()
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(encoder.encode(first.text)),
    async pull(stream) {
      const piece = await take(lines, Infinity, pieceLength).catch((error: unknown) => {
        logFailure(log, `Writing ${name} failed`, error)
        // The connection is broken off, so that no client takes half of a file for the whole.
        throw new Error(`${name} is incomplete`)
      })
      stream.enqueue(encoder.encode(piece.text))
      if (piece.cursor === undefined) stream.close()
    },
  })
  return new Response(body, { headers: { ...headers, 'transfer-encoding': 'chunked' } })
}

/** Reads some lines. It gives no cursor if they have run out. */
async function take(
  lines: Lines,
  most: number,
  length: number,
): Promise<{ text: string; cursor?: string }> {
  let text = ''
  for (let count = 1; ; count++) {
    const { done, value } = await lines.next()
    if (done) return { text }
    text += value.line
    if (count >= most || text.length >= length) return { text, cursor: value.cursor() }
  }
}
