import { once } from 'node:events'
import { createServer } from 'node:http'
import { deployUsdc, serveKeyward, startChain } from '@keyward/sandbox'
import { FetchRequest, JsonRpcProvider, Signature, verifyMessage, verifyTypedData } from 'ethers'
import {
  createWalletClient,
  encodeFunctionData,
  erc20Abi,
  http,
  parseEther,
  publicActions,
} from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { remoteClient } from './support/client.ts'
import { newInstallation } from './support/keyward.ts'
import {
  alice,
  allowAll,
  allowEveryKind,
  authorization,
  bob,
  members,
  message,
  permit,
  transaction,
} from './support/requests.ts'

let anvil
let usdc
let server
let admin
let bot
let brokenNode

beforeAll(async () => {
  anvil = await startChain()
  usdc = await deployUsdc(anvil)
  brokenNode = createServer((_, response) => response.writeHead(429).end())
  await once(brokenNode.listen(0, '127.0.0.1'), 'listening')
  const broken = `http://127.0.0.1:${brokenNode.address().port}/secret-key`
  const chains = {
    'eip155:31337': {
      rpc: [broken, anvil.url],
      tokens: { USDC: { address: usdc.address, decimals: 6 } },
    },
    'eip155:10': { rpc: [broken, anvil.url] },
  }
  const env = { ...(await newInstallation()), KEYWARD_CHAINS: JSON.stringify(chains) }
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
  bot = await admin.as('signer')
})
afterAll(() => Promise.all([server.stop(), anvil.stop(), brokenNode.close()]))

async function fundedWallet(...policies) {
  const wallet = await admin.wallet(policies)
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
  await usdc.mint(wallet.address, 1_000_000_000n)
  return { ...wallet, url: `${server.url}/v1/wallets/${wallet.id}/rpc/31337` }
}

async function mine(serializedTransaction) {
  const hash = await anvil.client.sendRawTransaction({ serializedTransaction })
  const receipt = await anvil.client.waitForTransactionReceipt({ hash })
  expect(receipt.status).toBe('success')
  return receipt
}

const post = (wallet, body, chainId = 31_337, headers = {}) =>
  bot.post(`/v1/wallets/${wallet.id}/rpc/${chainId}`, body, headers)
const rpc = async (wallet, call, ...rest) =>
  (await post(wallet, { jsonrpc: '2.0', id: 1, ...call }, ...rest)).body

describe('an unmodified client', () => {
  it('of viem pays real USDC under policy, and is refused outside it', async () => {
    const match = { assets: ['USDC'], recipients: [alice], maxAmount: '25 USDC' }
    const wallet = await fundedWallet({ rules: [{ name: 'pay staff', effect: 'allow', match }] })
    const transport = http(wallet.url, {
      fetchOptions: { headers: { authorization: `Bearer ${bot.key}` } },
    })
    const client = createWalletClient({ chain: anvil.client.chain, transport }).extend(
      publicActions,
    )
    const [account] = await client.getAddresses()
    const pay = async (to) => {
      const data = encodeFunctionData({
        abi: erc20Abi,
        functionName: 'transfer',
        args: [to, 25_000_000n],
      })
      return client.signTransaction(
        await client.prepareTransactionRequest({ account, to: usdc.address, data }),
      )
    }

    const before = await usdc.balanceOf(alice)
    await mine(await pay(alice))
    expect((await usdc.balanceOf(alice)) - before).toBe(25_000_000n)
    await expect(pay(bob)).rejects.toMatchObject({
      code: 4001,
      details: expect.stringContaining('pay staff'),
    })
  })

  it('of ethers signs messages, typed data and each type of transaction', async () => {
    const wallet = await fundedWallet(allowAll)
    const request = new FetchRequest(wallet.url)
    request.setHeader('authorization', `Bearer ${bot.key}`)
    const provider = new JsonRpcProvider(request, undefined, { cacheTimeout: -1 })
    const signer = await provider.getSigner()
    const typed = [
      { name: 'App', chainId: 31_337 },
      { Note: members('string text,int8 mood') },
      { text: 'hi', mood: -1 },
    ]

    expect(verifyMessage('héllo', await signer.signMessage('héllo'))).toBe(wallet.address)
    expect(verifyTypedData(...typed, await signer.signTypedData(...typed))).toBe(wallet.address)
    const mined = []
    for (const type of [0, 1, 2]) {
      const { type: name, from } = await mine(
        await signer.signTransaction({ type, to: bob, value: 1n }),
      )
      mined.push([name, from])
    }
    expect(mined).toEqual(
      ['legacy', 'eip2930', 'eip1559'].map((name) => [name, wallet.address.toLowerCase()]),
    )
    provider.destroy()
  })
})

