import { existsSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'

const folder = new URL('../../../../shared/vectors/', import.meta.url)

/** Public test vectors are not part of the project. Tests that need them skip without them. */
export const hasVectors: boolean = existsSync(folder)

/** The text of a vector file, unpacked if need be. */
export function readVectors(path: string): string {
  const bytes = readFileSync(new URL(path, folder))
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8')
}
