import { encodeFunctionData, parseAbi } from 'viem'

const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
export const alice = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
export const bob = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'

export const allowAll = { name: 'open', rules: [{ name: 'anything', effect: 'allow' }] }
export const allowEveryKind = {
  name: 'everything',
  rules: [
    {
      effect: 'allow',
      match: { kinds: ['message', 'login', 'typedData', 'transaction', 'delegation', 'rawHash'] },
    },
  ],
}

/** A policy that allows anything within one daily budget of USDC. */
export function budgeted(limit, fields = {}) {
  const budget = {
    name: 'daily',
    assets: ['USDC'],
    limit: `${limit} USDC`,
    window: '24h',
    ...fields,
  }
  return { ...allowAll, name: 'budgeted', budgets: [budget] }
}

export const message = (text = 'hello') => ({ method: 'personal_sign', params: [text] })

export function transaction(fields) {
  const priced = { nonce: 0, gas: 100_000, maxFeePerGas: 2_000_000_000, maxPriorityFeePerGas: 1 }
  return { method: 'eth_signTransaction', params: [{ ...priced, ...fields }] }
}

export function tokenCall(signature, args, fields = {}) {
  const data = encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args })
  return transaction({ to: usdc, data, ...fields })
}

/** A transfer of whole USDC. */
export function transfer(amount, to = alice, fields = {}) {
  return tokenCall('transfer(address, uint256)', [to, BigInt(amount * 1e6)], fields)
}

/** Turns "address owner,uint256 value" into EIP-712 members. */
export function members(declaration) {
  return declaration.split(',').map((member) => {
    const [type, name] = member.split(' ')
    return { name, type }
  })
}

const usdcDomain = { name: 'USD Coin', version: '2', chainId: 8453, verifyingContract: usdc }

function typed(wallet, primaryType, declaration, values, domain) {
  const data = {
    types: { [primaryType]: members(declaration) },
    primaryType,
    domain,
    message: values,
  }
  return { method: 'eth_signTypedData_v4', params: [wallet.address, JSON.stringify(data)] }
}

export function permit(wallet, amount, domain = {}) {
  return typed(
    wallet,
    'Permit',
    'address owner,address spender,uint256 value,uint256 nonce,uint256 deadline',
    { owner: wallet.address, spender: alice, value: amount * 1e6, nonce: 0, deadline: 4e9 },
    { ...usdcDomain, ...domain },
  )
}

export function authorization(wallet, amount, index = 0, domain = {}) {
  const nonce = `0x${index.toString(16).padStart(64, '0')}`
  return typed(
    wallet,
    'TransferWithAuthorization',
    'address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce',
    {
      from: wallet.address,
      to: alice,
      value: amount * 1e6,
      validAfter: 0,
      validBefore: 4e9,
      nonce,
    },
    { ...usdcDomain, ...domain },
  )
}
