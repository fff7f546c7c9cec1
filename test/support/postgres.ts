import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openEmbedded } from '@keyward/cli'

/** Starts one real Postgres for the whole run. Each test file makes its own databases in it. */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-test-'))
  const postgres = await openEmbedded(folder)
  project.provide('postgresUrl', postgres.url)
  return async () => {
    await postgres.stop()
    rmSync(folder, { recursive: true })
  }
}
