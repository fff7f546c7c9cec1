import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import {
  deployUsdc,
  poster,
  serveKeyward,
  startChain,
  startGateway,
  startRelay,
} from '@keyward/sandbox'
import { closeDapp, openDapp } from '@keyward/sandbox/dapp'
import {
  type Address,
  createWalletClient,
  encodeFunctionData,
  erc20Abi,
  formatUnits,
  http,
  maxUint256,
  parseEther,
  parseUnits,
  publicActions,
} from 'viem'

/* A payout bot's day, on a local chain with Circle's real USDC contract. Nothing is kept. */

const employee = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const stranger = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'
const policy = {
  name: 'payouts',
  rules: [
    {
      name: 'pay staff',
      effect: 'allow',
      match: { assets: ['USDC'], payees: [employee], maxFee: '0.01 ETH' },
    },
    { name: 'sign in', effect: 'allow', match: { kinds: ['login'], domains: ['dapp.example'] } },
    {
      name: 'buy coffee',
      effect: 'allow',
      match: { sources: ['pay'], assets: ['USDC'] },
      when: 'payment.merchant == "Corner Coffee"',
    },
    { name: 'large', effect: 'review', match: { assets: ['USDC'], minAmount: '100 USDC' } },
  ],
  budgets: [{ name: 'daily', assets: ['USDC'], limit: '200 USDC', window: '24h' }],
}

const anvil = await startChain()
const usdc = await deployUsdc(anvil)
const dataDir = mkdtempSync(join(tmpdir(), 'keyward-demo-'))
const adminKey = randomBytes(32).toString('hex')
const tokens = { USDC: { address: usdc.address, decimals: 6 } }
const relay = await startRelay()
const gateway = await startGateway(anvil, { erc3009: usdc, permit2: usdc })
const keyward = await serveKeyward({
  ...gateway.variables,
  ...relay.variables,
  KEYWARD_DATA_DIR: dataDir,
  KEYWARD_ADMIN_KEY: adminKey,
  KEYWARD_CHAINS: JSON.stringify({ 'eip155:31337': { rpc: [anvil.url], tokens } }),
})

try {
  const admin = poster(keyward.url, adminKey)
  const policyIds = [(await admin('/v1/policies', policy)).id]
  const wallet = await admin('/v1/wallets', { type: 'evm', policyIds })
  const account = wallet.address as Address
  const botKey = await admin('/v1/api-keys', {
    name: 'bot',
    role: 'signer',
    walletIds: [wallet.id],
  })
  const approverKey = await admin('/v1/api-keys', { name: 'finance', role: 'approver' })
  await anvil.client.setBalance({ address: account, value: parseEther('1') })
  await usdc.mint(account, parseUnits('1000', 6))
  console.log('A bot has a wallet with 1,000 USDC. It may pay one employee, up to 200 USDC a day,')
  console.log('and from 100 USDC on someone has to approve.')

  // The bot is plain viem. It has no private key, only a URL and an API key.
  const transport = http(`${keyward.url}/v1/wallets/${wallet.id}/rpc/31337`, {
    fetchOptions: { headers: { authorization: `Bearer ${botKey.key}` } },
    timeout: 30_000,
  })
  const { chain } = anvil.client
  const bot = createWalletClient({ account, chain, transport, pollingInterval: 100 }).extend(
    publicActions,
  )

  /** Gives the id of the request if it is held. */
  async function pay(story: string, to: Address, amount: string): Promise<string | undefined> {
    console.log(`\n${story}`)
    try {
      const args = [to, parseUnits(amount, 6)] as const
      const hash = await bot.writeContract({
        address: usdc.address,
        abi: erc20Abi,
        functionName: 'transfer',
        args,
      })
      const { blockNumber } = await bot.waitForTransactionReceipt({ hash })
      console.log(`  Paid in block ${blockNumber}: ${hash}`)
      return undefined
    } catch (error) {
      const { details } = error as { details: string }
      const held = /^Request (\w+) waits for approval/.exec(details)?.[1]
      console.log(held ? `  Held for approval as ${held}` : `  Refused: ${details}`)
      return held
    }
  }

  await pay('It pays the employee 25 USDC.', employee, '25')
  await pay('Someone steals its key, and sends 25 USDC elsewhere.', stranger, '25')
  const held = await pay('It pays the employee a bonus of 150 USDC.', employee, '150')
  await poster(keyward.url, approverKey.key)(`/v1/requests/${held}/approve`)
  await pay('Finance approves, and the bot asks again.', employee, '150')
  await pay('It tries another 50 USDC on the same day.', employee, '50')

  console.log("\nThe bot pastes a dapp's WalletConnect URI, and the dapp asks it to sign in.")
  const dapp = await openDapp(relay)
  const chainId = 'eip155:31337'
  const asked = {
    domain: 'dapp.example',
    uri: 'https://dapp.example',
    nonce: randomBytes(8).toString('hex'),
  }
  const { uri, response } = await dapp.authenticate({
    ...asked,
    chains: [chainId],
    methods: ['eth_sendTransaction'],
  })
  const answer = response()
  await poster(keyward.url, botKey.key)(`/v1/wallets/${wallet.id}/connections`, {
    uri,
    autoApprove: true,
  })
  const { session } = await answer
  console.log(`  Connected as ${session.namespaces.eip155?.accounts}`)
  console.log('\nThe dapp asks for an unlimited allowance.')
  const data = encodeFunctionData({
    abi: erc20Abi,
    functionName: 'approve',
    args: [stranger, maxUint256],
  })
  const request = {
    method: 'eth_sendTransaction',
    params: [{ from: account, to: usdc.address, data }],
  }
  await dapp.request({ topic: session.topic, chainId, request }).then(
    (hash) => console.log(`  Sent: ${hash}`),
    (error: Error) => console.log(`  Refused: ${error.message}`),
  )
  await closeDapp(dapp)

  console.log("\nIt scans a coffee shop's WalletConnect Pay link for 12.50 dollars, twice.")
  const { link, merchant } = gateway.bill()
  for (const _ of ['first', 'again']) {
    const payment = await poster(keyward.url, botKey.key)(`/v1/wallets/${wallet.id}/payments`, {
      link,
    })
    console.log(`  Payment ${payment.id} has ${payment.status}`)
  }

  const balanceOf = async (owner: Address): Promise<string> =>
    formatUnits(await usdc.balanceOf(owner), 6)
  const [paid, stolen] = [await balanceOf(employee), await balanceOf(stranger)]
  console.log(`\nOn the chain, the employee has ${paid} USDC and the stranger ${stolen}.`)
  console.log(`The coffee shop has ${await balanceOf(merchant)} USDC.`)

  if (process.stdout.isTTY) {
    console.log(
      `\nSee it all in the console, until Ctrl-C: ${/http\S+console#\w+/.exec(keyward.stdout())}`,
    )
    await once(process, 'SIGINT')
  }
} finally {
  await Promise.all([keyward.stop(), anvil.stop(), relay.stop(), gateway.stop()])
  rmSync(dataDir, { recursive: true, force: true })
}
// The dapp's client leaves timers behind.
process.exit(0)
