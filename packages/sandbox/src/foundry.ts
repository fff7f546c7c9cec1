import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { launch } from './process.ts'

const require = createRequire(import.meta.url)

/** The path of one of Foundry's programs, as its makers ship it for this platform. */
export function foundryBinary(name: 'anvil' | 'cast' | 'forge'): string {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  const parent = createRequire(require.resolve(`@foundry-rs/${name}/package.json`))
  return join(dirname(parent.resolve(`@foundry-rs/${name}-${platform}/package.json`)), 'bin', name)
}

/** forge would download its compiler. This is npm's build of solc behind the two flags it uses. */
const compiler = `#!${process.execPath}
const solc = require(${JSON.stringify(require.resolve('solc'))})
const input = () => require('node:fs').readFileSync(0, 'utf8')
const isVersion = process.argv.includes('--version')
console.log(isVersion ? 'Version: ' + solc.version().split('.Emscripten')[0] : solc.compile(input()))
`

export interface FoundryProject {
  /** Runs `cast` or `forge` in it, to the end. */
  run(name: 'cast' | 'forge', ...args: string[]): Promise<{ code: number | null; output: string }>
  remove(): void
}

/** Makes a Foundry project of some files, by their paths. It is offline, and has its own home. */
export function foundryProject(files: Readonly<Record<string, string>>): FoundryProject {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-foundry-'))
  const solc = join(folder, 'solc.cjs')
  writeFileSync(solc, compiler, { mode: 0o755 })
  const settings = `[profile.default]\nsolc = "${solc}"\noffline = true\n[lint]\nlint_on_build = false\n`
  for (const [path, text] of Object.entries({ ...files, 'foundry.toml': settings })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  const env = { HOME: folder, NO_COLOR: '1', FOUNDRY_DISABLE_NIGHTLY_WARNING: '1' }
  return {
    async run(name, ...args) {
      const program = launch(foundryBinary(name), args, { cwd: folder, env })
      return { code: await program.exited, output: program.stdout() + program.stderr() }
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  }
}
