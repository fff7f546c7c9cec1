import { parseCall } from '@keyward/chains'
import {
  compilePolicy,
  decide,
  Facts,
  parseInput,
  policySchema,
  readPolicyText,
  unsent,
  warningsOf,
} from '@keyward/policy'
import { Interface } from 'ethers'
import { expect, it } from 'vitest'
import { openCatalog } from '../packages/families/src/catalog.fixture.ts'
import { templates } from '../packages/web/src/console/templates.ts'

const address = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'
const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
/** The address that the templates have for their reader to replace. */
const named = '0x0000000000000000000000000000000000000001'
const catalog = openCatalog()
const abi = new Interface([
  'function approve(address, uint256)',
  'function transfer(address, uint256)',
  'function swap(address, uint256)',
])

const read = (text) => parseInput(policySchema, readPolicyText(text))
const compile = (text) => compilePolicy(read(text), catalog)
const warnings = (text) => warningsOf(read(text), compile(text), catalog)

function verdict({ text }, to, name, args) {
  const data = abi.encodeFunctionData(name, args)
  const params = [{ to, data, nonce: 0, gas: 100_000, gasPrice: 10 }]
  const { intent } = parseCall(
    { chain: 'eip155:8453', method: 'eth_signTransaction', params },
    { type: 'evm', address, catalog },
  )
  const wallet = { id: 'wal_1', address, label: null, userId: null }
  const applied = { id: 'pol_1', version: 1, setBy: 'operator', policy: compile(text) }
  const prices = {
    'eip155:8453/slip44:60': '2500',
    [`eip155:8453/erc20:${usdc.toLowerCase()}`]: '1',
  }
  const facts = new Facts({ prices })
  facts.setSimulation(unsent)
  return decide([applied], intent, { wallet, source: 'api', now: new Date(), catalog }, facts)
    .verdict
}

it('the trading bot approves its router, and can neither pay it nor sign a swap for later', () => {
  expect(verdict(templates.trading, usdc, 'approve', [named, 10_000e6])).toBe('allow')
  expect(verdict(templates.trading, named, 'swap', [address, 1])).toBe('deny')
  expect(verdict(templates.trading, usdc, 'transfer', [named, 10_000e6])).toBe('deny')
})

it('the payout bot pays its staff, and cannot give them an allowance', () => {
  expect(verdict(templates.payouts, usdc, 'transfer', [named, 5e6])).toBe('allow')
  expect(verdict(templates.payouts, usdc, 'approve', [named, 5e6])).toBe('deny')
})

it.each(Object.keys(templates))('the template "%s" has no warning', (name) => {
  expect(warnings(templates[name].text)).toEqual([])
})

it('a trading bot that names its router in `recipients` is warned of', () => {
  const text = templates.trading.text.replace('spenders:', 'recipients:')
  expect(verdict({ text }, usdc, 'transfer', [named, 10_000e6])).toBe('allow')
  expect(warnings(text)).toEqual([
    expect.stringMatching(/^Rule "approve the router" .*0x0+1.* anyone .*match\.spenders/),
  ])
})
