import { InputError, limits } from '@keyward/chains'
import { inTime } from '@keyward/store'
import type { HonoRequest } from 'hono'
import { lightBytes } from './memory.ts'

/** Waits until there is room for so many bytes. */
type Admit = (bytes: number) => Promise<void>

/** A large body holds a share of memory while it arrives, so it has this long. */
const uploadSeconds = 10

const tooLarge = (): InputError => new InputError('body', 'is larger than 1 MB', 'too_large')
const tooSlow = (): InputError => new InputError('body', `took over ${uploadSeconds} s to arrive`)
const cutOff = (): never => {
  throw new InputError('body', 'was cut off')
}

/**
 * Reads a request's body, and stops as soon as it is past the limit. A large one stays with its
 * sender until `admit` has made room for it.
 */
export async function readBody(request: HonoRequest, admit: Admit): Promise<Uint8Array> {
  const declared = request.header('transfer-encoding')
    ? undefined
    : request.header('content-length')
  if (!declared) return readStream(request, admit)
  const length = Number(declared)
  if (length > limits.bodyBytes) throw tooLarge()
  const read = (): Promise<ArrayBuffer> => request.arrayBuffer().catch(cutOff)
  const buffer = await (length > lightBytes ? readLarge(admit, length, read) : read())
  if (buffer.byteLength > limits.bodyBytes) throw tooLarge()
  return new Uint8Array(buffer)
}

async function readLarge<Read>(
  admit: Admit,
  bytes: number,
  read: () => Promise<Read>,
): Promise<Read> {
  await admit(bytes)
  return inTime(read(), uploadSeconds * 1000, tooSlow)
}

async function readStream({ raw }: HonoRequest, admit: Admit): Promise<Uint8Array> {
  // It is never cancelled, as that would close the connection before the client has the refusal.
  const reader = raw.body?.getReader()
  const chunks: Uint8Array[] = []
  let length = 0
  /** Gives whether the body has ended within so many bytes. */
  const readUpTo = async (most: number): Promise<boolean> => {
    while (length <= most) {
      const chunk: Uint8Array | undefined = (await reader?.read().catch(cutOff))?.value
      if (!chunk) return true
      length += chunk.length
      chunks.push(chunk)
    }
    return false
  }
  const isWhole =
    (await readUpTo(lightBytes)) ||
    (length <= limits.bodyBytes &&
      (await readLarge(admit, limits.bodyBytes, () => readUpTo(limits.bodyBytes))))
  if (!isWhole) throw tooLarge()
  return Buffer.concat(chunks)
}
