import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { findInstalled } from './binaries.ts'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'keyward-binaries-')))
afterAll(() => rmSync(root, { recursive: true }))

function installed(name, version, programs = ['postgres', 'initdb'], mode = 0o755) {
  const folder = join(root, name)
  mkdirSync(folder)
  const script = `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"`
  for (const program of programs) writeFileSync(join(folder, program), script, { mode })
  return folder
}

it('passes over a Postgres of another version, without initdb, or that does not run', () => {
  const unfit = [
    join(root, 'missing'),
    installed('older', '15.18 (Debian 15.18-0+deb12u1)'),
    installed('newer', '18.1'),
    installed('half', '17.10', ['postgres']),
    installed('broken', '17.10', undefined, 0o644),
  ]
  const fit = installed('with a space', '17.6 (Homebrew)')
  expect(findInstalled(unfit)).toBeUndefined()
  expect(findInstalled([...unfit, fit, installed('later', '17.10')])).toBe(fit)
})

it('follows a link to where the other programs are', () => {
  const [links, real] = [installed('links', '', []), installed('real', '17.10')]
  symlinkSync(join(real, 'postgres'), join(links, 'postgres'))
  expect(findInstalled([links])).toBe(real)
})
