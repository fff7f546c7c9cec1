import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Has the hundreds of processes that tests start compile each bundle only once. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-compiled-'))
  process.env.NODE_COMPILE_CACHE = folder
  // A worker that is ending may still be writing its own.
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 20 })
}
