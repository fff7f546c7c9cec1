import { parseCall } from '@keyward/chains'
import * as fc from 'fast-check'
import { encodeFunctionData, maxUint256, parseAbi } from 'viem'
import { createSiweMessage } from 'viem/siwe'
import { describe, expect, it } from 'vitest'
import { openCatalog } from '../../families/src/catalog.fixture.ts'
import { compilePolicy, decide, parseInput, policySchema } from './index.ts'
import { matchRule, mayMatch } from './rule/match.ts'

const address = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'
const alice = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const bob = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'
const router = '0x1111111111111111111111111111111111111111'
const usdc = '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'
const permit2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
const chain = 'eip155:8453'
const catalog = openCatalog()

const intentOf = (method, params, on = chain) =>
  parseCall({ chain: on, method, params }, { type: 'evm', address, catalog }).intent
const tx = (fields) =>
  intentOf('eth_signTransaction', [{ nonce: 0, gas: 100, gasPrice: 10, ...fields }])
const call = (to, signature, args, fields = {}) =>
  tx({
    to,
    data: encodeFunctionData({ abi: parseAbi([`function ${signature}`]), args }),
    ...fields,
  })
const pay = (to, amount, token = usdc) =>
  call(token, 'transfer(address, uint256)', [to, BigInt(amount)])
const approve = (spender, amount = 1, fields = {}) =>
  call(usdc, 'approve(address, uint256)', [spender, BigInt(amount)], fields)
const opaque = (to, value = 0) => tx({ to, data: '0x12345678', value })
const batch = (...intents) => ({
  ...intents[0],
  actions: intents.flatMap(({ actions }) => actions),
})
const message = intentOf('personal_sign', [`pay ${alice}`])
const rawHash = intentOf('secp256k1_sign', [`0x${'00'.repeat(32)}`])
const delegation = (chainId) =>
  intentOf('eth_signAuthorization', [{ address: router, nonce: 0, chainId }])
const login = (domain, resources?) => {
  const fields = {
    address,
    chainId: 8453,
    nonce: '12345678',
    uri: 'https://a.example',
    version: '1',
  }
  const text = createSiweMessage({ ...fields, domain: 'a.example', resources })
  return intentOf('personal_sign', [text.replace('a.example', domain)])
}
/** A permit whose domain names no chain, asked for on `on`. */
const chainlessPermit = (on) => {
  const fields = [
    'address owner',
    'address spender',
    'uint256 value',
    'uint256 nonce',
    'uint256 deadline',
  ]
  const types = {
    Permit: fields.map((each) => ({ type: each.split(' ')[0], name: each.split(' ')[1] })),
  }
  const values = { owner: address, spender: alice, value: 7, nonce: 0, deadline: 1 }
  const data = {
    types,
    primaryType: 'Permit',
    domain: { verifyingContract: usdc },
    message: values,
  }
  return intentOf('eth_signTypedData_v4', [address, data], on)
}

function decision(documents, intent, circumstances = {}) {
  const policies = documents.map(({ setBy = 'operator', ...document }, index) => {
    const policy = compilePolicy(parseInput(policySchema, document), catalog)
    return { id: `pol_${index}`, version: 1, setBy, policy }
  })
  const wallet = { id: 'wal_1', address, label: null, userId: null }
  return decide(policies, intent, {
    wallet,
    source: 'api',
    now: new Date(0),
    catalog,
    ...circumstances,
  })
}
const verdict = (rules, intent, circumstances?) =>
  decision([{ rules }], intent, circumstances).verdict
const [allow, review, deny] = ['allow', 'review', 'deny'].map(
  (effect) =>
    (match = {}, rest = {}) => ({ effect, match, ...rest }),
)

