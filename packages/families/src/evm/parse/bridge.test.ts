import { assetId } from '@keyward/chains'
import { hexlify, Interface } from 'ethers'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { alice, parse, parseCompleted, usdc, wallet } from './evm.fixture.ts'

const method = 'eth_sendTransaction'
const [source, destination] = ['eip155:10', 'eip155:8453']
const abi = new Interface([
  'function transfer(address to, uint256 amount)',
  'function approve(address spender, uint256 amount)',
  'function executeBatch((address to, uint256 value, bytes data)[] calls)',
])

const address = fc.uint8Array({ minLength: 20, maxLength: 20 }).map(hexlify)
const bytes = fc.uint8Array({ maxLength: 70 }).map(hexlify)
const units = fc.bigInt(0n, 2n ** 255n - 1n)
const account = fc.option(fc.record({ code: address, isSponsored: fc.boolean() }), {
  nil: undefined,
  freq: 2,
})
const crossings = fc
  .record({
    ...{ token: address, router: address, data: bytes, resetsApproval: fc.boolean(), account },
    ...{ shortfall: units, cost: units, value: units.map(String), gasFee: units.map(String) },
  })
  .map(({ shortfall, cost, ...rest }) => ({
    ...{ ...rest, chain: source, toToken: usdc.toLowerCase() },
    ...{ shortfall: `${shortfall}`, amount: `${shortfall + cost}` },
  }))

/** The parameters of a bridged transfer, as they are stored. */
const payments = fc.tuple(units, crossings, account).map(([amount, crossing, account]) => {
  const transfer = { to: usdc, data: abi.encodeFunctionData('transfer', [alice, amount]) }
  return JSON.parse(JSON.stringify([...parse(method, [transfer]).params, { account, crossing }]))
})

/** The calls that a chain runs for some legs, with a smart account's batch opened by ethers. */
const callsOn = (chain, legs) =>
  legs
    .filter((leg) => leg.chain === chain)
    .flatMap(({ call, code }) => {
      expect(call.to === wallet.toLowerCase()).toBe(code !== undefined)
      return code ? [...abi.decodeFunctionData('executeBatch', call.data).calls] : [call]
    })
    .map(({ to, value, data }) => ({ to: to.toLowerCase(), value: BigInt(value), data }))

it('policy reads all that the calls of a bridge let go of', () =>
  fc.assert(
    fc.property(payments, (params) => {
      const { intent, legs } = parseCompleted(method, params)
      const [, { kind, chain, target, spends, moves, maxFee }] = intent.actions
      const [cost] = spends
      const { data, gasFee, resetsApproval } = params[1].crossing
      const approval = (amount) => ({
        ...{ to: cost.asset.reference, value: 0n },
        data: abi.encodeFunctionData('approve', [cost.to, amount]),
      })
      expect(callsOn(source, legs)).toEqual([
        ...(resetsApproval ? [approval(0n)] : []),
        approval(cost.amount + moves.amount),
        { to: target, data, value: maxFee.amount - BigInt(gasFee) },
      ])
      expect([kind, chain, cost.to, spends.length]).toEqual(['bridge', source, target, 1])
      expect(cost.sort).toBe('allowance')
      expect([cost.asset, moves.asset, moves.into, maxFee.asset].map(assetId)).toEqual([
        ...Array(2).fill(`${source}/erc20:${params[1].crossing.token}`),
        `${destination}/erc20:${usdc.toLowerCase()}`,
        `${source}/slip44:60`,
      ])
    }),
  ))

it('a bridge leaves its payment as it was asked for, and sends that last', () =>
  fc.assert(
    fc.property(payments, (params) => {
      const [asked, { account, crossing }] = params
      const { intent, legs, calls } = parseCompleted(method, params)
      expect(intent.actions.slice(0, -1)).toEqual(parse(method, [asked]).intent.actions)
      expect(callsOn(destination, legs)).toEqual([{ to: asked.to, value: 0n, data: asked.data }])
      expect(calls).toEqual(legs.map(({ call }) => call))
      for (const [index, { call, ...way }] of legs.entries()) {
        const isLast = index === legs.length - 1
        expect(way).toEqual(
          isLast ? { chain: destination, ...account } : { chain: source, ...crossing.account },
        )
      }
    }),
  ))

it("a bridge's facts are stored as they are, and refused from a caller", () =>
  fc.assert(
    fc.property(payments, (params) => {
      expect(parseCompleted(method, params).params).toEqual(params)
      expect(() => parse(method, params)).toThrow(/^params\[1\]: /)
    }),
  ))
