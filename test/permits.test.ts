import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as signer from '@keyward/signer'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { check } from '../packages/signer/src/permit/clearance.ts'
import { base } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

const root = join(import.meta.dirname, '..')
const { authorize, sign } = signer

let keyward
let signatures = 0
beforeAll(async () => {
  const counting = (provider) => ({
    ...provider,
    sign(request) {
      signatures++
      return provider.sign(request)
    },
  })
  keyward = await openKeyward({}, { providers: (all) => all.map(counting) })
})
afterAll(() => keyward.close())

/** A message to sign, with what policy makes of it. */
async function prepare(policy) {
  const { core, admin } = keyward
  const wallet = await admin.wallet([policy])
  const access = await signer.findAccess(core, (await admin.as('signer')).id, wallet.id)
  const parsed = signer.parse(core, access.wallet, { chain: base, ...message() })
  const request = signer.draft(core, access, parsed, { source: 'api' })
  const { intent } = parsed.signable
  const { clearance } = await check(core, request, { access, intent, consents: [] })
  const prepared = {
    ...{ clearance, author: { actor: 'system' }, payloads: [parsed.signable] },
    record: ([value]) => ({ status: 'completed', result: { value } }),
  }
  signatures = 0
  return { prepared, request, wallet: access.wallet }
}

describe('a signature', () => {
  it('is made once for a permit, and is committed before anyone has it', async () => {
    const { prepared, request } = await prepare(allowAll)
    const permit = await authorize(keyward.core, [prepared])
    const { signed } = await sign(keyward.core, permit)
    expect((await keyward.admin.request(request.id)).result).toBe(signed[0].step.result.value)
    await expect(sign(keyward.core, permit)).rejects.toThrow('used already')
    expect(signatures).toBe(1)
  })

  it('is refused for anything that only looks like a permit', async () => {
    const { prepared } = await prepare(allowAll)
    const permit = await authorize(keyward.core, [prepared])
    for (const forged of [{}, { entries: [{ prepared }] }, { ...permit }, Object.create(permit)])
      await expect(sign(keyward.core, forged)).rejects.toThrow(TypeError)
    expect(signatures).toBe(0)
  })

  it('gets no permit where policy denies, whatever is passed for a clearance', async () => {
    const { prepared, request, wallet } = await prepare({ name: 'no', rules: [{ effect: 'deny' }] })
    expect(prepared.clearance).toBeUndefined()
    for (const clearance of [undefined, {}, { request, wallet, checks: [] }])
      await expect(authorize(keyward.core, [{ ...prepared, clearance }])).rejects.toThrow(TypeError)
    expect(signatures).toBe(0)
  })
})

describe('other packages', () => {
  it('are handed nothing that signs, and no key that opens a wallet', async () => {
    const { core, sql } = keyward
    expect(core.vault.providers.map((each) => each.sign)).toEqual([undefined])
    expect(Object.keys(signer).filter((name) => /^(Permit|Clearance|Vault)$/.test(name))).toEqual(
      [],
    )
    const [{ id }] = await sql`select id from data_keys where purpose = 'local'`
    await expect(core.keyring.get(id)).rejects.toThrow('for the signer alone')
    await expect(core.keyring.current('local')).rejects.toThrow('for the signer alone')
  })

  it('cannot compile a way round the permit', () => {
    const attempts = [
      'sign(signer, {})',
      'sign(signer, prepared)',
      'authorize(signer, [{ ...prepared, clearance: {} }])',
      'authorize(signer, [{ ...prepared, clearance: { ...prepared.clearance, checks: [] } }])',
      'signer.vault.providers[0]?.sign',
    ]
    const folder = mkdtempSync(join(root, 'packages/sending/.attempt-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const allowed = [
      "import { authorize, type Prepared, ShortBudget, type Signer, sign } from '@keyward/signer'",
      'declare const signer: Signer, prepared: Prepared',
      'const permit = await authorize(signer, [prepared])',
      'if (!(permit instanceof ShortBudget)) await sign(signer, permit)',
    ]
    writeFileSync(join(folder, 'a.ts'), [...allowed, ...attempts].join('\n'))
    const config = { extends: join(root, 'tsconfig.base.json'), files: ['a.ts'] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    const tsc = join(root, 'node_modules/.bin/tsc')
    const { stdout } = spawnSync(tsc, ['-p', folder, '--pretty', 'false'], { encoding: 'utf8' })
    const refused = [...stdout.matchAll(/\ba\.ts\((\d+),/g)].map(([, line]) => Number(line))
    expect(refused, stdout).toEqual(attempts.map((_, index) => allowed.length + index + 1))
  })
})
