import { deployFeed, deploySample, deployUniswap, deployWeth } from '@keyward/sandbox'
import { encodeFunctionData, erc20Abi, maxUint256, parseEther, parseUnits, zeroAddress } from 'viem'
import { beforeEach, expect } from 'vitest'
import { allOf, watch } from './ledger.ts'
import { admin, anvil, chain, ended, keyward, newWallet, submit, usdc, useQueue } from './queue.ts'

/* A queue on a chain with Uniswap v3, WETH, and Chainlink's mock as the feed of ETH at 2,500 dollars. */

export let weth
export let router
export let feed
export let taker
export let settings

export const units = (dollars) => parseUnits(`${dollars}`, 6)
export const assetOf = ({ address }) => `${chain}/erc20:${address.toLowerCase()}`
export const coin = `${chain}/slip44:60`

export function useDefi() {
  useQueue(async () => {
    weth = await deployWeth(anvil)
    router = await deployUniswap(anvil, usdc, weth)
    feed = await deployFeed(anvil, 2500)
    taker = await deploySample(anvil, 'Taker')
    settings = {
      watch: true,
      tokens: {
        USDC: { address: usdc.address, decimals: 6 },
        WETH: { address: weth.address, decimals: 18 },
      },
      prices: { ETH: { feed: feed.address, maxAge: '1h' }, USDC: { usd: '1' } },
    }
    return settings
  })
  beforeEach(async () => {
    await setPrice(2500)
    await taker.write('setTimes', 1n)
    await watch(keyward)
  })
}

export const setPrice = (dollars) => feed.write('updateAnswer', BigInt(dollars) * 10n ** 8n)

export const approval = ({ address }, amount, token = usdc) => ({
  to: token.address,
  value: 0,
  data: encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [address, amount] }),
})

/** Sends a transaction with a wallet's key, but not through Keyward. */
export async function outside({ account }, { to, data }) {
  const hash = await anvil.client.sendTransaction({ account, to, data })
  await anvil.client.waitForTransactionReceipt({ hash })
}

/** A wallet with 100,000 USDC that has approved some spenders without a limit, before its policies. */
export async function trader(policies, spenders = []) {
  const wallet = await newWallet([], '100')
  await usdc.mint(wallet.address, units(100_000))
  for (const spender of spenders) await outside(wallet, approval(spender, maxUint256))
  await watch(keyward)
  const policyIds = []
  for (const policy of policies) policyIds.push((await admin.policy(policy)).id)
  return { ...wallet, ...(await admin.must('PATCH', `/v1/wallets/${wallet.id}`, { policyIds })) }
}

export const swapAbi =
  'function exactInputSingle((address tokenIn, address tokenOut, uint24 fee, address recipient, uint256 deadline, uint256 amountIn, uint256 amountOutMinimum, uint160 sqrtPriceLimitX96) params)'

const single = (params) =>
  router.call('exactInputSingle', {
    ...{ tokenIn: usdc.address, tokenOut: weth.address, fee: 500, deadline: maxUint256 },
    ...{ amountOutMinimum: 0n, sqrtPriceLimitX96: 0n, ...params },
  })

/** Buys WETH for so many dollars. */
export const swap = ({ address }, dollars, params = {}) =>
  single({ recipient: address, amountIn: units(dollars), ...params })

/** The same in a multicall, which pays out the coin itself. */
export const swapForCoin = ({ address }, dollars) =>
  router.call('multicall', [
    single({ recipient: zeroAddress, amountIn: units(dollars) }).data,
    router.call('unwrapWETH9', 0n, address).data,
  ])

export const sellCoin = ({ address }, ether) => ({
  ...single({
    tokenIn: weth.address,
    tokenOut: usdc.address,
    recipient: address,
    amountIn: parseEther(ether),
  }),
  value: `${parseEther(ether)}`,
})

/** Sends a transaction, which has to complete, and gives its request. */
export async function done(wallet, transaction, options = {}) {
  const { status, body, text } = await submit(wallet, transaction, options)
  expect(status, text).toBe(202)
  const request = await ended(body)
  expect(request.status, JSON.stringify(request.error)).toBe('completed')
  return request
}

/** The problem that a transaction is refused with. */
export async function refused(wallet, transaction, code = 'policy_denied') {
  const { body, text } = await submit(wallet, transaction)
  expect(body.code, text).toBe(code)
  return body
}

export const used = async (wallet) => (await admin.budgets(wallet)).map(({ used }) => BigInt(used))
export const overrunsOf = ({ id }) =>
  allOf(admin, '/v1/events', { walletId: id, type: 'budget.overrun' })
