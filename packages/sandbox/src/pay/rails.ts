import { randomBytes } from 'node:crypto'
import {
  type Address,
  encodeFunctionData,
  erc20Abi,
  type Hex,
  maxUint256,
  parseAbi,
  toHex,
} from 'viem'
import { type LocalChain, mined, type Usdc } from '../chain.ts'
import { permit2 } from './permit2.ts'

/* The ways in which the Gateway takes money, each settled on the chain by the real contracts. */

/** anvil's last account, in the place of WalletConnect's contracts. */
export const router = '0xa0ee7a142d267c1f36714e4a8f75612f20a79720'

export interface WalletCall {
  chain_id: string
  method: string
  params: unknown[]
}

export interface Sale {
  readonly chain: LocalChain
  readonly token: Usdc
  readonly payer: Address
  readonly merchant: Address
  readonly amount: bigint
  /** In Unix seconds. */
  readonly deadline: number
}

/** What the wallet is asked for, and how its last result becomes the merchant's money. */
export interface Rail {
  readonly calls: WalletCall[]
  settle(result: Hex): Promise<Hex>
}

const abi = parseAbi([
  'function receiveWithAuthorization(address, address, uint256, uint256, uint256, bytes32, bytes)',
  'function permitTransferFrom(((address, uint256), uint256, uint256), (address, uint256), address, bytes)',
])

function ask({ chain }: Sale, method: string, ...params: unknown[]): WalletCall {
  return { chain_id: `eip155:${chain.client.chain.id}`, method, params }
}

function askToSign(
  sale: Sale,
  declarations: Record<string, string>,
  domain: object,
  message: object,
): WalletCall {
  const types = Object.entries(declarations).map(([struct, members]) => [
    struct,
    members
      .split(',')
      .map((member) => ({ type: member.split(' ')[0], name: member.split(' ')[1] })),
  ])
  const typedData = {
    types: Object.fromEntries(types),
    primaryType: Object.keys(declarations)[1],
    domain: { ...domain, chainId: toHex(sale.chain.client.chain.id) },
    message,
  }
  return ask(sale, 'eth_signTypedData_v4', sale.payer, JSON.stringify(typedData))
}

async function send({ chain }: Sale, to: Address, data: Hex, value = 0n): Promise<Hex> {
  const hash = chain.client.sendTransaction({ account: router, to, data, value })
  await mined(chain, hash)
  return hash
}

export function byErc3009(sale: Sale, nonce: Hex = toHex(randomBytes(32))): Rail {
  const { token, payer, merchant, amount, deadline } = sale
  const declarations = {
    EIP712Domain: 'string name,string version,uint256 chainId,address verifyingContract',
    ReceiveWithAuthorization:
      'address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce',
  }
  const domain = { name: 'USD Coin', version: '2', verifyingContract: token.address }
  const period = { validAfter: '0x0', validBefore: toHex(deadline) }
  const message = { from: payer, to: router, value: toHex(amount), ...period, nonce }
  return {
    calls: [askToSign(sale, declarations, domain, message)],
    async settle(signature) {
      const args = [payer, router, amount, 0n, BigInt(deadline), nonce, signature] as const
      const functionName = 'receiveWithAuthorization'
      await send(sale, token.address, encodeFunctionData({ abi, functionName, args }))
      const onward = { abi: erc20Abi, functionName: 'transfer', args: [merchant, amount] } as const
      return send(sale, token.address, encodeFunctionData(onward))
    },
  }
}

export async function byPermit2(sale: Sale): Promise<Rail> {
  const { chain, token, payer, merchant, amount, deadline } = sale
  const nonce = BigInt(toHex(randomBytes(32)))
  const erc20 = { address: token.address, abi: erc20Abi }
  const allowed = await chain.client.readContract({
    ...erc20,
    functionName: 'allowance',
    args: [payer, permit2],
  })
  const data = encodeFunctionData({
    ...erc20,
    functionName: 'approve',
    args: [permit2, maxUint256],
  })
  const approval = ask(sale, 'eth_sendTransaction', { from: payer, to: token.address, data })
  const declarations = {
    EIP712Domain: 'string name,uint256 chainId,address verifyingContract',
    PermitTransferFrom: 'TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline',
    TokenPermissions: 'address token,uint256 amount',
  }
  const permit = askToSign(
    sale,
    declarations,
    { name: 'Permit2', verifyingContract: permit2 },
    {
      permitted: { token: token.address, amount: toHex(amount) },
      spender: router,
      nonce: toHex(nonce),
      deadline: toHex(deadline),
    },
  )
  return {
    calls: allowed < amount ? [approval, permit] : [permit],
    settle(signature) {
      const terms = [[token.address, amount], nonce, BigInt(deadline)] as const
      const args = [terms, [merchant, amount], payer, signature] as const
      return send(
        sale,
        permit2,
        encodeFunctionData({ abi, functionName: 'permitTransferFrom', args }),
      )
    },
  }
}

export function byCoin(sale: Sale): Rail {
  const { chain, payer, merchant, amount } = sale
  const data = toHex(randomBytes(36))
  const call = { from: payer, to: router, value: toHex(amount), data }
  return {
    calls: [ask(sale, 'eth_sendTransaction', call)],
    async settle(hash) {
      const { to, value, input, blockNumber } = await chain.client.getTransaction({ hash })
      if (to !== router || value !== amount || input !== data || blockNumber === null)
        throw new Error('This is not the transaction that was asked for')
      await send(sale, merchant, '0x', amount)
      return hash
    },
  }
}
