import { once } from 'node:events'
import { createServer, request as httpRequest } from 'node:http'
import { foundryProject, runKeyward, serveKeyward, startChain } from '@keyward/sandbox'
import { compile } from '@keyward/sandbox/abstraction'
import { Contract, ContractFactory, FetchRequest, JsonRpcProvider, NonceManager } from 'ethers'
import { createWalletClient, getContractAddress, http, parseEther, publicActions } from 'viem'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { Web3 } from 'web3'
import { newAddress } from './support/abstraction.ts'
import { remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { eventually } from './support/dapp.ts'
import { newInstallation } from './support/keyward.ts'
import { allowAll } from './support/requests.ts'

const source = `// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.0;
contract Counter {
  uint256 public count;
  event Counted(uint256 count);
  function add(uint256 more) external { emit Counted(count += more); }
}`
const script = `// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.0;
import "../src/Counter.sol";
interface Vm { function startBroadcast() external; }
contract Deploy {
  function run() external {
    Vm(address(uint160(uint256(keccak256("hevm cheat code"))))).startBroadcast();
    Counter counter = new Counter();
    counter.add(1);
    counter.add(2);
  }
}`
const frugal = {
  ...allowAll,
  budgets: [{ name: 'pocket money', assets: ['ETH'], limit: '0.01 ETH', window: '1h' }],
}
const tooMuch = parseEther('0.5')
const reason = 'Budget "pocket money"'
let anvil, server, admin, bot, counter, foundry

beforeAll(async () => {
  anvil = await startChain()
  const chains = { 'eip155:31337': { rpc: [anvil.url], pollMilliseconds: 50 } }
  const env = { ...(await newInstallation()), KEYWARD_CHAINS: JSON.stringify(chains) }
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
  bot = await admin.as('signer')
  counter = compile('Counter', source)
  foundry = foundryProject({ 'src/Counter.sol': source, 'script/Deploy.s.sol': script })
})
afterAll(() => Promise.all([server.stop(), anvil.stop(), foundry.remove()]))

async function newWallet(policy = frugal) {
  const wallet = await admin.wallet([policy])
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
  const path = `/v1/wallets/${wallet.id}/rpc/31337`
  const rpc = async (method, ...params) => (await bot.post(path, { id: 1, method, params })).body
  return { ...wallet, url: server.url + path, rpc, headers: { authorization: `Bearer ${bot.key}` } }
}
const balanceOf = (address) => anvil.client.getBalance({ address })
const countOf = (address) =>
  anvil.client.readContract({ ...counter, address, functionName: 'count' })
const firstContractOf = ({ address: from }) => getContractAddress({ from, nonce: 0n })

async function proxyOf(wallet, key = bot.key, url = server.url) {
  const flags = ['--wallet', wallet.id, '--chain', '31337', '--port', '0']
  const proxy = runKeyward(['proxy', ...flags], { KEYWARD_URL: url, KEYWARD_API_KEY: key })
  onTestFinished(() => proxy.stop())
  return (await proxy.waitFor(/at (http\S+)/))[1]
}

describe('unmodified', () => {
  it('viem deploys, sends, listens, and is told why it is refused', async () => {
    const { url, headers, address: account } = await newWallet()
    const transport = http(url, { fetchOptions: { headers } })
    const settings = { account, chain: anvil.client.chain, transport, pollingInterval: 50 }
    const client = createWalletClient(settings).extend(publicActions)
    const hash = await client.deployContract(counter)
    const { contractAddress: address } = await client.waitForTransactionReceipt({ hash })
    const seen = []
    const watched = { abi: counter.abi, address, fromBlock: 1n }
    onTestFinished(client.watchContractEvent({ ...watched, onLogs: (logs) => seen.push(...logs) }))
    await client.writeContract({ ...watched, functionName: 'add', args: [7n] })
    await eventually(() => expect(seen).toMatchObject([{ args: { count: 7n } }]))
    await expect(client.sendTransaction({ to: address, data: '0x1' })).rejects.toThrow(
      'params[0].data',
    )
    await expect(client.sendTransaction({ to: newAddress(), value: tooMuch })).rejects.toThrow(
      reason,
    )
  })

  it('ethers deploys, sends with its own nonces, listens, and is told why it is refused', async () => {
    const { url, headers } = await newWallet()
    const request = new FetchRequest(url)
    request.setHeader('authorization', headers.authorization)
    const provider = new JsonRpcProvider(request, undefined, {
      cacheTimeout: -1,
      pollingInterval: 50,
    })
    provider.pollingInterval = 50
    onTestFinished(() => provider.destroy())
    const signer = await provider.getSigner()
    const deployed = await new ContractFactory(counter.abi, counter.bytecode, signer).deploy()
    await deployed.waitForDeployment()
    const contract = new Contract(deployed.target, counter.abi, new NonceManager(signer))
    const seen = []
    await contract.on('Counted', (count) => seen.push(count))
    // It listens from the block at which it has found that there are no filters.
    await eventually(async () => {
      await Promise.all([contract.add(1), contract.add(1)])
      expect(seen).not.toEqual([])
    })
    await expect(
      signer.sendTransaction({ to: newAddress(), value: tooMuch }),
    ).rejects.toMatchObject({
      code: 'ACTION_REJECTED',
      info: { error: { code: 4001, message: expect.stringContaining(reason) } },
    })
  })

  it('web3.js connects, deploys, sends, reads events, and is told why it is refused', async () => {
    const { url, headers, address: from } = await newWallet()
    const web3 = new Web3(new Web3.providers.HttpProvider(url, { providerOptions: { headers } }))
    web3.eth.transactionPollingInterval = 50
    expect([await web3.eth.net.isListening(), await web3.eth.getNodeInfo()]).toEqual([
      true,
      'Keyward',
    ])
    const contract = await new web3.eth.Contract(counter.abi)
      .deploy({ data: counter.bytecode })
      .send({ from })
    await contract.methods.add(7).send({ from })
    expect(await contract.getPastEvents('Counted', { fromBlock: 0 })).toMatchObject([
      { returnValues: { count: 7n } },
    ])
    await expect(
      web3.eth.sendTransaction({ from, to: newAddress(), value: tooMuch }),
    ).rejects.toThrow(reason)
  })

  it('cast sends with a header, and is told why it is refused', async () => {
    const [{ url, headers, address }, to] = [await newWallet(), newAddress()]
    const flags = ['--rpc-url', url, '--rpc-headers', `Authorization: ${headers.authorization}`]
    const send = (value) =>
      foundry.run(
        'cast',
        'send',
        to,
        '--value',
        `${value}`,
        '--unlocked',
        '--from',
        address,
        ...flags,
      )
    expect([await send(5), await send(5)]).toMatchObject([{ code: 0 }, { code: 0 }])
    expect(await send(tooMuch)).toMatchObject({ code: 1, output: expect.stringContaining(reason) })
    expect(await balanceOf(to)).toBe(10n)
  })

  it('forge create deploys through the proxy', async () => {
    const wallet = await newWallet()
    const flags = ['--rpc-url', await proxyOf(wallet), '--unlocked', '--from', wallet.address]
    const { output } = await foundry.run(
      'forge',
      'create',
      'src/Counter.sol:Counter',
      '--broadcast',
      ...flags,
    )
    expect(output).toContain(`Deployed to: ${firstContractOf(wallet)}`)
    expect(await countOf(firstContractOf(wallet))).toBe(0n)
  })

  it('forge script deploys and calls through the proxy', async () => {
    const wallet = await newWallet()
    const flags = ['--rpc-url', await proxyOf(wallet), '--unlocked', '--sender', wallet.address]
    const { code, output } = await foundry.run(
      'forge',
      'script',
      'script/Deploy.s.sol',
      '--broadcast',
      ...flags,
    )
    expect(code, output).toBe(0)
    expect(await countOf(firstContractOf(wallet))).toBe(3n)
  })
})

describe("a client's nonce", () => {
  it('is taken if it is the one that Keyward tells, also several at once and in any order', async () => {
    const [{ rpc, address }, to] = [await newWallet(), newAddress()]
    const replies = await Promise.all(
      [2, 0, 1].map((nonce) => rpc('eth_sendTransaction', { to, value: 1, nonce })),
    )
    const nonces = replies.map(
      async ({ result: hash }) => (await anvil.client.getTransaction({ hash })).nonce,
    )
    expect(await Promise.all(nonces)).toEqual([2, 0, 1])
    expect((await rpc('eth_getTransactionCount', address, 'pending')).result).toBe('0x3')
    expect((await rpc('eth_sendTransaction', { to, nonce: 9 })).error.message).toContain(
      'nonce too high: next nonce 3',
    )
  })

  it('never makes a second payment of a replacement', async () => {
    const [{ rpc, id }, to] = [await newWallet(), newAddress()]
    await anvil.client.setAutomine(false)
    onTestFinished(() => anvil.client.setAutomine(true))
    const send = (maxFeePerGas) =>
      rpc('eth_sendTransaction', { to, value: 1, nonce: '0x0', maxFeePerGas })
    const together = await Promise.all([5e9, 6e9, 7e9].map(send))
    expect(together.filter(({ result }) => result)).toHaveLength(1)
    const { data } = await admin.must('GET', `/v1/requests?walletId=${id}&status=submitted`)
    expect((await send(9e9)).error).toMatchObject({
      code: -32003,
      message: expect.stringMatching(`^nonce too low.*${data[0].id}/speed-up`),
    })
    await anvil.client.mine({ blocks: 2 })
    expect([data.length, await balanceOf(to)]).toEqual([1, 1n])
  })

  it('fails a held send whose nonce has gone by its approval', async () => {
    const rules = [
      ...allowAll.rules,
      { effect: 'review', match: { assets: ['ETH'], minAmount: 100 } },
    ]
    const [{ rpc }, to] = [await newWallet({ rules }), newAddress()]
    const { requestId } = (await rpc('eth_sendTransaction', { to, value: 100, nonce: 0 })).error
      .data
    await rpc('eth_sendTransaction', { to, value: 1, nonce: 0 })
    await admin.must('POST', `/v1/requests/${requestId}/approve`)
    await eventually(async () =>
      expect((await admin.request(requestId)).error?.message).toContain('nonce too low'),
    )
    expect(await balanceOf(to)).toBe(1n)
  })
})

describe('keyward proxy', () => {
  async function post(url, headers) {
    const call = httpRequest(url, { method: 'POST', headers })
    const [response] = await once(call.end('{"id": 1, "method": "eth_accounts"}'), 'response')
    return { status: response.statusCode, ...JSON.parse(Buffer.concat(await response.toArray())) }
  }

  it('answers programs, and no web page', async () => {
    const wallet = await newWallet()
    const url = await proxyOf(wallet)
    expect((await post(url, {})).result).toEqual([wallet.address])
    const pages = [
      { origin: 'https://site.example' },
      { origin: 'null' },
      { host: 'rebound.example' },
      { 'sec-fetch-site': 'cross-site' },
    ]
    for (const headers of pages) expect((await post(url, headers)).status).toBe(403)
  })

  it('does not pass on a refusal that follows a lost reply', async () => {
    const statuses = [200, 0, 401]
    const keyward = createServer((request, response) => {
      const status = statuses.shift()
      const body =
        status === 200 ? { result: [] } : { code: 'unauthorized', detail: 'Revoked', status }
      if (status) response.writeHead(status).end(JSON.stringify(body))
      else request.socket.destroy()
    })
    await once(keyward.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void keyward.close())
    const url = await proxyOf(
      { id: 'wal_1' },
      bot.key,
      `http://127.0.0.1:${keyward.address().port}`,
    )
    expect(await post(url, {})).toMatchObject({
      status: 502,
      error: { message: expect.stringContaining('may have been accepted') },
    })
  })

  it('says why it cannot start, and passes on why its key has stopped working', async () => {
    const [wallet, { key, id }] = [await newWallet(), await admin.as('signer')]
    const start = (...flags) =>
      run(['proxy', ...flags], { KEYWARD_URL: server.url, KEYWARD_API_KEY: key })
    expect([
      await start('--wallet', wallet.id),
      await start('--wallet', `wal_${'0'.repeat(32)}`, '--chain', '1'),
    ]).toMatchObject([
      { code: 2, stderr: expect.stringContaining('--chain') },
      { code: 1, stderr: expect.stringContaining('no such wallet') },
    ])
    const url = await proxyOf(wallet, key)
    await admin.must('DELETE', `/v1/api-keys/${id}`)
    expect(await post(url, {})).toMatchObject({
      id: 1,
      error: { code: 4100, message: 'This API key was revoked' },
    })
  })
})