describe('policies together', () => {
  it('deny with no policy, or with only restrictions and reviews', () => {
    expect(decision([], message).verdict).toBe('deny')
    expect(verdict([review(), deny({ kinds: ['login'] })], message)).toBe('deny')
  })

  it('put deny before review before allow, and name the rule', () => {
    const rules = [allow(), review(), deny({ kinds: ['message'] }, { name: 'no messages' })]
    expect(decision([{ name: 'strict', rules }], message).reasons).toMatchObject([
      { effect: 'deny', policy: 'strict', rule: 'no messages' },
    ])
    expect(verdict(rules, pay(alice, 1))).toBe('review')
  })

  it("each have to pass, and a user's cannot grant", () => {
    const onlyLogins = { rules: [allow({ kinds: ['login'] })] }
    expect(decision([{ rules: [allow()] }, onlyLogins], message).verdict).toBe('deny')
    expect(decision([{ rules: [allow()], setBy: 'user' }], message).verdict).toBe('deny')
    expect(
      decision(
        [{ rules: [allow()] }, { setBy: 'user', rules: [deny({ kinds: ['login'] })] }],
        message,
      ).verdict,
    ).toBe('allow')
  })

  it('say which rule came nearest to allowing', () => {
    const rules = [
      allow({ kinds: ['login'] }),
      allow({ assets: ['USDC'], maxAmount: 5 }, { name: 'small' }),
    ]
    expect(decision([{ rules }], pay(alice, 6)).reasons[0].message).toMatch(/"small".*maxAmount/)
  })
})

