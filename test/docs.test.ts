import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { readSettings } from '@keyward/core'
import { serveKeyward } from '@keyward/sandbox'
import { Transaction } from 'ethers'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { remoteClient } from './support/client.ts'
import { newInstallation } from './support/keyward.ts'

const root = join(import.meta.dirname, '..')

function blocks(page, language) {
  const text = readFileSync(join(root, page), 'utf8')
  return [...text.matchAll(/```(\w+)\n(.*?)```/gs)].flatMap(([, name, code]) =>
    name === language ? code : [],
  )
}

let server
let admin
beforeAll(async () => {
  const env = await newInstallation()
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
})
afterAll(() => server.stop())

it("the README's bot gets its transfer signed and counted", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-readme-'))
  const local = (code) => code.replaceAll('http://127.0.0.1:8787', server.url)
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'))
  writeFileSync(join(folder, 'payouts.yaml'), blocks('README.md', 'yaml')[0])
  writeFileSync(join(folder, 'bot.mjs'), local(blocks('README.md', 'js')[0]))
  const script = `${local(blocks('README.md', 'sh')[1])}\necho $WALLET\nnode bot.mjs`
  const env = { PATH: process.env.PATH, ADMIN_KEY: admin.key }
  const { stdout } = await promisify(execFile)('bash', ['-ec', script], { cwd: folder, env })
  rmSync(folder, { recursive: true })

  const [id, signed] = stdout.trim().split('\n')
  expect(Transaction.from(signed).from).toBe((await admin.get(`/v1/wallets/${id}`)).body.address)
  expect(await admin.budgets({ id })).toMatchObject([{ remaining: '475000000' }])
})

it('the example policy and the example chains are valid', async () => {
  expect((await admin.policy(blocks('docs/policies.md', 'yaml')[0])).warnings).toEqual([])
  const { chains } = readSettings({ KEYWARD_CHAINS: blocks('docs/configuration.md', 'json')[0] })
  expect(Object.keys(chains)).toHaveLength(2)
})

it('the demo tells its story to the end', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['examples/demo.ts'], {
    cwd: root,
  })
  expect(stdout.match(/^ +(Paid|Refused|Held)/gm).map((line) => line.trim())).toEqual([
    'Paid',
    'Refused',
    'Held',
    'Paid',
    'Refused',
  ])
  expect(stdout).toContain('On the chain, the employee has 175 USDC and the stranger 0.')
})
