import { poster } from '@keyward/sandbox'
import { encodeFunctionData, erc20Abi, toHex } from 'viem'
import type { Running } from './keyward.ts'
import type { Workload } from './load.ts'

const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
const recipient = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const chain = 'eip155:8453'

const payouts = {
  name: 'payouts',
  effect: 'allow',
  match: { assets: ['USDC'], recipients: [recipient], maxAmount: '100 USDC', maxFee: '0.001 ETH' },
}

const usualPolicy = {
  rules: [{ name: 'messages', effect: 'allow', match: { kinds: ['message'] } }, payouts],
  budgets: [{ name: 'daily', assets: ['USDC'], limit: '1000000000 USDC', window: '24h' }],
}

export const smallPolicy = { rules: [payouts] }

const other = (index: number): string => toHex(index + 1, { size: 20 })

/** Every rule is about the same token and has to be tried, and the one that allows comes last. */
export const largePolicy = {
  rules: [
    ...Array.from({ length: 499 }, (_, index) => ({
      effect: ['allow', 'deny', 'review'][index % 3],
      match: { assets: ['USDC'], recipients: [other(index)], minAmount: `${index + 1}` },
    })),
    {
      ...payouts,
      match: {
        ...payouts.match,
        recipients: [...Array.from({ length: 9999 }, (_, index) => other(index + 500)), recipient],
      },
    },
  ],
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
  { url, adminKey }: Running,
  policy: object = usualPolicy,
): Promise<Record<'messages' | 'spread' | 'contended', Workload>> {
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
    messages: over(1, messageCall),
    spread: over(100, transferCall),
    contended: over(1, transferCall),
  }
}
