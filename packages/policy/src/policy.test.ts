import { decodeText } from '@keyward/chains'
import { describe, expect, it } from 'vitest'
import { openCatalog } from '../../families/src/catalog.fixture.ts'
import { compilePolicy, parseInput, policySchema, readPolicyText, warningsOf } from './index.ts'

const alice = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const catalog = openCatalog()
const compile = (document) => compilePolicy(parseInput(policySchema, document), catalog)
const withMatch = (match, effect = 'allow') => ({ rules: [{ effect, match }] })
const withRule = (fields) => ({ rules: [{ effect: 'allow', ...fields }] })
const withBudget = (fields) => ({
  budgets: [{ assets: ['USDC'], limit: '1', window: '1h', ...fields }],
})

describe('policy text', () => {
  const yaml = `name: 2024
rules:
  - effect: review
    approvals: 2
    match:
      recipients: [${alice}, 0x0000000000000000000000000000000000000001]
      assets: ETH  # a lone value is a list of one
      minAmount: 1000000000000000000001
`
  const expected = {
    name: '2024',
    rules: [
      {
        effect: 'review',
        approvals: 2,
        match: {
          recipients: [alice, '0x0000000000000000000000000000000000000001'],
          assets: ['ETH'],
          minAmount: '1000000000000000000001',
        },
      },
    ],
  }
  const json = JSON.stringify(expected, null, '\t').replace(/"(\d{22})"/, '$1')

  it.each([
    ['YAML', Buffer.from(yaml)],
    ['YAML from Notepad', Buffer.from(`\ufeff${yaml.replaceAll('\n', '\r\n')}`)],
    ['YAML from PowerShell', Buffer.from(`\ufeff${yaml.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['JSON with a bare large number', Buffer.from(json)],
    ['JSON in UTF-16 BE', Buffer.from(`\ufeff${json}`, 'utf16le').swap16()],
  ])('is read exactly from %s', (_, bytes) => {
    expect(parseInput(policySchema, readPolicyText(decodeText(bytes)))).toEqual(expected)
  })

  it.each([
    ['name: a\nname: b', /not valid YAML: .*line 2/],
    ['rules:\n\t- effect: allow', /not valid YAML: .*line 2/],
    ['name: a\n---\nname: b', /multiple documents/],
    ['{"name": "a", "name": "b"}', /^name: is given twice/],
    ['  ', /is empty/],
    [`a: 1\n${']'.repeat(1e6)}`, /not valid YAML: .*line 2/],
    ['['.repeat(5000), /nested deeper/],
    [`a: &a [1,1,1,1,1,1,1,1,1]\nb: &b [${'*a,'.repeat(20)}]\nc: [${'*b,'.repeat(20)}]`, /alias/],
    [Array.from({ length: 5000 }, (_, index) => `k${index}: 1`).join('\n'), /more fields/],
  ])('is refused with its cause: %#', (text, error) => {
    expect(() => readPolicyText(text)).toThrow(error)
  })

  it('does not take a field left empty in YAML for "anything"', () => {
    const text = 'rules:\n  - effect: allow\n    match:\n      recipients:\n'
    expect(() => compile(readPolicyText(text))).toThrow('rules[0].match.recipients')
  })
})

describe('a policy', () => {
  it.each([
    ['rule: is not a known field', { rule: [] }],
    ['rules[0].match.recipient: is not a known field', withMatch({ recipient: [alice] })],
    ['rules[0].effect: "permit" is not one of', withRule({ effect: 'permit' })],
    ['rules[0].match.recipients[0]: ', withMatch({ recipients: [alice.replace('C', 'c')] })],
    ['rules[0].match.chains[0]: ', withMatch({ chains: ['8453'] })],
    ['rules[0].match.methods[0]: ', withMatch({ methods: ['eth_signtransaction'] }, 'deny')],
    ['rules[0].match.domains[0]: ', withMatch({ domains: ['app.example/login'] })],
    ['rules[0].match.assets[0]: "DOGE" is not a token', withMatch({ assets: ['DOGE'] })],
    ['rules[0].match.maxAmount: needs assets', withMatch({ maxAmount: '1' })],
    [
      'rules[0].match.minAmount: is above',
      withMatch({ assets: ['USDC'], minAmount: 2, maxAmount: 1 }),
    ],
    ['rules[0].match.maxFee: ', withMatch({ maxFee: '1 USDC' })],
    ['rules[0].approvals: only applies', withRule({ approvals: 2 })],
    [
      'rules[0].approvals: needs 2',
      withRule({ effect: 'review', approvals: 2, approvers: ['key_1', 'key_1'] }),
    ],
    ['rules[0].abi[0]: ', withRule({ abi: ['swap(adress to)'] })],
    ['rules[0].when: Unknown variable: walet', withRule({ when: 'walet.address == target' })],
    [
      'rules[0].when: No such key: too',
      withRule({ abi: ['f(address to)'], when: 'call.args.too == target' }),
    ],
    [
      'rules[0].when: no such overload',
      withRule({ abi: ['f(uint256 n)'], when: 'call.args.n == "5"' }),
    ],
    ['rules[0].when: gives int', withRule({ when: 'value + 1' })],
    ['rules[0].when: 1e+23 is not exact', withRule({ when: 'value < 1e23' })],
    ['rules[0].when: "1 DOGE"', withRule({ when: 'value < amount("1 DOGE")' })],
    [
      'rules[0].when: maps what it has mapped',
      withRule({ when: '[[1]].map(a, a + a).map(a, a + a).size() == 0' }),
    ],
    [
      'rules[0].when: matches() is not available',
      withRule({ when: 'message.text.matches("(a+)+$")' }),
    ],
    ['rules[0].when: has loops', withRule({ when: 'spends.all(a, spends.all(b, true))' })],
    ['budgets[0].window: ', withBudget({ window: '1M' })],
    ['budgets[0].count: cannot go with', withBudget({ count: 1 })],
    ['budgets[0].assets: is missing', withBudget({ assets: undefined })],
    ['different decimals', withBudget({ assets: ['USDC', 'DAI'] })],
    ['is not an amount', withBudget({ limit: '1,000 USDC' })],
    ['is not an amount', withBudget({ limit: '2.5' })],
    ['is not an amount', withBudget({ limit: 1e21 })],
    ["more than the token's 6 decimals", withBudget({ limit: '0.0000001 USDC' })],
    ['is not in a known token of these assets', withBudget({ limit: '1 ETH' })],
    [
      'not every asset has known decimals',
      withBudget({ assets: ['USDC', `eip155:1/erc20:${alice}`], limit: '1 USDC' }),
    ],
  ])('is refused when saved: %s', (error, document) => {
    expect(() => compile(document)).toThrow(error)
  })

  it.each([
    ['250.5 USDC', 250_500_000n],
    ['250.500000000 usdc', 250_500_000n],
    [' 250USDC ', 250_000_000n],
    [250, 250n],
    [`${2n ** 256n - 1n}`, 2n ** 256n - 1n],
  ])('reads the amount %j', (limit, expected) => {
    expect(compile(withBudget({ limit })).budgets[0].limit).toBe(expected)
  })

  it('comes with a warning if it leaves fees unbounded', () => {
    const warnings = (document) => warningsOf(document, compile(document), catalog).join()
    const onBase = withMatch({ chains: ['eip155:8453'] })
    expect(warnings(onBase)).toContain('fees unbounded')
    expect(warnings({ ...onBase, ...withBudget({ assets: ['POL'] }) })).toContain('fees unbounded')
    expect(warnings({ ...onBase, ...withBudget({ assets: ['ETH'] }) })).toBe('')
    expect(warnings({ ...withMatch({}), ...withBudget({ assets: ['ETH'] }) })).toContain('fees')
    expect(warnings(withMatch({ maxFee: '0.01 ETH' }))).toBe('')
    expect(warnings(withMatch({ kinds: ['message'] }))).toBe('')
  })

  const router = '0x1111111111111111111111111111111111111111'
  const token = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
  it.each([
    ['a token', { assets: ['USDC'] }, true],
    ['any asset', {}, true],
    ['the coin without a call', { assets: ['ETH'] }, true],
    ['a token that is named as a contract', { contracts: [token, router] }, true],
    ['the same with assets', { assets: ['USDC'], contracts: [token] }, true],
    ['the coin with a call', { assets: ['ETH'], contracts: [router] }, false],
    ['the same without assets', { contracts: [router] }, false],
    [
      'the same with a token it cannot call',
      { assets: ['ETH', 'USDC'], contracts: [router] },
      false,
    ],
    ['an approval, by its spenders', { spenders: [router] }, false],
    ['an approval, by its abi', { abi: ['function approve(address, uint256)'] }, false],
    ['a bridge', { kinds: ['bridge'], assets: ['USDC'], maxAmount: 1 }, false],
    ['a token to somebody else', { assets: ['USDC'], recipients: [alice] }, false],
  ])('warns or not of recipients that it calls: %s', (_, { abi, ...match }, isWarned) => {
    const rules = [
      { effect: 'allow', match: { recipients: [router], ...match }, abi },
      { effect: 'allow', match: { contracts: [router] } },
    ]
    expect(
      warningsOf({ rules }, compile({ rules }), catalog).join().includes('match.spenders'),
    ).toBe(isWarned)
  })
})
