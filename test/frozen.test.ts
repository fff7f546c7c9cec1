import { createHash, createPublicKey, verify } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startChain, startRelay } from '@keyward/sandbox'
import { sealEvents, verifyAudit } from '@keyward/store'
import { WalletContractV4 } from '@ton/ton'
import { Transaction, verifyMessage } from 'ethers'
import { encodeFunctionData, erc20Abi } from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { restore } from './fixture/database.ts'
import { startKeyHolders } from './fixture/key-holders.ts'
import { logInWith } from './fixture/passkey.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { alice, message, transfer } from './support/requests.ts'

const folder = join(import.meta.dirname, 'fixture/frozen')
const read = (name) => readFileSync(join(folder, name), 'utf8')
const names = readdirSync(folder).flatMap((file) => /^(.+)\.json$/.exec(file)?.[1] ?? [])

const times = /\d{4}-\d\d-\d\dT[\d:.]+Z|expiryTimestamp=\d+/g

/** Restoring moves times, so a reply is compared without them. */
const timeless = (reply) => JSON.parse(JSON.stringify(reply).replace(times, 'a time'))

describe.each(names)('a database frozen at %s, once migrated', (name) => {
  const frozen = JSON.parse(read(`${name}.json`))
  const { evm, ton, own } = frozen.wallets
  const walletAt = (provider) =>
    frozen.replies.admin['/v1/wallets?limit=200'].data.find((each) => each.provider === provider)
  let keyward, chain, relay, holders
  const as = (role) => keyward.withKey(frozen.keys[role])

  beforeAll(async () => {
    ;[chain, relay, holders] = await Promise.all([
      startChain(),
      startRelay(),
      startKeyHolders(frozen.keyHolders),
    ])
    const chains = {
      ...frozen.chains,
      'eip155:31337': { ...frozen.chains['eip155:31337'], rpc: [chain.url] },
    }
    const env = {
      ...(await newInstallation({ isMigrated: false })),
      ...relay.variables,
      ...holders.variables,
      ...frozen.variables,
      KEYWARD_CHAINS: JSON.stringify(chains),
    }
    await restore(env.DATABASE_URL, frozen, read(`${name}.sql`))
    keyward = await openKeyward(env)
  })
  afterAll(() => Promise.all([keyward.close(), chain.stop(), relay.stop(), holders.stop()]))

  it('says of every record what it said then', async () => {
    for (const [role, replies] of Object.entries(frozen.replies)) {
      for (const [path, reply] of Object.entries(replies)) {
        expect.soft(timeless(await as(role).must('GET', path)), path).toMatchObject(timeless(reply))
      }
    }
  })

  it('has its audit log whole, and seals on from the old head', async () => {
    const { head, sealed, unsealed } = frozen.audit
    expect(await verifyAudit(keyward.core, head)).toMatchObject(frozen.audit)
    await sealEvents(keyward.core, 1000)
    expect(await verifyAudit(keyward.core, head)).toMatchObject({
      problems: [],
      sealed: sealed + unsealed,
      unsealed: 0,
    })
  })

  it('keeps its tenants apart', async () => {
    expect((await as('other').get(`/v1/wallets/${evm.id}`)).status).toBe(404)
  })

  it('answers a repeated idempotency key with the old request', async () => {
    const { body } = await as('signer').sign(evm, transfer(10), { 'idempotency-key': 'frozen' })
    expect(body.id).toBe(frozen.requests.signed)
  })

  it('signs the waiting request on its second approval, and counts the old spends', async () => {
    const path = `/v1/requests/${frozen.requests.waiting}/approve`
    const { status, result } = await as('approver').must('POST', path)
    expect(status).toBe('completed')
    const { from, data } = Transaction.from(result)
    const args = [alice, 25_000_000n]
    expect(from).toBe(evm.address)
    expect(data).toBe(encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args }))
    // 10, 5 and 25 of the 100 are spent, which leaves four times 15.
    for (let count = 0; count < 4; count++)
      expect((await as('signer').sign(evm, transfer(15))).status).toBe(200)
    expect((await as('signer').sign(evm, transfer(1))).body.code).toBe('budget_exceeded')
  })

  it.each([
    ['signer', evm],
    ['user', own],
    ['grant', own],
  ])("signs with an EVM wallet for the %s's key", async (role, wallet) => {
    const { body, text } = await as(role).sign(wallet, message('thawed'))
    expect(body.status, text).toBe('completed')
    expect(verifyMessage('thawed', body.result)).toBe(wallet.address)
  })

  it.each(['kms', 'kms-envelope', 'turnkey', 'lit'])('signs with the %s wallet', async (name) => {
    const wallet = walletAt(name)
    const { body } = await as('admin').sign(wallet, message('thawed'))
    expect(verifyMessage('thawed', body.result)).toBe(wallet.address)
  })

  it.each([
    ['local', ton],
    ['threshold', walletAt('threshold')],
  ])('signs with the %s TON wallet', async (_, wallet) => {
    const params = [{ type: 'text', text: 'thawed' }]
    const { body } = await as('admin').sign(wallet, {
      chain: 'ton:-3',
      method: 'ton_signData',
      params,
    })
    const { signature, timestamp, domain } = body.result
    const publicKey = Buffer.from(wallet.publicKey.slice(2), 'hex')
    const { address } = WalletContractV4.create({ workchain: 0, publicKey })
    expect(address.toString({ bounceable: false })).toBe(wallet.address)

    const int = (value, size) => Buffer.from(value.toString(16).padStart(2 * size, '0'), 'hex')
    const parts = [
      ...[int(0xffff, 2), 'ton-connect/sign-data/', int(0, 4), address.hash],
      ...[int(domain.length, 4), domain, int(timestamp, 8), 'txt', int(6, 4), 'thawed'],
    ]
    const hash = parts.reduce((sum, part) => sum.update(part), createHash('sha256')).digest()
    const jwk = { kty: 'OKP', crv: 'Ed25519', x: publicKey.toString('base64url') }
    const key = createPublicKey({ key: jwk, format: 'jwk' })
    expect(verify(null, hash, key, Buffer.from(signature, 'base64'))).toBe(true)
  })

  it('logs its user in with the old passkey', async () => {
    const { appId } = frozen.replies.admin['/v1/tenant']
    const { user } = await logInWith(frozen.passkey, keyward.withKey(), appId)
    expect(user.id).toBe(own.userId)
  })

  it("refreshes its user's login", async () => {
    const { refreshToken } = frozen
    const { token } = await keyward.withKey().must('POST', '/v1/auth/refresh', { refreshToken })
    expect((await keyward.withKey(token).get(`/v1/wallets/${own.id}`)).status).toBe(200)
  })
})
