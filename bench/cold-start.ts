import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openEmbedded } from '@keyward/cli'
import { gatewayEvent, invoke, startKms, startSecretsManager } from '@keyward/sandbox'
import { bundle } from '../functions/aws/bundle.ts'
import { median } from './load.ts'

const bareHandler = `
  import { handle } from 'hono/aws-lambda'
  import { app } from './bare-signer.ts'
  export const handler = handle(app)`

type Reply = { id: string; result?: string }

/** The time from starting a process to the first signature of a bundled function. */
export async function benchColdStart(rounds: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-bench-'))
  execFileSync(process.execPath, [join(import.meta.dirname, '../functions/aws/build.ts'), folder])
  await bundle(join(folder, 'bare'), { contents: bareHandler, resolveDir: import.meta.dirname })
  const [postgres, kms] = await Promise.all([openEmbedded(folder), startKms()])
  const env = {
    ...kms.variables,
    DATABASE_URL: postgres.url,
    KEYWARD_MASTER_KEY: randomBytes(32).toString('hex'),
    KEYWARD_ADMIN_KEY: randomBytes(32).toString('hex'),
    KEYWARD_PROVIDERS: 'local,kms-envelope',
  }
  const headers = { authorization: `Bearer ${env.KEYWARD_ADMIN_KEY}` }

  const { AWS_ACCESS_KEY_ID = '', AWS_SECRET_ACCESS_KEY = '', AWS_REGION = '' } = kms.variables
  const manager = await startSecretsManager({
    accessKeyId: AWS_ACCESS_KEY_ID,
    secretAccessKey: AWS_SECRET_ACCESS_KEY,
    region: AWS_REGION,
  })
  const { arn } = manager.put('api', JSON.stringify(env))
  manager.allow([arn])
  const stored = {
    ...kms.variables,
    AWS_ENDPOINT_URL_SECRETS_MANAGER: manager.url,
    KEYWARD_SECRET_ID: arn,
  }

  async function post(
    name: string,
    path: string,
    body: unknown,
    variables: Record<string, string> = env,
  ): Promise<Reply> {
    const event = gatewayEvent(path, { method: 'POST', headers, body: JSON.stringify(body) })
    const { result } = await invoke(join(folder, name), variables, event)
    return JSON.parse((result as { body: string }).body)
  }

  try {
    await invoke(join(folder, 'migrate'), env, {})
    const policyIds = [(await post('api', '/v1/policies', { rules: [{ effect: 'allow' }] })).id]
    const call = { chain: 'eip155:1', method: 'personal_sign', params: ['0x01'] }
    const starts = new Map([['bare Hono + viem', () => post('bare', '/', call)]])
    for (const provider of ['local', 'kms-envelope']) {
      const { id } = await post('api', '/v1/wallets', { type: 'evm', policyIds, provider })
      const path = `/v1/wallets/${id}/requests`
      starts.set(`api, ${provider}`, () => post('api', path, call))
      starts.set(`api, ${provider}, Secrets Manager`, () => post('api', path, call, stored))
    }

    const times = new Map([...starts.keys()].map((name) => [name, [] as number[]]))
    for (let round = 0; round < rounds; round++) {
      for (const [name, start] of starts) {
        const began = performance.now()
        if (!(await start()).result) throw new Error(`${name} gave no signature`)
        times.get(name)?.push(performance.now() - began)
      }
    }
    const [bare = 0] = [...times.values()].map(median)
    const rows = [...times].map(([name, all]) => [
      name,
      { 'cold start ms': Math.round(median(all)), ratio: Number((median(all) / bare).toFixed(2)) },
    ])
    console.table(Object.fromEntries(rows))
  } finally {
    await Promise.all([postgres.stop(), kms.stop(), manager.stop()])
    rmSync(folder, { recursive: true })
  }
}
