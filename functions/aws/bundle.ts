import { cpSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { type BuildOptions, build, type Plugin, type StdinOptions } from 'esbuild'

const secp256k1 = dirname(createRequire(import.meta.url).resolve('secp256k1/package.json'))

/** libsecp256k1's addon lies beside the bundle, in its build for Lambda's x86-64. */
const addon: Plugin = {
  name: 'addon',
  setup({ onLoad }) {
    onLoad({ filter: /node-gyp-build[\\/]index\.js$/ }, () => ({
      contents: "module.exports = () => require('./secp256k1.node')",
    }))
  },
}

/** zod brings its messages in fifty languages, and a cold start would parse them all. */
const english: Plugin = {
  name: 'english',
  setup({ onLoad }) {
    onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js'",
    }))
  },
}

const options: BuildOptions = {
  outExtension: { '.js': '.mjs' },
  bundle: true,
  // Less to parse. The maps are for reading a logged stack, and are never loaded.
  minify: true,
  sourcemap: 'external',
  sourcesContent: false,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node24',
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'
const require = requireFrom(import.meta.url), __dirname = import.meta.dirname;`,
  },
  logLevel: 'error',
}

/** Turnkey's SDK is bundled apart, or all of viem, which it imports, would be in a cold start. */
function turnkeyApart(outdir: string): Plugin {
  return {
    name: 'turnkey',
    setup({ onResolve }) {
      onResolve({ filter: /^@turnkey\/sdk-server$/ }, async ({ path, resolveDir }) => {
        const stdin = { contents: `export * from '${path}'`, resolveDir }
        await build({ ...options, stdin, outdir, entryNames: 'turnkey' })
        return { path: './turnkey.mjs', external: true }
      })
    },
  }
}

/** So are TON's libraries, which a cold start would parse although only a TON wallet needs them. */
function tonApart(outdir: string): Plugin {
  return {
    name: 'ton',
    setup({ onLoad }) {
      onLoad({ filter: /ton[\\/]library\.cjs$/ }, async ({ path }) => {
        const outfile = join(outdir, 'ton.cjs')
        await build({ ...options, entryPoints: [path], outfile, format: 'cjs', banner: {} })
        const lazily = (name: string): string =>
          `exports.${name} = () => require('./ton.cjs').${name}()`
        return { contents: ['tonCore', 'tonWallets'].map(lazily).join('\n') }
      })
    },
  }
}

/** Bundles a handler into a folder that needs nothing else, as its `index.mjs`. */
export async function bundle(outdir: string, stdin: StdinOptions): Promise<void> {
  rmSync(outdir, { recursive: true, force: true })
  await build({
    ...options,
    stdin,
    outdir,
    entryNames: 'index',
    // What is imported on demand stays out of a cold start.
    splitting: true,
    external: ['./secp256k1.node', './ton.cjs', '@walletconnect/pay'],
    plugins: [addon, english, turnkeyApart(outdir), tonApart(outdir)],
  })
  cpSync(
    join(secp256k1, 'prebuilds/linux-x64/secp256k1.glibc.node'),
    join(outdir, 'secp256k1.node'),
  )
}
