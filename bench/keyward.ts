import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serveKeyward } from '@keyward/sandbox'

export interface Running {
  readonly url: string
  readonly adminKey: string
  readonly dataDir: string
  readonly pid: number | undefined
}

/** Runs `keyward serve` on a new embedded Postgres for as long as some work takes. */
export async function withKeyward<Result>(
  work: (keyward: Running) => Promise<Result>,
  variables: Readonly<Record<string, string>> = {},
): Promise<Result> {
  const dataDir = mkdtempSync(join(tmpdir(), 'keyward-bench-'))
  const adminKey = randomBytes(32).toString('hex')
  const { url, child, stop } = await serveKeyward({
    ...variables,
    KEYWARD_DATA_DIR: dataDir,
    KEYWARD_ADMIN_KEY: adminKey,
  })
  try {
    return await work({ url, adminKey, dataDir, pid: child.pid })
  } finally {
    await stop()
    rmSync(dataDir, { recursive: true, force: true })
  }
}
