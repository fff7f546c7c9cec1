import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

/* Type-checks infra/ against SST's own types, which `sst install` generates. It needs no AWS. */

const version = '4.17.2'
const read = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '')
// The types name the providers that sst.config.ts had when they were generated.
const isInstalled =
  read('.sst/platform/version').trim() === version &&
  read('.sst/platform/config.d.ts').includes('@pulumi/random')
if (!isInstalled) {
  const offline = { SST_SKIP_DEPENDENCY_CHECK: '1', NO_BUN: '1', SST_TELEMETRY_DISABLED: '1' }
  const { status } = spawnSync('npx', ['--yes', `sst@${version}`, 'install', '--stage', 'ci'], {
    env: { ...process.env, ...offline },
    stdio: 'inherit',
  })
  if (status !== 0) process.exit(1)
}

// SST ships its components as source, which was not written for settings as strict as ours.
const { stdout, stderr, error } = spawnSync('tsc', ['-p', 'infra', '--pretty', 'false'], {
  encoding: 'utf8',
  maxBuffer: 2 ** 28,
})
if (error) throw error
const own = `${stdout}${stderr}`
  .split(/\n(?=\S)/)
  .filter((text) => text && !text.startsWith('.sst/'))
console.log(own.join('\n') || `infra/ fits the types of SST ${version}`)
process.exitCode = Number(own.length > 0)
