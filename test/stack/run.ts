import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'

/* Runs sst.config.ts as `sst deploy` would, with Pulumi's mocks in place of its engine and AWS. */

const root = join(import.meta.dirname, '../..')
const platform = join(root, '.sst/platform')

/** `npm run check:infra` installs SST's components. */
export const hasPlatform = existsSync(join(platform, 'config.d.ts'))

/** Adds what a run asks for to the options, as an operator would by editing their file. */
const editedOptions = {
  name: 'options',
  setup({ onLoad }) {
    onLoad({ filter: /infra[\\/]options\.ts$/ }, ({ path, suffix }) => {
      if (suffix) return undefined
      const contents = `
        import { optionsOf as original } from ${JSON.stringify(`${path}?original`)}
        export const optionsOf = (stage) => ({ ...original(stage), ...$run.options })`
      return { contents, resolveDir: root }
    })
  },
}

function bundle(outfile) {
  const contents = `
    import { report } from './test/stack/mocks.ts'
    import { run } from './.sst/platform/src/auto/run.ts'
    import * as sst from './.sst/platform/src/components/index.ts'
    import * as shim from './.sst/platform/src/shim/run.js'
    Object.assign(globalThis, shim, { sst })
    const { default: config } = await import('./sst.config.ts')
    await report(config, run)`
  return createRequire(join(platform, 'package.json'))('esbuild').build({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    ignoreAnnotations: true,
    plugins: [editedOptions],
    logLevel: 'error',
  })
}

/** Answers the two calls that the components make to SST's command. */
async function startCommand(code) {
  const results = {
    'Provider.Aws.Bootstrap': { asset: 'assets', assetEcrRegistryId: '1', assetEcrUrl: 'images' },
    'Runtime.Build': { handler: 'index.handler', out: code, errors: [], sourcemaps: [] },
  }
  const server = createServer(async (request, response) => {
    const { method } = JSON.parse(Buffer.concat(await request.toArray()))
    const result = results[method]
    response.end(JSON.stringify(result ? { result } : { error: `${method} was not expected` }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Gives the resources of each run, which has a `stage`, `options` and `secrets`. */
export async function declare(runs) {
  // The bundle has to lie where Node finds the platform's packages.
  const folder = mkdtempSync(join(platform, 'test-'))
  const [program, bin] = [join(folder, 'program.mjs'), join(folder, 'bin')]
  // The stack builds the functions with npm. That build is run by lambda.test.ts.
  mkdirSync(bin)
  writeFileSync(join(bin, 'npm'), '#!/bin/sh\n', { mode: 0o755 })
  const command = await startCommand(bin)

  async function declareOne({ secrets, ...run }) {
    const work = mkdtempSync(join(folder, 'run-'))
    const given = Object.entries(secrets).map(([name, value]) => [`SST_SECRET_${name}`, value])
    const env = {
      ...Object.fromEntries(given),
      PATH: bin,
      SST_SERVER: `http://127.0.0.1:${command.address().port}`,
      SST_TELEMETRY_DISABLED: '1',
    }
    const args = [program, JSON.stringify({ ...run, work, platform })]
    await promisify(execFile)(process.execPath, args, { cwd: work, env })
    return JSON.parse(readFileSync(join(work, 'resources.json'), 'utf8'))
  }

  try {
    await bundle(program)
    return await Promise.all(runs.map(declareOne))
  } finally {
    command.close()
    rmSync(folder, { recursive: true, force: true })
  }
}
