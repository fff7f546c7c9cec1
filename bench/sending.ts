import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { poster, serveKeyward, startChain } from '@keyward/sandbox'
import { type Address, createWalletClient, http, nonceManager, parseEther, toHex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { connections, median } from './load.ts'

const transfers = 500
const chain = 'eip155:31337'
const policy = {
  rules: [{ effect: 'allow', match: { assets: ['ETH'], maxFee: '0.01 ETH' } }],
  budgets: [{ assets: ['ETH'], limit: '100 ETH', window: '24h' }],
}

/** A wallet that has never sent, and the way to have it pay someone. */
interface Sender {
  readonly address: Address
  pay(to: Address): Promise<unknown>
}

/** The time until 500 transfers from one wallet are mined, beside viem's own nonce manager. */
export async function benchSending(rounds: number): Promise<void> {
  const { url, client, stop } = await startChain(31_337, ['--block-time', '1'])
  const dataDir = mkdtempSync(join(tmpdir(), 'keyward-bench-'))
  const adminKey = randomBytes(32).toString('hex')
  const KEYWARD_CHAINS = JSON.stringify({ [chain]: { rpc: [url] } })
  const keyward = await serveKeyward({
    KEYWARD_DATA_DIR: dataDir,
    KEYWARD_ADMIN_KEY: adminKey,
    KEYWARD_CHAINS,
  })
  const post = poster(keyward.url, adminKey)

  async function secondsOf({ address, pay }: Sender): Promise<number> {
    await client.setBalance({ address, value: parseEther('10') })
    const recipients = Array.from({ length: transfers }, () => toHex(randomBytes(20)))
    // Each run starts just after a block, so that both have the same wait for the next.
    const before = await client.getBlockNumber()
    while ((await client.getBlockNumber()) === before) await sleep(10)
    const start = performance.now()
    const unpaid = recipients.values()
    const callers = Array.from({ length: connections }, async () => {
      for (const to of unpaid) await pay(to)
    })
    await Promise.all(callers)
    while ((await client.getTransactionCount({ address })) < transfers) {
      if (performance.now() - start > 120_000) throw new Error('Not every transfer was mined')
      await sleep(25)
    }
    const seconds = (performance.now() - start) / 1000
    for (const to of recipients) {
      if ((await client.getBalance({ address: to })) !== 1n)
        throw new Error(`${to} was not paid once`)
    }
    return seconds
  }

  try {
    const policyIds = [(await post('/v1/policies', policy)).id]
    const times = { bare: [] as number[], own: [] as number[] }
    for (let round = 0; round <= rounds; round++) {
      const account = privateKeyToAccount(generatePrivateKey(), { nonceManager })
      const bare = createWalletClient({ account, chain: client.chain, transport: http(url) })
      times.bare.push(
        await secondsOf({
          address: account.address,
          pay: (to) => bare.sendTransaction({ to, value: 1n }),
        }),
      )

      const { id, address } = await post('/v1/wallets', { type: 'evm', policyIds })
      const pay = (to: Address): Promise<unknown> =>
        post(`/v1/wallets/${id}/requests`, {
          chain,
          method: 'eth_sendTransaction',
          params: [{ to, value: 1 }],
        })
      times.own.push(await secondsOf({ address: address as Address, pay }))
    }
    const row = ([, ...runs]: number[]) => ({
      seconds: Number(median(runs).toFixed(2)),
      ratio: Number((median(runs) / median(times.bare.slice(1))).toFixed(2)),
      runs: runs.map((run) => run.toFixed(1)).join(' '),
    })
    console.log(`\n${transfers} transfers from one wallet until all are mined, with 1 s blocks:`)
    console.table({
      "viem's nonceManager": row(times.bare),
      'Keyward, under a budget': row(times.own),
    })
  } finally {
    await Promise.all([keyward.stop(), stop()])
    rmSync(dataDir, { recursive: true, force: true })
  }
}
