import { startSweeper } from '@keyward/jobs'
import { startChain } from '@keyward/sandbox'
import { announceProvider, createKeyward, createProvider, isKeywardError } from '@keyward/sdk'
import { toViemAccount } from '@keyward/sdk/viem'
import { BrowserProvider, verifyMessage, Wallet } from 'ethers'
import { createWalletClient, custom, http, parseEther, publicActions } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { createSiweMessage } from 'viem/siwe'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { base } from './support/client.ts'
import { newEmail, openWithLogin } from './support/login.ts'
import { allowAll, allowEveryKind, budgeted, message, transfer } from './support/requests.ts'

const url = 'http://127.0.0.1:1'
const hello = { chain: base, ...message() }
const reviewed = { rules: [{ effect: 'review' }] }
const newAddress = () => privateKeyToAccount(generatePrivateKey()).address

let keyward
let anvil
let sweeper
let admin
beforeAll(async () => {
  anvil = await startChain()
  keyward = await openWithLogin({
    KEYWARD_CHAINS: JSON.stringify({ 'eip155:31337': { rpc: [anvil.url], pollMilliseconds: 50 } }),
  })
  sweeper = startSweeper(keyward.core)
  admin = clientWith({ apiKey: keyward.admin.key })
})
afterAll(async () => {
  await sweeper.stop()
  await Promise.all([keyward.close(), anvil.stop()])
})

/** A client whose calls are noted. Each of its `faults` takes the place of one call's reply. */
function clientWith(options = {}) {
  const [calls, faults] = [[], []]
  const fetch = async (target, init) => {
    calls.push(`${init.method} ${new URL(target).pathname}`)
    const forward = async () => keyward.app.request(target, init)
    return (faults.shift() ?? ((send) => send()))(forward)
  }
  return { ...createKeyward({ url, fetch, ...options }), calls, faults }
}
const loseReply = async (forward) => {
  await forward()
  throw new TypeError('fetch failed')
}
const badGateway = () => new Response('<h1>Bad Gateway</h1>', { status: 502 })

async function logIn(client, email = newEmail()) {
  const { challengeId } = await client.startEmailLogin({ email })
  return client.logInWithEmail({ challengeId, code: keyward.smtp.inbox.codeFor(email) })
}

