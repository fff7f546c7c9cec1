#!/usr/bin/env -S node --max-semi-space-size=16 --heap-growing-percent=50 --v8-pool-size=1
// On a machine with plenty of memory, V8 would by default take 100 MB more for no gain in speed.
// Each of its helper threads takes some too, so there is one.
import { run } from './run.ts'

const exitCode = await run(process.argv.slice(2), process.env)
// A pipe may not have taken all the output yet, and a failed start may still hold its port.
process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)))
