import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { build } from 'esbuild'
import '../web/build.ts'

/*
 * Bundles the command and the SDK into their dist/ folders. Loaded file by file, the command's
 * libraries take three times the memory and several times as long to start.
 */
const sdk = join(import.meta.dirname, '..', 'sdk')
const manifest: { exports: Record<string, string> } = JSON.parse(
  readFileSync(join(sdk, 'package.json'), 'utf8'),
)
const client = await build({
  entryPoints: Object.values(manifest.exports).map((path) => join(sdk, path)),
  entryNames: '[name]',
  outdir: join(sdk, 'dist'),
  bundle: true,
  format: 'esm',
  platform: 'browser',
  target: 'es2023',
  external: ['viem'],
  write: false,
})

const command = await build({
  entryPoints: {
    keyward: join(import.meta.dirname, 'src', 'main.ts'),
    signer: join(import.meta.dirname, 'src', 'signer.ts'),
  },
  outdir: join(import.meta.dirname, 'dist'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // A native addon, and large SDKs that load only for the provider that needs them.
  external: [
    'secp256k1',
    '@aws-sdk/client-kms',
    '@aws-sdk/client-sesv2',
    '@turnkey/sdk-server',
    '@walletconnect/pay',
  ],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'
const require = requireFrom(import.meta.url);`,
  },
  write: false,
})

// Chunks of earlier builds stay, since a running server may yet load one. npm packs only these.
const chunks = command.outputFiles.map(({ path }) => `!${basename(path)}\n`)
const packList = {
  path: join(import.meta.dirname, 'dist', '.npmignore'),
  contents: Buffer.from(`*\n${chunks.join('')}`),
}
const files = [...client.outputFiles, ...command.outputFiles.toReversed(), packList]

// Another process may be starting from these files, so each is replaced whole or left alone.
for (const { path, contents } of files) {
  mkdirSync(dirname(path), { recursive: true })
  if (existsSync(path) && readFileSync(path).equals(contents)) continue
  writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 })
  renameSync(`${path}.${process.pid}`, path)
}
