import { deployUsdc, startChain } from '@keyward/sandbox'
import { startBundler, startLifi } from '@keyward/sandbox/abstraction'
import { encodeFunctionData, erc20Abi, parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'

export const newAddress = () => privateKeyToAddress(generatePrivateKey())
export const units = (amount) => BigInt(Math.round(amount * 1e6))

export const mayBridge = {
  name: 'bridge',
  effect: 'allow',
  match: { kinds: ['bridge'], assets: ['USDC'], maxAmount: '1 USDC', maxFee: '0.01 ETH' },
}
export const mayUpgrade = { name: 'upgrade', effect: 'allow', match: { kinds: ['delegation'] } }

/** A policy that allows any transaction within a daily budget, and what else is given. */
export const policyWith = (rules, limit = 1000, assets = ['USDC']) => ({
  name: 'payer',
  rules: [{ name: 'pay', effect: 'allow' }, ...rules],
  budgets: [{ name: 'daily', assets, limit: `${limit} USDC`, window: '24h' }],
})

/** Two chains with USDC, a bridge between them, and a bundler on each. */
export async function startTwoChains() {
  const sides = await Promise.all(
    [
      [901, 'Home'],
      [902, 'Away'],
    ].map(async ([id, name]) => {
      const chain = await startChain(id)
      const usdc = await deployUsdc(chain)
      return {
        ...{ name, chain, usdc, id: `eip155:${id}`, bundler: await startBundler(chain) },
        asset: `eip155:${id}/erc20:${usdc.address.toLowerCase()}`,
        giveGas: ({ address }) => chain.client.setBalance({ address, value: parseEther('1') }),
        nonceOf: ({ address }) => chain.client.getTransactionCount({ address }),
        transfer: (to, amount) => ({
          to: usdc.address,
          data: encodeFunctionData({
            abi: erc20Abi,
            functionName: 'transfer',
            args: [to, units(amount)],
          }),
        }),
      }
    }),
  )
  const lifi = await startLifi(sides)
  const services = [lifi, ...sides.map(({ bundler }) => bundler)]
  const chains = sides.map(({ id, name, chain, usdc, bundler }, index) => [
    id,
    {
      ...{ name, coin: 'ETH', rpc: [chain.url], pollMilliseconds: 50, ...bundler.settings },
      tokens: { USDC: { address: usdc.address, decimals: 6 } },
      routers: [lifi.routers[index]],
    },
  ])
  return {
    sides,
    lifi,
    variables: { ...lifi.variables, KEYWARD_CHAINS: JSON.stringify(Object.fromEntries(chains)) },
    reset: () => services.map((service) => service.reset()),
    stop: () =>
      Promise.all([...services, ...sides.map(({ chain }) => chain)].map((each) => each.stop())),
  }
}
