import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { readSettings } from '@keyward/core'
import { serveKeyward } from '@keyward/sandbox'
import { Transaction, verifyMessage } from 'ethers'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { remoteClient } from './support/client.ts'

const root = join(import.meta.dirname, '..')

function blocks(page, language) {
  const text = readFileSync(join(root, page), 'utf8')
  return [...text.matchAll(/```(\w+)\n(.*?)```/gs)].flatMap(([, name, code]) =>
    name === language ? code : [],
  )
}

let server
let admin
const dataFolder = mkdtempSync(join(tmpdir(), 'keyward-docs-'))
beforeAll(async () => {
  const env = { KEYWARD_DATA_DIR: dataFolder, KEYWARD_ADMIN_KEY: 'k'.repeat(32) }
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
})
afterAll(async () => {
  await server.stop()
  rmSync(dataFolder, { recursive: true })
})

/** A project that has Keyward installed, with a file for each of the guides' programs. */
function project() {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-readme-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const modules = join(folder, 'node_modules')
  mkdirSync(join(modules, '.bin'), { recursive: true })
  symlinkSync(root, join(modules, 'keyward'))
  symlinkSync(join(root, 'node_modules', 'viem'), join(modules, 'viem'))
  symlinkSync(join(root, 'packages/cli/dist/keyward.js'), join(modules, '.bin', 'keyward'))
  writeFileSync(join(folder, 'package.json'), '{}')
  writeFileSync(join(folder, 'payouts.yaml'), blocks('docs/guides.md', 'yaml')[0])
  for (const [index, name] of ['login.mjs', 'bot.mjs'].entries()) {
    writeFileSync(
      join(folder, name),
      blocks('docs/guides.md', 'js')[index].replaceAll('http://127.0.0.1:8787', server.url),
    )
  }
  return folder
}

it("the guide's ten lines log a user in with the code from the terminal, and sign", async () => {
  const program = promisify(execFile)(process.execPath, ['login.mjs'], { cwd: project() })
  const { stdin, stdout } = program.child
  stdout.on('data', async (prompt) => {
    if (prompt.includes('Email: ')) stdin.write('Ada@example.com\n')
    if (!prompt.includes('Code: ')) return
    const [, code] = await server.waitFor(/Mail to ada@example.com\D+(\d{6})/)
    stdin.write(`${code}\n`)
  })
  const [address, signature] = (await program).stdout.match(/0x\w+/g)
  expect(verifyMessage('Hello', signature)).toBe(address)
})

it("the guide's bot gets its transfer signed and counted", async () => {
  const script = `${blocks('docs/guides.md', 'sh')[0]}\necho $WALLET\nnode bot.mjs`
  const env = {
    PATH: process.env.PATH,
    KEYWARD_API_KEY: admin.key,
    KEYWARD_URL: server.url,
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
  }
  const { stdout } = await promisify(execFile)('bash', ['-ec', script], { cwd: project(), env })

  const [id, signed] = stdout.trim().split('\n')
  expect(Transaction.from(signed).from).toBe((await admin.get(`/v1/wallets/${id}`)).body.address)
  expect(await admin.budgets({ id })).toMatchObject([{ remaining: '475000000' }])
})

it('the example policy, issuers and chains are valid', async () => {
  expect((await admin.policy(blocks('docs/policies.md', 'yaml')[0])).warnings).toEqual([])
  await admin.must('PATCH', '/v1/tenant/login', blocks('docs/login.md', 'json')[0])
  const { chains } = readSettings({ KEYWARD_CHAINS: blocks('docs/configuration.md', 'json')[0] })
  expect(Object.keys(chains)).toHaveLength(2)
})

it('the demo tells its story to the end', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['examples/demo.ts'], {
    cwd: root,
  })
  expect(
    stdout.match(/^ +(Paid|Refused|Held|Connected|Sent)/gm).map((line) => line.trim()),
  ).toEqual(['Paid', 'Refused', 'Held', 'Paid', 'Refused', 'Connected', 'Refused'])
  expect(stdout).toContain('On the chain, the employee has 175 USDC and the stranger 0.')
  expect(stdout).toContain('The coffee shop has 12.5 USDC.')
})
