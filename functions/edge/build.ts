import { builtinModules } from 'node:module'
import { join } from 'node:path'
import { build, type Plugin } from 'esbuild'
import '../../packages/web/build.ts'

/* Bundles the Worker into dist/worker.js, or into the folder given. */

/** Workers load no addon and compile no WASM, and have their own tracing. Importing these fails. */
const absent = /^(secp256k1\/bindings\.js|@walletconnect\/pay|\.\/(metrics|tracing)\.ts)$/

const portable: Plugin = {
  name: 'portable',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: absent }, ({ path }) => ({ path, namespace: 'absent' }))
    onLoad({ filter: /./, namespace: 'absent' }, ({ path }) => ({
      contents: `throw new Error(${JSON.stringify(`${path} does not run on Workers`)})`,
    }))
  },
}

const outdir = process.argv[2] ?? join(import.meta.dirname, 'dist')
await build({
  entryPoints: { worker: join(import.meta.dirname, 'src', 'index.ts') },
  outdir,
  bundle: true,
  minifyWhitespace: true,
  minifySyntax: true,
  format: 'esm',
  platform: 'browser',
  conditions: ['workerd', 'worker'],
  target: 'es2024',
  external: ['cloudflare:*', 'node:*', ...builtinModules],
  plugins: [portable],
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'
const require = requireFrom('/');`,
  },
  logLevel: 'error',
})
console.log(`Wrote the Worker to ${join(outdir, 'worker.js')}`)