describe('an allow rule', () => {
  const staff = { assets: ['USDC'], recipients: [alice], maxAmount: 100 }
  const nft = `${chain}/erc721:${router}`
  const moveItem = (id) =>
    call(router, 'transferFrom(address, address, uint256)', [address, alice, id])
  const approveAll = call(router, 'setApprovalForAll(address, bool)', [alice, true])

  it.each([
    ['a payment that fits', staff, pay(alice, 100), 'allow'],
    ['one unit more', staff, pay(alice, 101), 'deny'],
    ['another recipient', staff, pay(bob, 1), 'deny'],
    ['another token', staff, pay(alice, 1, router), 'deny'],
    ['a request without a spend', staff, message, 'deny'],
    [
      'native value riding along',
      staff,
      call(usdc, 'transfer(address, uint256)', [alice, 1n], { value: 1 }),
      'deny',
    ],
    ['a payment split in a batch', staff, batch(pay(alice, 60), pay(alice, 60)), 'deny'],
    [
      'a batch with one call that no rule allows',
      staff,
      batch(pay(alice, 1), opaque(router)),
      'deny',
    ],
    [
      'approving Permit2 for a listed token',
      staff,
      call(usdc, 'approve(address, uint256)', [permit2, maxUint256]),
      'allow',
    ],
    [
      'approving Permit2 for another token',
      staff,
      call(router, 'approve(address, uint256)', [permit2, 1n]),
      'deny',
    ],
    ['a fee at the cap', { maxFee: 1000 }, pay(alice, 1), 'allow'],
    ['a fee above it', { maxFee: 999 }, pay(alice, 1), 'deny'],
    ['an opaque call to a named contract', { contracts: [router] }, opaque(router), 'allow'],
    ['value to it without a spend field', { contracts: [router] }, opaque(router, 1), 'deny'],
    [
      'value to it through one',
      { contracts: [router], assets: ['ETH'] },
      opaque(router, 1),
      'allow',
    ],
    ['an opaque call to an unnamed contract', { assets: ['ETH'] }, opaque(router, 1), 'deny'],
    [
      'an opaque call to a known token',
      { contracts: [usdc], assets: ['ETH'] },
      opaque(usdc, 1),
      'deny',
    ],
    [
      'an opaque call to a listed token',
      { contracts: [router], assets: ['ETH', nft] },
      opaque(router, 1),
      'deny',
    ],
    [
      'an opaque call to Permit2',
      { contracts: [permit2], assets: ['ETH'] },
      opaque(permit2, 1),
      'deny',
    ],
    [
      'an opaque call to the wallet',
      { contracts: [address], assets: ['ETH'] },
      opaque(address, 1),
      'deny',
    ],
    ['an NFT, whatever its id', { assets: [nft], maxAmount: 1 }, moveItem(999n), 'allow'],
    ['another NFT than the listed one', { assets: [`${nft}/7`] }, moveItem(8n), 'deny'],
    ['a whole collection where one NFT is listed', { assets: [`${nft}/7`] }, approveAll, 'deny'],
    ['a raw hash without naming the kind', {}, rawHash, 'deny'],
    ['a raw hash by its method', { methods: ['secp256k1_sign'] }, rawHash, 'deny'],
    ['a raw hash by its kind', { kinds: ['rawHash'] }, rawHash, 'allow'],
    ['a raw hash by the chain it claims', { kinds: ['rawHash'], chains: [chain] }, rawHash, 'deny'],
    ['a delegation without naming the kind', { contracts: [router] }, delegation(8453), 'deny'],
    [
      'a delegation on its chain',
      { kinds: ['delegation'], chains: [chain] },
      delegation(8453),
      'allow',
    ],
    [
      'a delegation on every chain',
      { kinds: ['delegation'], chains: [chain] },
      delegation(0),
      'deny',
    ],
    ['a chainless permit by chain', { chains: [chain] }, chainlessPermit(chain), 'deny'],
    ['a chainless permit by asset', { assets: ['USDC'] }, chainlessPermit(chain), 'deny'],
    ['a login to its domain', { domains: ['https://App.example/'] }, login('app.EXAMPLE'), 'allow'],
    ['a login to a subdomain', { domains: ['*.app.example'] }, login('eu.app.example'), 'allow'],
    ['a login to a lookalike', { domains: ['*.app.example'] }, login('evilapp.example'), 'deny'],
    ['a login on another port', { domains: ['app.example'] }, login('app.example:8080'), 'deny'],
    [
      'ReCaps without naming the domain',
      { kinds: ['login'] },
      login('app.example', ['urn:recap:e30']),
      'deny',
    ],
    [
      'ReCaps with it',
      { domains: ['app.example'] },
      login('app.example', ['urn:recap:e30']),
      'allow',
    ],
    ['another source', { sources: ['rpc'] }, message, 'deny'],
  ])('on %s', (_, match, intent, expected) => {
    expect(verdict([allow(match)], intent)).toBe(expected)
  })

  it('trusts only a verified origin, while a deny takes the claim', () => {
    const from = (verified) => ({ origin: { url: 'https://dapp.example', verified } })
    const match = { origins: ['dapp.example'] }
    expect(verdict([allow(match)], message, from(true))).toBe('allow')
    expect(verdict([allow(match)], message, from(false))).toBe('deny')
    expect(verdict([allow(), deny(match)], message, from(false))).toBe('deny')
  })
})

describe('a deny rule', () => {
  const large = { assets: ['USDC'], minAmount: 100 }

  it.each([
    ['a small payment', large, pay(alice, 99), 'allow'],
    ['a large one', large, pay(alice, 100), 'deny'],
    ['a large one split in a batch', large, batch(pay(alice, 50), pay(bob, 50)), 'deny'],
    ['any one spend of a batch', { recipients: [bob] }, batch(pay(alice, 1), pay(bob, 1)), 'deny'],
    ['an opaque call to its token', large, opaque(usdc), 'deny'],
    ['an opaque call to Permit2', large, opaque(permit2), 'deny'],
    ['an opaque call elsewhere', large, opaque(router), 'allow'],
    [
      'a chainless permit asked for on another chain',
      { chains: [chain] },
      chainlessPermit('eip155:1'),
      'deny',
    ],
    [
      'the token of such a permit',
      { assets: [`${chain}/erc20:${usdc}`] },
      chainlessPermit('eip155:1'),
      'deny',
    ],
    [
      "an app's name in place of a domain",
      { domains: ['evil.example'] },
      login('Hello!\nEvil'),
      'deny',
    ],
    [
      'its domain behind a port and a user name',
      { domains: ['evil.example'] },
      login('a@evil.example.:444'),
      'deny',
    ],
  ])('on %s', (_, match, intent, expected) => {
    expect(verdict([allow(), deny(match)], intent)).toBe(expected)
  })
})