describe('the client', () => {
  it('has a method for every route', async () => {
    const { paths } = (await keyward.admin.get('/openapi.json')).body
    const names = Object.values(paths).flatMap((methods) =>
      Object.values(methods).map(({ operationId }) => operationId),
    )
    expect(names.length).toBeGreaterThan(70)
    expect(names.filter((name) => typeof admin[name] !== 'function')).toEqual([])
  })

  it('spends once through lost replies and outages', async () => {
    const wallet = await keyward.admin.wallet([budgeted(10)])
    admin.faults.push(loseReply, badGateway, loseReply)
    expect((await admin.execute(wallet.id, { chain: base, ...transfer(4) })).result).toMatch(
      /^0x02/,
    )
    expect((await admin.listBudgets(wallet.id)).data).toMatchObject([{ used: '4000000' }])
  })

  it('gives up with the key that makes a later repeat safe', async () => {
    const client = clientWith({ apiKey: keyward.admin.key, retries: 0 })
    client.faults.push(loseReply)
    const error = await client.createUser({ externalId: 'once' }).catch((thrown) => thrown)
    expect(isKeywardError(error, 'network')).toBe(true)
    const { idempotencyKey } = error.details
    const user = await client.createUser({ externalId: 'once' }, { idempotencyKey })
    expect((await client.listUsers({ externalId: 'once' })).data).toEqual([user])
    const named = () => client.createUser({}, { idempotencyKey: 'Rechnung № 7' })
    expect(await named()).toEqual(await named())
  })

  it('gives that key after an outage during a wait too, and takes a number for a key', async () => {
    const wallet = await keyward.admin.wallet([allowAll, reviewed])
    const client = clientWith({ apiKey: keyward.admin.key, retries: 0 })
    client.faults.push(undefined, badGateway)
    const { details } = await client.execute(wallet.id, hello).catch((thrown) => thrown)
    expect((await client.submitRequest(wallet.id, hello, details)).id).toBe(details.requestId)
    const numbered = async () =>
      (await client.submitRequest(wallet.id, hello, { idempotencyKey: 0 })).id
    expect(await numbered()).toBe(await numbered())
  })

  it('throws typed errors, and repeats no refusal and no long wait', async () => {
    const wallet = await keyward.admin.wallet([budgeted(1)])
    const { key } = await admin.createApiKey({
      name: 'slow',
      role: 'signer',
      rateLimit: { requests: 1, window: '1h' },
    })
    const client = clientWith({ apiKey: key })
    await expect(client.execute(wallet.id, { chain: base, ...transfer(2) })).rejects.toMatchObject({
      code: 'budget_exceeded',
      details: { status: 403, budget: 'daily', remaining: '1000000' },
    })
    await expect(client.getWallet(wallet.id)).rejects.toMatchObject({ code: 'rate_limited' })
    await expect(client.getWallet('..')).rejects.toMatchObject({ details: { field: 'id' } })
    expect(client.calls).toHaveLength(2)
    expect(() => createKeyward({ url: 'localhost:8787' })).toThrow('url: must be like')
  })

  it('goes through every page', async () => {
    const made = []
    for (let index = 0; index < 5; index++)
      made.push((await admin.createWallet({ type: 'evm', label: 'a&b c' })).id)
    const seen = []
    for await (const { id } of admin.listWallets({ label: 'a&b c', limit: 2 })) seen.unshift(id)
    expect(seen).toEqual(made)
  })

  it('waits through a review, for as long as it is told to', async () => {
    const wallet = await keyward.admin.wallet([allowAll, reviewed])
    const bot = clientWith({ apiKey: (await keyward.admin.as('signer')).key })
    const deciding = (decide) => ({
      onStatus: ({ id, status }) => status === 'pending_approval' && decide(id),
    })
    const { result } = await bot.execute(wallet.id, hello, deciding(admin.approveRequest))
    expect(verifyMessage('hello', result)).toBe(wallet.address)
    await expect(
      bot.execute(wallet.id, hello, deciding(admin.rejectRequest)),
    ).rejects.toMatchObject({ code: 'rejected' })
    await expect(bot.execute(wallet.id, hello, { timeoutSeconds: 0.1 })).rejects.toMatchObject({
      code: 'timeout',
    })
    const stop = new AbortController()
    await expect(
      bot.execute(wallet.id, hello, { signal: stop.signal, onStatus: () => stop.abort('enough') }),
    ).rejects.toBe('enough')
  })
})

