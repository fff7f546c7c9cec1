import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { type BuildOptions, type BuildResult, build, type Plugin, type StdinOptions } from 'esbuild'

const require = createRequire(import.meta.url)
const secp256k1 = dirname(require.resolve('secp256k1/package.json'))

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

/** What is bundled apart is the same for every function, so it is built once. */
const builtApart = new Map<string, Promise<BuildResult<{ write: false }>>>()

async function writeApart(outfile: string, own: BuildOptions): Promise<void> {
  const name = basename(outfile)
  const building = builtApart.get(name) ?? build({ ...options, ...own, outfile, write: false })
  builtApart.set(name, building)
  mkdirSync(dirname(outfile), { recursive: true })
  for (const { path, contents } of (await building).outputFiles)
    writeFileSync(join(dirname(outfile), basename(path)), contents)
}

/** Turnkey's SDK is bundled apart, or all of viem, which it imports, would be in a cold start. */
function turnkeyApart(outdir: string): Plugin {
  return {
    name: 'turnkey',
    setup({ onResolve }) {
      onResolve({ filter: /^@turnkey\/sdk-server$/ }, async ({ path, resolveDir }) => {
        const stdin = { contents: `export * from '${path}'`, resolveDir }
        await writeApart(join(outdir, 'turnkey.mjs'), { stdin })
        return { path: './turnkey.mjs', external: true }
      })
    },
  }
}

/** So is what a package's `library.cjs` loads on first use, which a cold start would still parse. */
function librariesApart(outdir: string): Plugin {
  return {
    name: 'libraries',
    setup({ onLoad }) {
      onLoad({ filter: /[\\/]library\.cjs$/ }, async ({ path }) => {
        const names = Object.keys(require(path))
        const file = `${names.join('-')}.apart.cjs`
        await writeApart(join(outdir, file), { entryPoints: [path], format: 'cjs', banner: {} })
        const lazily = (name: string): string =>
          `exports.${name} = () => require('./${file}').${name}()`
        return { contents: names.map(lazily).join('\n') }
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
    external: ['./secp256k1.node', '*.apart.cjs', '@walletconnect/pay'],
    plugins: [addon, english, turnkeyApart(outdir), librariesApart(outdir)],
  })
  cpSync(
    join(secp256k1, 'prebuilds/linux-x64/secp256k1.glibc.node'),
    join(outdir, 'secp256k1.node'),
  )
}