describe('spenders and payees', () => {
  const spenders = { assets: ['USDC', 'ETH'], spenders: [router] }
  const payees = { assets: ['USDC', 'ETH'], payees: [alice] }
  const both = { ...spenders, ...payees }

  it.each([
    ['an approval of a spender', spenders, approve(router), 'allow'],
    ['an approval of another', spenders, approve(bob), 'deny'],
    ['a transfer to a spender', spenders, pay(router, 1), 'deny'],
    ['the coin to a spender', spenders, tx({ to: router, value: 1 }), 'deny'],
    ['the coin along with an approval', spenders, approve(router, 1, { value: 1 }), 'deny'],
    ['a transfer to a payee', payees, pay(alice, 1), 'allow'],
    ['the coin to a payee', payees, tx({ to: alice, value: 1 }), 'allow'],
    ['a transfer to another', payees, pay(bob, 1), 'deny'],
    ['an approval of a payee', payees, approve(alice), 'deny'],
    ['each in its role', both, batch(approve(router), pay(alice, 1)), 'allow'],
    ['a spender as a payee', both, pay(router, 1), 'deny'],
    ['a payee as a spender', both, approve(alice), 'deny'],
    ['a payee among the recipients', { ...both, recipients: [alice] }, pay(alice, 1), 'allow'],
    ['a spender outside them', { ...both, recipients: [alice] }, approve(router), 'deny'],
    ['a recipient who is no payee', { ...payees, recipients: [bob] }, pay(bob, 1), 'deny'],
    ['Permit2 with spenders', spenders, approve(permit2), 'allow'],
    ['Permit2 with both', both, approve(permit2), 'allow'],
    ['Permit2 with payees', payees, approve(permit2), 'deny'],
    ['Permit2 with an empty list', { ...payees, spenders: [] }, approve(permit2), 'deny'],
    ['a request without a spend', { payees: [alice] }, message, 'deny'],
    ['an opaque call to a payee', { payees: [router] }, opaque(router, 1), 'deny'],
    ['one that is named', { payees: [router], contracts: [router] }, opaque(router, 1), 'allow'],
  ])('in an allow, on %s', (_, match, intent, expected) => {
    expect(verdict([allow(match)], intent)).toBe(expected)
  })

  it.each([
    ['an approval of a spender', spenders, approve(router), true],
    ['a transfer to a spender', spenders, pay(router, 1), false],
    ['a transfer to a payee', payees, pay(alice, 1), true],
    ['an approval of a payee', payees, approve(alice), false],
    ['either sort', both, batch(pay(bob, 1), approve(router)), true],
    ['one spend of two', { payees: [usdc] }, approve(bob, 1, { value: 1 }), true],
    ['a spender outside the recipients', { ...both, recipients: [bob] }, approve(router), false],
    ['a chainless permit', { spenders: [alice] }, chainlessPermit(chain), true],
    ...[{ spenders: [bob] }, { payees: [bob] }].flatMap((match) => [
      ['an opaque call to a token', match, opaque(usdc), true],
      ['an opaque call to Permit2', match, opaque(permit2), true],
      ['an opaque call elsewhere', match, opaque(router), false],
      ['a message', match, message, false],
    ]),
  ])('in a deny or a review, on %s', (_, match, intent, matches) => {
    expect(verdict([allow(), deny(match)], intent)).toBe(matches ? 'deny' : 'allow')
    expect(verdict([allow(), review(match)], intent)).toBe(matches ? 'review' : 'allow')
  })

  it.each([
    [[spenders, payees], pay(router, 1), `"rule 1", but it allows ${router} as a spender, and`],
    [[spenders, payees], approve(alice), 'as a payee, and this is an approval or a permit'],
    [[spenders], pay(bob, 1), 'only approvals and permits, and this is a transfer'],
    [[payees], approve(bob), 'only transfers, and this is an approval'],
    [[payees], approve(permit2), 'only transfers, and this is an approval'],
    [[both], approve(bob), 'does not fit its "spenders"'],
    [[both], pay(bob, 1), 'does not fit its "payees"'],
  ])('are explained in a refusal (%#)', (matches, intent, words) => {
    const rules = matches.map((match) => allow(match))
    expect(decision([{ rules }], intent).reasons[0].message).toContain(words)
  })
})

