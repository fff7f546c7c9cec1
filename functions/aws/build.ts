import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { bundle } from './bundle.ts'
import '../../packages/web/build.ts'

/* Builds the Lambda functions into dist/, or into the folder given. */

const here = import.meta.dirname
const outdir = process.argv[2] ?? join(here, 'dist')
const names = ['api', 'payments', 'jobs', 'migrate', 'party']
for (const name of names) {
  const contents = `export { handler } from './src/${name}.ts'`
  await bundle(join(outdir, name), { contents, resolveDir: here })
}
cpSync(join(here, '../../migrations'), join(outdir, 'migrate/migrations'), { recursive: true })
console.log(`Wrote the Lambda functions ${names.join(', ')} to ${outdir}`)
