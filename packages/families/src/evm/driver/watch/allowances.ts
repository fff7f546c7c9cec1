import { type Asset, InputError } from '@keyward/chains'
import type { Allowance, Allowances } from '@keyward/sending'
import type { Hex } from 'viem'
import { encodeFunctionData, pad, parseAbi } from 'viem/utils'
import { permit2 } from '../../parse/known.ts'
import { readLogs } from '../node/logs.ts'
import { headOf } from '../node/mined.ts'
import { allowanceIn, allowanceTopics } from './events.ts'

const tokenAbi = parseAbi([
  'function allowance(address owner, address spender) view returns (uint256)',
  'function approve(address spender, uint256 amount)',
])
const permit2Abi = parseAbi([
  'function allowance(address owner, address token, address spender) view returns (uint160, uint48)',
  'function approve(address token, address spender, uint160 amount, uint48 expiration)',
])
/** In Unix seconds. An allowance that lasts longer has no end in practice. */
const year9999 = 253_402_300_799

const partsOf = ({ reference }: Asset, { address, spender }: Allowance) =>
  ({ token: reference, owner: address, spender }) as Record<'token' | 'owner' | 'spender', Hex>

/** ERC-20 allowances, and those that Permit2 keeps. */
export const allowances: Allowances = {
  async search(network, { chain, address, assets }, from) {
    const tokens = new Set(assets.map(({ reference }) => reference))
    const filter = { address: [...tokens, permit2], topics: [allowanceTopics, pad(address as Hex)] }
    const logs = await readLogs(network, chain, filter, { from, to: await headOf(network, chain) })
    return logs.flatMap((log) => allowanceIn(log, chain, tokens) ?? [])
  },

  async read({ nodes }, asset, allowance) {
    const { token, owner, spender } = partsOf(asset, allowance)
    const functionName = 'allowance'
    const data = allowance.via
      ? encodeFunctionData({ abi: permit2Abi, functionName, args: [owner, token, spender] })
      : encodeFunctionData({ abi: tokenAbi, functionName, args: [owner, spender] })
    const call = { to: allowance.via ?? token, data }
    const answer = await nodes.read<string>(asset.chain, 'eth_call', call, 'latest')
    const [amount = 0n, ends] =
      answer
        .slice(2)
        .match(/.{64}/g)
        ?.map((word) => BigInt(`0x${word}`)) ?? []
    const hasEnd = allowance.via && ends !== undefined && ends <= year9999
    return hasEnd ? { amount, expiresAt: Number(ends) * 1000 } : { amount }
  },

  revocation(asset, allowance) {
    if (asset.standard !== 'erc20') throw new InputError('asset', 'is not an ERC-20 token')
    if (allowance.via && allowance.via !== permit2)
      throw new InputError('via', `is not Permit2, which is ${permit2}`)
    const { token, spender } = partsOf(asset, allowance)
    const functionName = 'approve'
    const data = allowance.via
      ? encodeFunctionData({ abi: permit2Abi, functionName, args: [token, spender, 0n, 0] })
      : encodeFunctionData({ abi: tokenAbi, functionName, args: [spender, 0n] })
    const params = [{ to: allowance.via ?? token, data }]
    return { chain: asset.chain, method: 'eth_sendTransaction', params }
  },
}