describe('a condition', () => {
  const abi = ['function swap(address to, uint256 minOut, (address token, uint8[] hops) path)']
  const swap = (to, minOut = 1n) =>
    call(router, abi[0].slice(9), [to, minOut, { token: usdc, hops: [1, 2] }])
  const when = (text, intent) => verdict([allow({}, { abi, when: text })], intent)

  it('compares addresses without regard to case', () => {
    expect(when('call.args.to == wallet.address', swap(address))).toBe('allow')
    expect(when('call.args.to == wallet.address', swap(alice))).toBe('deny')
    expect(when(`call.args.path.token == "${usdc}" && 2 in call.args.path.hops`, swap(alice))).toBe(
      'allow',
    )
    expect(
      verdict([allow(), deny({}, { when: `message.text.contains("${alice}")` })], message),
    ).toBe('deny')
  })

  it('finds an address right after an escape', () => {
    const rule = deny({}, { when: `message.text.contains("to:\\n${alice}")` })
    expect(verdict([allow(), rule], intentOf('personal_sign', [`to:\n${alice}`]))).toBe('deny')
  })

  it('is in doubt about the chain of a signature that holds on every chain', () => {
    for (const when of [
      'chain == "eip155:1"',
      'spends.exists(s, s.asset.startsWith("eip155:1/"))',
    ]) {
      expect(verdict([allow(), deny({}, { when })], chainlessPermit(chain))).toBe('deny')
      expect(verdict([allow({}, { when: `!(${when})` })], chainlessPermit(chain))).toBe('deny')
      expect(verdict([allow(), deny({}, { when })], pay(alice, 1))).toBe('allow')
    }
  })

  it('is exact to 256 bits', () => {
    expect(when(`call.args.minOut < ${maxUint256}`, swap(alice, maxUint256 - 1n))).toBe('allow')
    expect(when(`call.args.minOut < ${maxUint256}`, swap(alice, maxUint256))).toBe('deny')
  })

  it('sees spends, known calls, typed data, the login and the time', () => {
    const holds = (text, intent) => verdict([allow({}, { when: text })], intent) === 'allow'
    expect(
      holds('spends.all(s, s.amount == amount("0.5 USDC")) && fee == 1000', pay(alice, 500_000)),
    ).toBe(true)
    expect(holds(`call.name == "transfer" && call.args.to == "${alice}"`, pay(alice, 1))).toBe(true)
    expect(holds('typedData.message.deadline < 2', chainlessPermit(chain))).toBe(true)
    expect(
      holds('login.uri.startsWith("https:") && now.getFullYear() == 1970', login('a.example')),
    ).toBe(true)
    expect(holds('!has(call.name)', message)).toBe(true)
  })

  it('never allows by failing', () => {
    const failing = { when: 'call.args.to == wallet.address' }
    expect(verdict([allow({}, failing)], message)).toBe('deny')
    expect(verdict([allow(), deny({}, failing)], message)).toBe('deny')
    expect(verdict([allow(), review({}, failing)], message)).toBe('review')
    expect(when('call.args.minOut * 2 > 0', swap(alice, maxUint256))).toBe('deny')
  })

  it('takes malformed arguments as no match for an allow and as a match for a deny', () => {
    const malformed = tx({ to: router, data: swap(alice).actions[0].data.slice(0, 100) })
    expect(verdict([allow({}, { abi })], malformed)).toBe('deny')
    expect(verdict([allow(), deny({}, { abi, when: 'false' })], malformed)).toBe('deny')
    expect(verdict([allow(), deny({}, { abi })], opaque(router))).toBe('allow')
  })
})

