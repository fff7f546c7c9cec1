import { parseCall } from '@keyward/chains'
import { encodeFunctionData, parseAbi, parseEther } from 'viem'
import { describe, expect, it } from 'vitest'
import { openCatalog } from '../../families/src/catalog.fixture.ts'
import { compilePolicy, decide, parseInput, policySchema, warningsOf } from './index.ts'

const catalog = openCatalog()
const wallet = { id: 'wal_1', address: `0x${'1'.repeat(40)}`, label: null, userId: null }
const [weth, router] = ['0x4200000000000000000000000000000000000006', `0x${'2'.repeat(40)}`]
const usdc = '0x833589fcd6edb6e08f4c7c32d4f71b54bda02913'
const swapAbi = 'function swap(uint256 amountIn, uint256 amountOutMinimum)'

const compile = (document) => compilePolicy(parseInput(policySchema, document), catalog)
function judge(rule, transaction) {
  const call = { chain: 'eip155:8453', method: 'eth_sendTransaction', params: [transaction] }
  const { intent } = parseCall(call, { type: 'evm', address: wallet.address, catalog })
  const policy = compile({ rules: [{ effect: 'allow', ...rule }] })
  const applied = { id: 'pol_1', version: 1, setBy: 'operator', policy }
  const { verdict, reasons } = decide([applied], intent, {
    wallet,
    source: 'api',
    now: new Date(),
    catalog,
  })
  return verdict === 'deny' ? reasons[0].message : verdict
}
const swap = (...args) => ({
  to: router,
  data: encodeFunctionData({ abi: parseAbi([swapAbi]), args }),
})

it('does arithmetic on amounts exactly, to 256 bits', () => {
  const rule = {
    abi: [swapAbi],
    when: 'call.args.amountOutMinimum >= call.args.amountIn * 320000000',
  }
  const amount = 30_000n * 10n ** 6n
  expect(judge(rule, swap(amount, amount * 320_000_000n))).toBe('allow')
  expect(judge(rule, swap(amount, amount * 320_000_000n - 1n))).toMatch(/its "when"/)
  const sums = {
    abi: [swapAbi],
    when: '[call.args.amountIn].all(x, dyn(x) + x - 1 == call.args.amountOutMinimum)',
  }
  expect(judge(sums, swap(2n ** 254n, 2n ** 255n - 1n))).toBe('allow')
  expect(judge(sums, swap(2n ** 255n, 0n))).toMatch(/more than 256 bits/)
})

describe('a refusal', () => {
  const deposit = { to: weth, data: '0xd0e30db0', value: `${parseEther('1')}` }

  it('is not given to wrapping under a rule with the contract and the coin', () => {
    expect(judge({ match: { contracts: [weth], assets: ['ETH'] } }, deposit)).toBe('allow')
  })

  it.each([
    [
      { match: { contracts: [weth] }, abi: ['deposit()'] },
      deposit,
      /also pays 1 ETH.*add assets: \[ETH\]/,
    ],
    [
      { match: { contracts: [usdc], assets: ['USDC'] } },
      { ...swap(1n, 1n), to: usdc },
      /cannot read this call to a token.*declare its "spends"/,
    ],
    [{ match: { assets: ['ETH'] } }, { ...swap(1n, 1n), value: 1 }, /name it in "contracts"/],
    [
      { match: { contracts: [router], assets: ['USDC'] } },
      swap(1n, 1n),
      /can read no spend from this call/,
    ],
    [{ match: { assets: ['USDC'] } }, { to: router, value: 1 }, /"assets", which lack ETH/],
  ])('names the real cause and what would allow it: %j', (rule, transaction, words) => {
    expect(judge(rule, transaction)).toMatch(words)
  })
})

describe('a policy', () => {
  const budget = (fields) => ({ budgets: [{ window: '24h', ...fields }] })
  const warnings = (given) => {
    const document = parseInput(policySchema, given)
    return warningsOf(document, compile(given), catalog).join('\n')
  }

  it('is warned of base units that were meant as tokens, and of a token without a price', () => {
    expect(warnings(budget({ assets: ['USDC'], limit: 200 }))).toMatch(
      /200, which is base units: 0.0002 USDC.*"200 USDC"/,
    )
    expect(
      warnings({ rules: [{ effect: 'review', match: { assets: ['ETH'], minAmount: 5 } }] }),
    ).toMatch(/minAmount of 5.*"5 ETH"/)
    expect(warnings(budget({ assets: ['USDC', 'EURC'], limit: '5 USD' }))).toMatch(
      /spend of EURC, for want of a price/,
    )
    for (const limit of ['200 USDC', 200_000_000, 0, '$200'])
      expect(warnings(budget({ assets: ['USDC'], limit }))).toBe('')
  })

  it.each([['5000 USD'], ['$5000'], ['5000.00usd']])('reads %s as dollars', (limit) => {
    expect(compile(budget({ limit })).budgets[0]).toMatchObject({
      measure: 'usd',
      limit: 5_000_000_000n,
    })
  })

  const declaring = (fields) => ({
    rules: [
      {
        effect: 'allow',
        match: { contracts: [router] },
        abi: [swapAbi],
        spends: [{ asset: 'USDC', amount: 'amountIn' }],
        ...fields,
      },
    ],
  })
  it.each([
    [budget({ limit: '5,000 USD' }), /limit.*without commas/],
    [budget({ limit: '5 USD', trustedSpenders: [router] }), /trustedSpenders.*counts: outflow/],
    [budget({ count: 5, counts: 'outflow' }), /counts.*is for a limit/],
    [budget({ count: 5, match: {} }), /name.*is missing/],
    [budget({ name: 'a', count: 5, rules: ['nothing'] }), /rules\[0\].*no rule "nothing"/],
    [declaring({ match: {} }), /spends.*needs match.contracts/],
    [declaring({ abi: undefined }), /spends.*needs an "abi"/],
    [declaring({ effect: 'deny' }), /spends.*only applies/],
    [declaring({ spends: [{ asset: 'USDC', amount: 'amount' }] }), /spends\[0\].amount/],
    [
      declaring({ spends: [{ asset: 'amountIn', amount: 'amountIn' }] }),
      /spends\[0\].asset.*not text/,
    ],
    [{ rules: [{ effect: 'deny', when: 'listed(target, target)' }] }, /name of a list in quotes/],
    [{ rules: [{ effect: 'deny', when: 'effects.sendUsd > 0' }] }, /sendUsd/],
  ])('is refused by its field: %j', (document, words) => {
    expect(() => compile(document)).toThrow(words)
  })
})
