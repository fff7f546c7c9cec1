import { deployPermit2, deployUsdc, startChain, startGateway } from '@keyward/sandbox'
import { expect } from 'vitest'
import { eventually, local } from './dapp.ts'

export const payOnly = {
  name: 'pay only',
  rules: [{ effect: 'allow', match: { sources: ['pay'], assets: ['USDC', 'USDT', 'ETH'] } }],
}

/** A chain with the real contracts, and a Gateway that settles on it. */
export async function startShop() {
  const chain = await startChain()
  const [usdc, usdt] = [await deployUsdc(chain), await deployUsdc(chain)]
  await deployPermit2(chain)
  const gateway = await startGateway(chain, { erc3009: usdc, permit2: usdt })
  const tokens = {
    USDC: { address: usdc.address, decimals: 6 },
    USDT: { address: usdt.address, decimals: 6 },
  }
  return {
    chain,
    usdc,
    usdt,
    gateway,
    variables: {
      ...gateway.variables,
      KEYWARD_CHAINS: JSON.stringify({ [local]: { rpc: [chain.url], tokens } }),
    },
    /** A wallet with 100 of each token and one ether. */
    async buyer(admin, policies = [payOnly], fields = {}) {
      const wallet = await admin.wallet(policies, fields)
      await chain.client.setBalance({ address: wallet.address, value: 10n ** 18n })
      for (const token of [usdc, usdt]) await token.mint(wallet.address, 100_000_000n)
      return wallet
    },
    /** What a bill's merchant has, in cents' worth of USDC, USDT and ether. */
    async takings({ merchant }) {
      return [
        Number(await usdc.balanceOf(merchant)) / 1e4,
        Number(await usdt.balanceOf(merchant)) / 1e4,
        Number(await chain.client.getBalance({ address: merchant })) / 1e12,
      ]
    },
    stop: () => Promise.all([gateway.stop(), chain.stop()]),
  }
}

const final = ['succeeded', 'failed', 'denied', 'expired', 'cancelled']

/** Waits until a payment has ended, or has one of some statuses. */
export function reach(client, { id }, ...statuses) {
  return eventually(async () => {
    const payment = await client.must('GET', `/v1/payments/${id}`)
    expect([...statuses, ...final]).toContain(payment.status)
    return payment
  })
}

/** The transactions that wait to be mined. */
export async function inPool({ client }) {
  return Object.values((await client.getTxpoolContent()).pending).flatMap(Object.values)
}