describe('a budget', () => {
  const everything = allow({
    kinds: ['message', 'typedData', 'transaction', 'delegation', 'rawHash'],
  })
  const under = (budget, intent) =>
    decision([{ rules: [everything], budgets: [{ window: '1h', ...budget }] }], intent)
  const costs = (budget, intent) =>
    under(budget, intent).charges.flatMap(({ cost }) => [...cost.values()])
  const inUsdc = { assets: ['USDC'], limit: 1 }

  it('is charged the spends of a batch, the fee, or one request', () => {
    expect(costs(inUsdc, batch(pay(alice, 2), pay(bob, 3)))).toEqual([5n])
    expect(costs({ assets: ['ETH'], limit: 1 }, tx({ to: alice, value: 7 }))).toEqual([1007n])
    expect(costs({ count: 1 }, rawHash)).toEqual([1n])
    expect(costs(inUsdc, chainlessPermit('eip155:1'))).toEqual([7n])
    expect(costs(inUsdc, opaque(router))).toEqual([])
  })

  it('is charged everything for its token called as an NFT', () => {
    expect(
      costs(
        inUsdc,
        call(usdc, 'safeTransferFrom(address, address, uint256)', [address, alice, 1n]),
      ),
    ).toEqual([maxUint256])
  })

  it.each([
    ['an opaque call to its token', opaque(usdc)],
    ['an opaque call to Permit2', opaque(permit2)],
    ['a call to the wallet', opaque(address)],
    ['a raw hash', rawHash],
    ['a delegation to unlisted code', delegation(8453)],
  ])('denies %s, also when it would review an overrun', (_, intent) => {
    expect(under({ ...inUsdc, name: 'daily', onExceed: 'review' }, intent).reasons).toMatchObject([
      { effect: 'deny', budget: 'daily' },
    ])
  })
})

