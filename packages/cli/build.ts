import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

/*
 * Bundles the command into dist/. Loaded file by file, its libraries take three times the memory
 * and several times as long to start.
 */
const outdir = join(import.meta.dirname, 'dist')
const { outputFiles } = await build({
  entryPoints: { keyward: join(import.meta.dirname, 'src', 'main.ts') },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // A native addon, and large SDKs that load only for the provider that needs them.
  external: ['secp256k1', '@aws-sdk/client-kms', '@turnkey/sdk-server'],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'
const require = requireFrom(import.meta.url);`,
  },
  write: false,
})

// Another process may be starting from these files, so each is replaced whole or left alone.
mkdirSync(outdir, { recursive: true })
for (const { path, contents } of outputFiles.toReversed()) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue
  writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 })
  renameSync(`${path}.${process.pid}`, path)
}
