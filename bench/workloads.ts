import { poster } from '@keyward/sandbox'
import { encodeFunctionData, erc20Abi, toHex } from 'viem'
import type { Workload } from './load.ts'

const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
const recipient = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const chain = 'eip155:8453'

const policy = {
  name: 'bench',
  rules: [
    { name: 'messages', effect: 'allow', match: { kinds: ['message'] } },
    {
      name: 'payouts',
      effect: 'allow',
      match: {
        assets: ['USDC'],
        recipients: [recipient],
        maxAmount: '100 USDC',
        maxFee: '0.001 ETH',
      },
    },
  ],
  budgets: [{ name: 'daily', assets: ['USDC'], limit: '1000000000 USDC', window: '24h' }],
}

const transfer = {
  to: usdc,
  data: encodeFunctionData({
    abi: erc20Abi,
    functionName: 'transfer',
    args: [recipient, 1_000_000n],
  }),
  nonce: '0x0',
  gas: '0x186a0',
  maxFeePerGas: '0x3b9aca00',
  maxPriorityFeePerGas: '0x1',
}

/** The call that the baseline and Keyward both answer. */
export function messageCall(address: string): unknown {
  return { chain, method: 'personal_sign', params: [toHex('Order 1042 is confirmed'), address] }
}

/** Sets a running Keyward up through its API, and gives what to measure, by name. */
export async function prepareWorkloads(
  url: string,
  adminKey: string,
): Promise<Record<string, Workload>> {
  const post = poster(url, adminKey)
  const policyIds = [(await post('/v1/policies', policy)).id]
  const wallets = await Promise.all(
    Array.from({ length: 100 }, () => post('/v1/wallets', { type: 'evm', policyIds })),
  )
  const { key } = await post('/v1/api-keys', { name: 'bench', role: 'signer' })
  const over = (count: number, body: (address: string) => unknown): Workload => ({
    url,
    key,
    calls: wallets
      .slice(0, count)
      .map(({ id, address }) => ({ path: `/v1/wallets/${id}/requests`, body: body(address) })),
  })
  const transferCall = (): unknown => ({ chain, method: 'eth_signTransaction', params: [transfer] })
  return {
    'Keyward, messages': over(1, messageCall),
    'Keyward, budgeted transfers, 100 wallets': over(100, transferCall),
    'Keyward, budgeted transfers, one wallet': over(1, transferCall),
  }
}