describe('for any policies and request', () => {
  const some = (...values) => fc.subarray(values, { minLength: 1 })
  const fields = {
    kinds: some('message', 'login', 'typedData', 'transaction', 'delegation', 'rawHash'),
    chains: some(chain, 'eip155:1'),
    contracts: some(router, usdc, permit2),
    recipients: some(alice, bob, router),
    spenders: some(alice, bob, router),
    payees: some(alice, bob, router),
    domains: some('a.example', '*.example'),
    maxFee: fc.constantFrom(999, 1000),
  }
  const assets = fc.constantFrom(['USDC'], ['ETH'], [`${chain}/erc20:${router}`])
  const spendFields = fc.record(
    { assets, minAmount: fc.nat(50), maxAmount: fc.integer({ min: 50, max: 100 }) },
    { requiredKeys: ['assets'] },
  )
  const field = fc.oneof(
    spendFields,
    ...Object.entries(fields).map(([name, values]) => fc.record({ [name]: values })),
  )
  const ruleOf = (effect) =>
    fc.record({
      effect,
      match: fc.array(field, { maxLength: 2 }).map((parts) => Object.assign({}, ...parts)),
      when: fc.constantFrom(undefined, undefined, undefined, 'value > 10', 'call.args.amount < 50'),
    })
  const rules = fc.array(ruleOf(fc.constantFrom('allow', 'allow', 'allow', 'review', 'deny')), {
    maxLength: 6,
  })
  const policies = fc.array(fc.record({ rules }), { minLength: 1, maxLength: 2 })
  const amount = fc.nat(120)
  const transactions = fc.oneof(
    fc
      .tuple(fc.constantFrom(alice, bob), amount, fc.constantFrom(usdc, router))
      .map((args) => pay(...args)),
    fc.tuple(fc.constantFrom(router, usdc, permit2), amount).map((args) => opaque(...args)),
    amount.map((value) => tx({ to: alice, value })),
    fc.tuple(fc.constantFrom(alice, router, permit2), amount).map((args) => approve(...args)),
  )
  const intents = fc.oneof(
    transactions,
    fc.tuple(transactions, transactions).map((calls) => batch(...calls)),
    fc.constantFrom(message, rawHash, login('a.example'), delegation(0), chainlessPermit(chain)),
  )
  const access = (documents, intent) =>
    ['deny', 'review', 'allow'].indexOf(decision(documents, intent).verdict)
  const withRule = ([first, ...others], rule) => [{ rules: [...first.rules, rule] }, ...others]

  /** Checks that a change never gives more, and that the cases were not all alike. */
  async function neverWidens(additions, change) {
    let narrowed = 0
    await fc.assert(
      fc.property(policies, additions, intents, (documents, addition, intent) => {
        const [before, after] = [
          access(documents, intent),
          access(change(documents, addition), intent),
        ]
        narrowed += after < before
        expect(after).toBeLessThanOrEqual(before)
      }),
      { numRuns: 1000 },
    )
    expect(narrowed).toBeGreaterThan(20)
  }

  it('a deny rule never widens access', () => neverWidens(ruleOf(fc.constant('deny')), withRule))

  it('a review rule never allows more', () => neverWidens(ruleOf(fc.constant('review')), withRule))

  it("a user's policy never allows more", () =>
    neverWidens(rules, (documents, own) => [...documents, { setBy: 'user', rules: own }]))

  it('the same addresses as spenders and payees mean what they do as recipients', () => {
    const effects = fc.constantFrom('allow', 'review', 'deny')
    const cases = [ruleOf(effects), fields.recipients, intents] as const
    return fc.assert(
      fc.property(...cases, (rule, addresses, intent) => {
        const { recipients, spenders, payees, ...rest } = rule.match
        const under = (parties) => {
          const own = { ...rule, match: { ...rest, ...parties } }
          return verdict(rule.effect === 'allow' ? [own] : [allow(), own], intent)
        }
        expect(under({ spenders: addresses, payees: addresses })).toBe(
          under({ recipients: addresses }),
        )
      }),
      { numRuns: 1000 },
    )
  })

  it('the quick look never passes over a rule that matches', () =>
    fc.assert(
      fc.property(rules, intents, (all, intent) => {
        const policy = compilePolicy(parseInput(policySchema, { rules: all }), catalog)
        const wallet = { id: 'wal_1', address, label: null, userId: null }
        const circumstances = { wallet, source: 'api', now: new Date(0), catalog }
        for (const rule of [...policy.allows, ...policy.reviews, ...policy.denies]) {
          for (const action of intent.actions) {
            const subject = { action, intent, circumstances, targetsToken: action.opaque }
            if (!mayMatch(rule, subject)) expect(matchRule(rule, subject).missed).toBeDefined()
          }
        }
      }),
      { numRuns: 500 },
    ))

  it('the order of rules and of policies never matters', async () => {
    const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length })
    const pairs = policies.chain((documents) =>
      fc.tuple(
        fc.constant(documents),
        fc.tuple(...documents.map((each) => fc.record({ rules: shuffled(each.rules) }))),
      ),
    )
    const seen = new Set()
    await fc.assert(
      fc.property(pairs, intents, ([documents, reordered], intent) => {
        const [first, second] = [
          decision(documents, intent),
          decision(reordered.toReversed(), intent),
        ]
        seen.add(first.verdict)
        expect([second.verdict, second.reviews.length]).toEqual([
          first.verdict,
          first.reviews.length,
        ])
      }),
      { numRuns: 1000 },
    )
    expect(seen.size).toBe(3)
  })
})
