import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serveKeyward } from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import { encodeFunctionData, erc20Abi, maxUint256 } from 'viem'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { base, remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { newInstallation } from './support/keyward.ts'
import { alice, allowAll, message } from './support/requests.ts'

const folder = mkdtempSync(join(tmpdir(), 'keyward-commands-'))
let server
let admin
let installation
beforeAll(async () => {
  installation = await newInstallation()
  server = await serveKeyward(installation)
  admin = remoteClient(server.url, installation.KEYWARD_ADMIN_KEY)
})
afterAll(async () => {
  await server.stop()
  rmSync(folder, { recursive: true })
})

const keyward = (args, key = admin.key) =>
  run(args, { KEYWARD_URL: server.url, KEYWARD_API_KEY: key })

async function json(args, key?, exitCode = 0) {
  const { code, stdout, stderr } = await keyward([...args, '--json'], key)
  expect(code, stderr).toBe(exitCode)
  return JSON.parse(stdout || stderr)
}

function file(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const submit = (wallet, text = 'hello') => [
  'requests',
  'submit',
  wallet.id,
  'personal_sign',
  '--chain',
  '8453',
  '--params',
  JSON.stringify([text]),
]

it('a policy is applied by its name, checked and replayed', async () => {
  const first = file(
    'first.yaml',
    Buffer.from('\ufeffname: notes\r\nrules: [{ effect: allow }]\r\n', 'utf16le'),
  )
  const second = file(
    'second.yaml',
    'name: notes\nrules: [{ effect: allow, match: { kinds: login } }]',
  )
  const policy = await json(['policies', 'apply', first])
  expect((await keyward(['policies', 'apply', first])).stdout).toContain(
    `${policy.id}  unchanged, version 1`,
  )
  const wallet = await json(['wallets', 'create', '--policy', policy.id])
  const signed = await json(submit(wallet))
  expect(verifyMessage('hello', signed.result)).toBe(wallet.address)

  const trial = [
    '--wallet',
    wallet.id,
    '--request',
    `@${file('call.json', JSON.stringify({ chain: base, ...message() }))}`,
  ]
  expect((await json(['policies', 'check', second, ...trial], undefined, 3)).trial.verdict).toBe(
    'deny',
  )
  expect((await json(['policies', 'replay', second])).changes).toMatchObject([
    { requestId: signed.id },
  ])
  expect(await json(['policies', 'apply', second])).toMatchObject({
    id: policy.id,
    version: 2,
    outcome: 'updated',
  })
  expect(await json(submit(wallet), undefined, 3)).toMatchObject({
    code: 'policy_denied',
    policy: 'notes',
  })
  expect(
    await keyward(['policies', 'check', file('bad.yaml', 'rules: [{ effect: alow }]')]),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('rules[0].effect: "alow" is not one of'),
  })
})

it("a bot's request is listed, approved and waited for, with an exit code for each state", async () => {
  const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }], {
    label: 'red\u001b[31m',
  })
  const bot = await json(['keys', 'create', 'bot', '--wallet', wallet.id])
  const held = await json(submit(wallet), bot.key, 4)
  expect((await json(['requests', 'wait', held.id, '--timeout', '0'], bot.key, 4)).status).toBe(
    'pending_approval',
  )
  expect((await keyward(['requests', 'list', '--status', 'pending_approval'])).stdout).toContain(
    held.id,
  )
  expect((await keyward(['requests', 'approve', held.id], bot.key)).code).toBe(1)
  await json(['requests', 'approve', held.id, '--digest', held.digest])
  expect((await keyward(['requests', 'wait', held.id], bot.key)).stdout).toMatch(
    /Result +0x\w{130}\n/,
  )

  expect((await keyward(['wallets', 'freeze', wallet.id])).stdout).toContain('red\\u{1b}[31m')
  expect((await json(submit(wallet), bot.key, 3)).code).toBe('wallet_frozen')
  await json(['keys', 'revoke', bot.id])
  expect((await json(['wallets', 'list'], bot.key, 1)).code).toBe('unauthorized')
})

it("a request's spends are shown in their tokens' own units", async () => {
  const wallet = await admin.wallet([allowAll])
  const bot = await admin.as('signer', { walletIds: [wallet.id] })
  const [usdc, unknown] = ['0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913', `0x${'12'.repeat(20)}`]
  const to = alice.toLowerCase()
  const call = (token, functionName, amount) => ({
    to: token,
    data: encodeFunctionData({ abi: erc20Abi, functionName, args: [to, amount] }),
  })
  for (const [fields, shown] of [
    [call(usdc, 'transfer', 1250_050_000n), `1,250.05 USDC to ${to}`],
    [call(usdc, 'approve', maxUint256), `Unlimited USDC to ${to}`],
    [call(unknown, 'transfer', 7n), `7 base units of ${base}/erc20:${unknown} to ${to}`],
    [{ data: '0x00', value: `${10n ** 19n}` }, '10 ETH to a new contract'],
  ]) {
    const params = [{ ...fields, nonce: 0, gas: 90_000, gasPrice: 1 }]
    const { body } = await bot.sign(wallet, { method: 'eth_signTransaction', params })
    const { stdout } = await keyward(['requests', 'show', body.requestId ?? body.id], bot.key)
    expect(/^Spends +(.+)$/m.exec(stdout)?.[1]).toBe(shown)
  }
})

it('a tenant is created and changed', async () => {
  const { id, adminKey } = JSON.parse(
    (await run(['tenants', 'create', 'shop', '--json'], installation)).stdout,
  )
  await json(
    [
      'tenants',
      'update',
      '--origin',
      'http://localhost:5173/,https://a.example',
      '--key-export',
      'on',
    ],
    adminKey,
  )
  expect(await json(['tenants', 'show'], adminKey)).toMatchObject({
    appId: id,
    allowedOrigins: ['http://localhost:5173', 'https://a.example'],
    allowKeyExport: true,
  })
})

it('wrong usage says what is right', async () => {
  for (const [args, key, advice] of [
    [['wallets'], admin.key, 'wallets create, wallets list'],
    [['wallets', 'list', '--limt', '3'], admin.key, "Unknown option '--limt'"],
    [['policies', 'apply', join(folder, 'absent')], admin.key, 'ENOENT'],
    [['keys', 'create', 'bot', '--policy', ''], admin.key, '--policy none'],
    [['keys', 'create', '--json'], admin.key, '{"code":"usage"'],
    [['wallets', 'list'], '', 'Set KEYWARD_API_KEY'],
  ]) {
    expect(await keyward(args, key)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(advice),
    })
  }
  expect((await keyward(['keys', 'create', '--help'])).stdout).toMatch(
    /--role <role> +admin, signer/,
  )
})

it('a login code is not printed beside a database that others share', async () => {
  const { appId } = await admin.must('GET', '/v1/tenant')
  const { body } = await remoteClient(server.url).post('/v1/auth/email/start', {
    email: 'ada@example.com',
    appId,
  })
  expect(body).toMatchObject({ status: 503, detail: expect.stringContaining('SMTP_URL') })
  expect(server.stdout() + server.stderr()).not.toContain('ada@example.com')
})
