import { encodeFunctionData, erc20Abi, toHex } from 'viem'
import { expect } from 'vitest'
import { eventually, newDapp } from './dapp.ts'

export const newAddress = () => toHex(crypto.getRandomValues(new Uint8Array(20)))

/** An account outside Keyward, with some of a token and of the coin. Its sends give their hashes. */
export async function newCustomer(chain, token, { tokens = 100_000_000n, wei = 10n ** 18n } = {}) {
  const address = newAddress()
  await chain.client.impersonateAccount({ address })
  await chain.client.setBalance({ address, value: wei })
  if (tokens > 0n) await token.mint(address, tokens)
  const send = (fields) =>
    chain.client.request({ method: 'eth_sendTransaction', params: [{ from: address, ...fields }] })
  const transfer = (to, amount, { address: contract = token.address, ...fields } = {}) => {
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [to, amount] })
    return send({ to: contract, data, gas: toHex(100_000), ...fields })
  }
  const mined = async (hash) =>
    (await chain.client.waitForTransactionReceipt({ hash: await hash })).transactionHash
  return { address, send, transfer, mined, pay: (...args) => mined(transfer(...args)) }
}

/** Waits until a checkout matches. */
export function checkoutIs(shop, { id }, expected) {
  return eventually(async () => {
    const checkout = await shop.must('GET', `/v1/checkouts/${id}/details`)
    expect(checkout).toMatchObject(expected)
    return checkout
  })
}

/** WalletConnect's own client in a customer's hands. It scans a code, and gives what it is proposed. */
export async function scan(relay, uri) {
  const wallet = await newDapp(relay, { name: 'Outside wallet' })
  const next = (event) => new Promise((resolve) => wallet.once(event, resolve))
  const [proposed, requested, deleted] = ['proposal', 'request', 'delete'].map((name) =>
    next(`session_${name}`),
  )
  await wallet.pair({ uri })
  const { id, params } = await proposed
  return {
    wallet,
    params,
    deleted,
    reject: () => wallet.reject({ id, reason: { code: 5000, message: 'User rejected.' } }),
    /** Connects an account, by default on every chain that is asked for. */
    connect({ address }, chains = params.optionalNamespaces.eip155.chains) {
      const accounts = chains.map((chain) => `${chain}:${address}`)
      const eip155 = { accounts, methods: ['eth_sendTransaction'], events: [] }
      return wallet.approve({ id, namespaces: { eip155 } })
    },
    async request() {
      const { topic, id, params: asked } = await requested
      const answer = (fields) =>
        wallet.respond({ topic, response: { id, jsonrpc: '2.0', ...fields } })
      return { chain: asked.chainId, transaction: asked.request.params[0], answer }
    },
  }
}