describe("a user's client", () => {
  const expire = ({ loginId }) =>
    keyward.sql`update access_tokens set expires_at = now() where credential_id = ${loginId}`

  it('refreshes once for many calls, and keeps its login in the storage it is given', async () => {
    const items = new Map()
    const storage = {
      getItem: async (name) => items.get(name),
      setItem: items.set.bind(items),
      removeItem: items.delete.bind(items),
    }
    const login = await logIn(clientWith({ storage }))
    const reloaded = clientWith({ storage })
    await expire(login)
    const replies = await Promise.all(Array.from({ length: 10 }, () => reloaded.getMe()))
    expect(new Set(replies.map(({ id }) => id))).toEqual(new Set([login.user.id]))
    expect(reloaded.calls.filter((call) => call.endsWith('/refresh'))).toHaveLength(1)

    await reloaded.logOut()
    expect(items.size).toBe(0)
    expect(
      await keyward.sql`select from api_keys where id = ${login.loginId} and revoked_at is null`,
    ).toHaveLength(0)
    await expect(reloaded.getMe()).rejects.toThrow('Log in first')
  })

  it('keeps its login through an outage, and forgets one that was revoked', async () => {
    const client = clientWith({ retries: 0 })
    const login = await logIn(client)
    await expire(login)
    client.faults.push(undefined, badGateway)
    await expect(client.getMe()).rejects.toMatchObject({ code: 'unavailable' })
    expect((await client.getMe()).id).toBe(login.user.id)
    await admin.revokeUser(login.user.id)
    await expect(client.getMe()).rejects.toMatchObject({ code: 'unauthorized' })
    expect(await client.hasCredential()).toBe(false)
  })

  it('does not carry a call over to another login, where its key would count anew', async () => {
    const [client, email] = [clientWith(), newEmail()]
    const login = await logIn(client, email)
    client.faults.push(async (forward) => {
      await forward()
      await expire(login)
      await logIn(client, email)
      throw new TypeError('fetch failed')
    })
    await expect(client.execute(login.wallets[0].id, hello)).rejects.toMatchObject({
      code: 'unauthorized',
    })
    expect((await client.listRequests()).data).toHaveLength(1)
  })

  it('exports a key, and a server that logs users in stays itself', async () => {
    await logIn(admin)
    await admin.updateTenant({ allowKeyExport: true })
    const client = clientWith()
    const [wallet] = (await logIn(client)).wallets
    expect(new Wallet(await client.exportPrivateKey(wallet.id)).address).toBe(wallet.address)
  })
})

describe('the viem account', () => {
  it('signs all that a viem account with the same private key does, to the byte', async () => {
    const privateKey = generatePrivateKey()
    const [local, remote] = [
      privateKeyToAccount(privateKey),
      toViemAccount(admin, await keyward.admin.wallet([allowEveryKind], { privateKey })),
    ]
    const signIn = {
      address: local.address,
      chainId: 10,
      domain: 'a.example',
      uri: 'https://a.example',
      nonce: '12345678',
      version: '1',
    }
    const authorization = await local.signAuthorization({
      address: newAddress(),
      chainId: 10,
      nonce: 1,
    })
    const transaction = { chainId: 10, to: newAddress(), value: 2n ** 70n, nonce: 0, gas: 21_000n }
    for (const [method, argument] of [
      ['signMessage', { message: '0x1234' }],
      ['signMessage', { message: { raw: new Uint8Array([0, 255]) } }],
      ['signMessage', { message: createSiweMessage(signIn) }],
      ['sign', { hash: generatePrivateKey() }],
      [
        'signTypedData',
        {
          domain: { name: 'A', chainId: 10n },
          types: { Note: [{ name: 'big', type: 'uint256' }] },
          primaryType: 'Note',
          message: { big: 2n ** 200n },
        },
      ],
      ['signTransaction', { ...transaction, gasPrice: 7n }],
      ['signTransaction', { ...transaction, maxFeePerGas: 7n, maxPriorityFeePerGas: 1n }],
      [
        'signTransaction',
        {
          ...transaction,
          maxFeePerGas: 7n,
          maxPriorityFeePerGas: 1n,
          authorizationList: [authorization],
        },
      ],
    ]) {
      expect(await remote[method](argument), method).toEqual(await local[method](argument))
    }
    expect(authorization).toMatchObject(await remote.signAuthorization(authorization))
  })

  it("sends through viem's own client", async () => {
    const wallet = await keyward.admin.wallet([allowAll])
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
    const client = createWalletClient({
      account: toViemAccount(admin, wallet),
      chain: anvil.client.chain,
      transport: http(anvil.url),
    })
    const to = newAddress()
    await anvil.client.waitForTransactionReceipt({
      hash: await client.sendTransaction({ to, value: 5n }),
    })
    expect(await anvil.client.getBalance({ address: to })).toBe(5n)
  })
})