describe('on the chain', () => {
  it("USDC takes Keyward's permit and ERC-3009 authorisation, for what the budget counted", async () => {
    const wallet = await fundedWallet({
      ...allowAll,
      budgets: [{ assets: ['USDC'], limit: '100 USDC', window: '1h' }],
    })
    const domain = { chainId: 31_337, verifyingContract: usdc.address }
    const submit = async (functionName, args, request) => {
      const { v, r, s } = Signature.from((await rpc(wallet, request)).result)
      const hash = await anvil.client.writeContract({
        ...usdc,
        functionName,
        args: [...args, v, r, s],
      })
      await anvil.client.waitForTransactionReceipt({ hash })
    }
    await submit('permit', [wallet.address, alice, 30_000_000n, 4e9], permit(wallet, 30, domain))
    const nonce = `0x${'0'.repeat(64)}`
    await submit(
      'transferWithAuthorization',
      [wallet.address, alice, 12_000_000n, 0, 4e9, nonce],
      authorization(wallet, 12, 0, domain),
    )

    const allowance = await anvil.client.readContract({
      ...usdc,
      functionName: 'allowance',
      args: [wallet.address, alice],
    })
    const moved = 1_000_000_000n - (await usdc.balanceOf(wallet.address))
    expect([allowance, moved, (await admin.budgets(wallet))[0].used]).toEqual([
      30_000_000n,
      12_000_000n,
      '42000000',
    ])
  })

  it('an EIP-7702 authorisation and its transaction delegate the wallet', async () => {
    const wallet = await fundedWallet(allowEveryKind)
    const { result } = await rpc(wallet, {
      method: 'eth_signAuthorization',
      params: [{ address: usdc.address, nonce: 1 }],
    })
    await mine((await rpc(wallet, transaction({ to: bob, authorizationList: [result] }))).result)
    expect(await anvil.client.getCode(wallet)).toBe(`0xef0100${usdc.address.slice(2)}`)
  })
})

describe('the JSON-RPC door', () => {
  it('answers a batch call by call, and forwards nothing but reads', async () => {
    const wallet = await fundedWallet({
      rules: [{ effect: 'allow', match: { kinds: ['message'] } }],
    })
    const calls = [
      { method: 'eth_getBalance', params: [wallet.address, 'latest'] },
      { method: 'eth_chainId' },
      { method: 'personal_sign', params: [] },
      transaction({ to: alice }),
      ...['personal_unlockAccount', 'eth_sendRawTransaction', 'anvil_setBalance'].map((method) => ({
        method,
        params: [],
      })),
      { method: 7 },
    ].map((call, id) => ({ jsonrpc: '2.0', id, ...call }))
    const { body } = await post(wallet, [...calls, { jsonrpc: '2.0', ...message() }, null])

    expect(body.map(({ id, result, error }) => [id, result ?? error.code])).toEqual([
      ...['0xde0b6b3a7640000', '0x7a69', -32602, 4001, 4200, 4200, 4200, -32600].entries(),
      [null, -32600],
    ])
    expect(body[3].error.data).toMatchObject({
      code: 'policy_denied',
      requestId: expect.stringMatching(/^req_/),
    })
    expect((await post(wallet, '{"id": 1,')).body.error.code).toBe(-32700)
    expect((await post(wallet, [])).body.error.code).toBe(-32600)
    expect((await post(wallet, calls[1], '0x1')).body.field).toBe('chainId')
  })

  it("passes on a node's revert, and says what is wrong with nodes without showing their URLs", async () => {
    const wallet = await admin.wallet([allowAll])
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [bob, 1n] })
    const { error } = await rpc(wallet, {
      method: 'eth_call',
      params: [{ from: wallet.address, to: usdc.address, data }, 'latest'],
    })
    expect(error).toMatchObject({
      code: 3,
      message: expect.stringContaining('exceeds balance'),
      data: expect.stringMatching(/^0x08c379a0/),
    })
    expect((await rpc(wallet, { method: 'eth_blockNumber' }, 10)).error.message).toBe(
      'No node of eip155:10 answered: node 1 answered HTTP 429; node 2 serves eip155:31337',
    )
    expect((await rpc(wallet, { method: 'eth_blockNumber' }, 1)).error.code).toBe(4901)
    expect((await rpc(wallet, message(), 1)).result).toMatch(/^0x/)
  })

  it('holds a reviewed call with -32002, and resends join it until they get its outcome', async () => {
    const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }])
    const held = await Promise.all([1, 2, 3, 4].map(() => rpc(wallet, message())))
    const { requestId } = held[0].error.data
    expect(held.map(({ error }) => [error.code, error.data.requestId])).toEqual(
      Array(4).fill([-32002, requestId]),
    )

    await admin.must('POST', `/v1/requests/${requestId}/approve`)
    expect(verifyMessage('hello', (await rpc(wallet, message())).result)).toBe(wallet.address)
    const next = (await rpc(wallet, message())).error.data.requestId
    await admin.must('POST', `/v1/requests/${next}/reject`)
    expect((await rpc(wallet, message())).error).toMatchObject({
      code: 4001,
      data: { requestId: next },
    })
  })

  it('binds an Idempotency-Key to the request that its call joined', async () => {
    const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }])
    const resend = () => rpc(wallet, message(), 31_337, { 'idempotency-key': 'k' })
    const { requestId } = (await rpc(wallet, message())).error.data
    await resend()
    const { result } = await admin.must('POST', `/v1/requests/${requestId}/approve`)
    expect([(await resend()).result, (await resend()).result]).toEqual([result, result])
  })

  it('honours an Idempotency-Key across new call ids', async () => {
    const wallet = await admin.wallet([{ ...allowAll, budgets: [{ count: 1, window: '1h' }] }])
    const send = (id, text) => rpc(wallet, { id, ...message(text) }, 1, { 'idempotency-key': 'k' })
    const { result } = await send(1, 'a')
    expect(await send(2, 'a')).toEqual({ jsonrpc: '2.0', id: 2, result })
    expect((await send(3, 'b')).code).toBe('idempotency_conflict')
  })
})