describe('the provider', () => {
  it('sends once through a review and lost replies, and reports a rejection as 4001', async () => {
    const wallet = await keyward.admin.wallet([allowAll, reviewed])
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
    const bot = clientWith({
      apiKey: (await keyward.admin.as('signer', { walletIds: [wallet.id] })).key,
    })
    const decisions = [admin.rejectRequest, admin.approveRequest]
    const provider = createProvider(bot, {
      chainId: 31_337,
      onReview: (id) => decisions.shift()(id),
    })
    const client = createWalletClient({
      account: wallet.address,
      chain: anvil.client.chain,
      transport: custom(provider),
      pollingInterval: 50,
    }).extend(publicActions)
    const send = { to: newAddress(), value: 5n }
    await expect(client.sendTransaction(send)).rejects.toMatchObject({ cause: { code: 4001 } })
    bot.faults.push(loseReply)
    await client.waitForTransactionReceipt({ hash: await client.sendTransaction(send) })
    expect(await client.getBalance({ address: send.to })).toBe(5n)
    expect((await bot.listRequests()).data).toHaveLength(2)
  })

  it('asks once when the owner logs in again to approve', async () => {
    const [client, email] = [clientWith(), newEmail()]
    const [wallet] = (await logIn(client, email)).wallets
    await client.createOwnPolicy(reviewed)
    const onReview = (id) => logIn(client, email).then(() => client.approveRequest(id))
    const signature = await createProvider(client, { chainId: 1, onReview }).request(message())
    expect(verifyMessage('hello', signature)).toBe(wallet.address)
    expect((await client.listRequests()).data).toHaveLength(1)
  })

  it('keeps to the first wallet of a key, also past one page of them', async () => {
    const first = await admin.createWallet({ type: 'evm' })
    const later = await Promise.all(
      Array.from({ length: 200 }, () => admin.createWallet({ type: 'evm' })),
    )
    const walletIds = [first, ...later].map(({ id }) => id)
    const { key } = await admin.createApiKey({ name: 'many', role: 'signer', walletIds })
    const provider = createProvider(clientWith({ apiKey: key }), { chainId: 1 })
    expect(await provider.request({ method: 'eth_accounts' })).toEqual([first.address])
  })

  it('tells viem of an open outcome as such', async () => {
    const wallet = await keyward.admin.wallet([allowAll])
    const client = clientWith({ apiKey: keyward.admin.key, retries: 0 })
    const transport = custom(createProvider(client, { chainId: 31_337, walletId: wallet.id }))
    const viem = createWalletClient({
      account: wallet.address,
      chain: anvil.client.chain,
      transport,
    })
    await viem.getAddresses()
    client.faults.push(badGateway)
    await expect(viem.sendTransaction({ to: newAddress() })).rejects.toMatchObject({
      cause: { code: 4900 },
    })
    expect(client.calls.filter((call) => call.includes('/rpc/'))).toHaveLength(1)
  })

  it('is announced to nobody where there is no page', () => {
    const provider = createProvider(clientWith(), { chainId: 1 })
    expect(() => announceProvider(provider)()).not.toThrow()
  })

  it('follows the login and the chain, for ethers too', async () => {
    const client = clientWith()
    const provider = createProvider(client, { chainId: 1, logIn: () => logIn(client) })
    const events = []
    for (const name of ['accountsChanged', 'chainChanged'])
      provider.on(name, (event) => events.push(event))
    expect(await provider.request({ method: 'eth_accounts' })).toEqual([])
    await expect(provider.request(message())).rejects.toMatchObject({ code: 4100 })

    const signer = await new BrowserProvider(provider, 'any').getSigner()
    expect(verifyMessage('hello', await signer.signMessage('hello'))).toBe(signer.address)
    await vi.waitFor(() => expect(events).toEqual([[signer.address]]), 30_000)
    await provider.request({
      method: 'wallet_switchEthereumChain',
      params: [{ chainId: '0x2105' }],
    })
    await expect(provider.request(transfer(1))).rejects.toMatchObject({
      code: 4001,
      data: { code: 'policy_denied' },
    })
    expect((await client.listRequests()).data[0].chain).toBe(base)
    await client.logOut()
    await vi.waitFor(() => expect(events).toEqual([[signer.address], '0x2105', []]), 30_000)
  })
})
