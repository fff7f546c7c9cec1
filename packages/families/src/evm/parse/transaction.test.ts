import { assetId } from '@keyward/chains'
import {
  getAddress,
  hashAuthorization,
  hexlify,
  Interface,
  MaxUint256,
  Transaction,
  Wallet,
} from 'ethers'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { alice, parse, permit2, usdc, wallet } from './evm.fixture.ts'
import { knownChains } from './known.ts'

const priced = { nonce: 1, gas: 50_000, maxFeePerGas: 30, maxPriorityFeePerGas: 2 }
const parseTx = (fields) => parse('eth_signTransaction', [{ to: alice, ...priced, ...fields }])
const calldata = (signature, args) => {
  const contract = new Interface([`function ${signature}`])
  return contract.encodeFunctionData(contract.fragments[0], args)
}
const spendsOf = ({ intent }) =>
  intent.actions[0].spends.map(({ asset, amount, to }) => [assetId(asset), amount, to])

const to = alice.toLowerCase()
const token = (standard, id = '') => `eip155:8453/${standard}:${usdc.toLowerCase()}${id}`
const owner = new Wallet('0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80')

describe('transaction fields', () => {
  const expected = Transaction.from({
    ...priced,
    gasLimit: 50_000,
    to: alice,
    value: 255,
    chainId: 8453,
    data: '0xab',
  })

  it.each([
    { value: '0xff', data: '0xab' },
    { value: '0x0ff', input: '0xAB' },
    { value: '255', data: '0xab', input: '0xab' },
    { value: 255, data: '0xab', gas: null, gasLimit: '0xc350' },
    { value: { _hex: '0xff', _isBigNumber: true }, data: '0xab', type: '0x2' },
    { value: { type: 'BigNumber', hex: '0xff' }, data: '0xab', type: 'eip1559', chainId: '8453' },
    {
      value: 255,
      data: '0xab',
      to: `0x${alice.slice(2).toUpperCase()}`,
      from: wallet,
      accessList: [],
    },
  ])('takes %j', (fields) => {
    expect(hexlify(parseTx(fields).payload)).toBe(expected.unsignedHash)
  })

  it.each([
    [{ value: '0x' }, {}],
    [{ value: '', data: '', from: '', chainId: '', type: '' }, {}],
    [{ data: '0X', input: '0xab' }, { data: '0xab' }],
    [{ data: '60806040' }, { data: '0x60806040' }],
    [{ nonce: '0x' }, { nonce: 0 }],
    [
      { to: '', data: '0x60' },
      { to: null, data: '0x60' },
    ],
    [{ gasPrice: '0x' }, {}],
    [{ gasPrice: 0 }, {}],
    [{ gasPrice: 30 }, {}],
    [
      { gasPrice: 5, maxFeePerGas: 0, maxPriorityFeePerGas: '0x0' },
      { gasPrice: 5, maxFeePerGas: null, maxPriorityFeePerGas: null },
    ],
    [{ blobVersionedHashes: [], authorizationList: [] }, {}],
    [{ chainId: 'eip155:8453', networkId: '0x2105', chain: 'mainnet', hardfork: 'london' }, {}],
  ])('reads %j as %j', (given, plain) => {
    expect(parseTx(given)).toMatchObject({
      params: parseTx(plain).params,
      payload: parseTx(plain).payload,
    })
  })

  it('takes a chain and an account in each call of a batch, if they agree', () => {
    const batch = (fields) =>
      parse('wallet_sendCalls', [{ version: '1.0', calls: [{ to: alice, ...fields }] }])
    expect(batch({ chainId: '0x2105', from: wallet, value: '0x' }).params).toEqual(batch({}).params)
    expect(() => batch({ chainId: '0x1' })).toThrow('calls[0].chainId: is chain 1')
  })

  it.each([
    ['increaseApproval(address,uint256)', [alice, 5], 5n, 'allowance', false],
    ['authorizeOperator(address)', [alice], MaxUint256, 'allowance', false],
    ['approveAndCall(address,uint256,bytes)', [alice, 5, '0x01'], 5n, 'allowance', true],
    ['transferAndCall(address,uint256,bytes)', [alice, 5, '0x01'], 5n, 'transfer', true],
  ])('shows what %s gives away', (signature, args, amount, sort, opaque) => {
    const [action] = parseTx({ to: usdc, data: calldata(signature, args) }).intent.actions
    expect(action).toMatchObject({ opaque, spends: [{ amount, to, sort }] })
  })

  const legacy = { maxFeePerGas: null, maxPriorityFeePerGas: null, gasPrice: 1 }
  it.each([
    ['value', { value: '1.5' }],
    ['value', { value: 1e18 }],
    ['value', { value: -1 }],
    ['value', { value: ' ' }],
    ['networkId', { networkId: 1 }],
    ['chain', { chain: 'goerli' }],
    ['chainId', { chainId: 'eip155:1' }],
    ['to', { to: '0x', value: 1 }],
    ['data', { data: '0x0' }],
    ['value', { value: `0x1${'0'.repeat(64)}` }],
    ['value', { value: {} }],
    ['to', { to: alice.replace('C', 'c') }],
    ['to', { to: '' }],
    ['to', { to: '', data: '0xd0e30db0', value: 1 }],
    ['from', { from: alice }],
    ['chainId', { chainId: 1 }],
    ['chainId', { chainId: 0 }],
    ['gasLimit', { gasLimit: 1 }],
    ['input', { data: '0x01', input: '0x02' }],
    ['data', { data: '0x123' }],
    ['gasPrice', { gasPrice: 1 }],
    ['maxFeePerGas', { type: 0, gasPrice: 1 }],
    ['accessList', { ...legacy, type: 0, accessList: [{ address: alice, storageKeys: [] }] }],
    ['maxPriorityFeePerGas', { maxPriorityFeePerGas: 31 }],
    ['authorizationList', { type: 4 }],
    ['type', { type: '0x7e' }],
    ['type', { type: { toString: 1 } }],
    ['feeCurrency', { feeCurrency: usdc }],
    ['nonce', { nonce: undefined }],
    ['gas', { gas: 0 }],
  ])('refuses a bad %s: %j', (field, fields) => {
    expect(() => parseTx(fields)).toThrow(new RegExp(`^params\\[0\\]\\.${field}: `))
  })

  it('refuses blob transactions by name', () => {
    expect(() => parseTx({ type: 3 })).toThrow('EIP-4844')
    expect(() => parseTx({ blobVersionedHashes: ['0x01'] })).toThrow('EIP-4844')
  })

  it('never signs without a chain id', () => {
    expect(() => parse('eth_signTransaction', [{ to: alice, ...priced }], 'eip155:0')).toThrow(
      /^chain: /,
    )
  })

  it('gives policy the same values that it signs', async () => {
    const uint = (bits) => fc.bigInt(0n, 2n ** bits - 1n)
    const address = fc.uint8Array({ minLength: 20, maxLength: 20 }).map(hexlify)
    const spell = fc.constantFrom(
      String,
      (n) => `0x${n.toString(16)}`,
      (n) => `0x00${n.toString(16).toUpperCase()}`,
    )
    const given = fc.record({
      type: fc.constantFrom(0, 1, 2),
      target: address,
      recipient: address,
      amount: uint(256n),
      value: uint(256n),
      gas: fc.bigInt(1n, 2n ** 64n - 1n),
      price: uint(128n),
      tag: fc.uint8Array({ maxLength: 40 }).map(hexlify),
      spell,
    })
    await fc.assert(
      fc.property(given, ({ type, target, recipient, amount, value, gas, price, tag, spell }) => {
        const data = calldata('transfer(address,uint256)', [recipient, amount]) + tag.slice(2)
        const fees =
          type === 2
            ? { maxFeePerGas: spell(price), maxPriorityFeePerGas: 0 }
            : { gasPrice: spell(price) }
        const fields = {
          type,
          to: getAddress(target),
          data,
          value: spell(value),
          gas: spell(gas),
          nonce: 3,
        }
        const signable = parse('eth_signTransaction', [{ ...fields, ...fees }])

        const { r, s, yParity } = owner.signingKey.sign(signable.payload)
        const bytes = Buffer.from(r.slice(2) + s.slice(2), 'hex')
        const signed = Transaction.from(signable.result({ bytes, recovery: yParity }))
        const erc20 = new Interface(['function transfer(address,uint256)'])
        const [paidTo, paid] = erc20.decodeFunctionData('transfer', signed.data.slice(0, 138))
        const contract = signed.to.toLowerCase()
        expect([signed.from, signed.chainId, signed.type]).toEqual([wallet, 8453n, type])
        expect(spendsOf(signable)).toEqual([
          [`eip155:8453/erc20:${contract}`, paid, paidTo.toLowerCase()],
          ...(signed.value ? [['eip155:8453/slip44:60', signed.value, contract]] : []),
        ])
        expect(signable.intent.maxFee.amount).toBe(
          signed.gasLimit * (signed.maxFeePerGas ?? signed.gasPrice),
        )
        expect(parse('eth_signTransaction', signable.params).payload).toEqual(signable.payload)
      }),
    )
  })
})

describe('calldata', () => {
  const call = (signature, args, target = usdc) =>
    parseTx({ to: target, data: calldata(signature, args) })

  it.each([
    ['transfer(address,uint256)', [alice, 7], [[token('erc20'), 7n, to]]],
    ['transferFrom(address,address,uint256)', [wallet, alice, 7], [[token('erc20'), 7n, to]]],
    ['approve(address,uint256)', [alice, 7], [[token('erc20'), 7n, to]]],
    ['increaseAllowance(address,uint256)', [alice, 7], [[token('erc20'), 7n, to]]],
    ['approve(address,uint256)', [permit2, MaxUint256], []],
    ['setApprovalForAll(address,bool)', [alice, true], [[token('erc721'), MaxUint256, to]]],
    ['setApprovalForAll(address,bool)', [alice, false], []],
    [
      'safeTransferFrom(address,address,uint256)',
      [wallet, alice, 7],
      [[token('erc721', '/7'), 1n, to]],
    ],
    [
      'safeTransferFrom(address,address,uint256,bytes)',
      [wallet, alice, 7, '0x01'],
      [[token('erc721', '/7'), 1n, to]],
    ],
    [
      'safeTransferFrom(address,address,uint256,uint256,bytes)',
      [wallet, alice, 7, 3, '0x'],
      [[token('erc1155', '/7'), 3n, to]],
    ],
    [
      'safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)',
      [wallet, alice, [7, 8], [3, 4], '0x'],
      [
        [token('erc1155', '/7'), 3n, to],
        [token('erc1155', '/8'), 4n, to],
      ],
    ],
  ])('reads the spends of %s', (signature, args, spends) => {
    const signable = call(signature, args)
    expect(spendsOf(signable)).toEqual(spends)
    expect(signable.intent.actions[0].opaque).toBe(false)
    const sort = /transfer/i.test(signature) ? 'transfer' : 'allowance'
    expect(signable.intent.actions[0].spends).toMatchObject(spends.map(() => ({ sort })))
  })

  it('takes the coin that goes with an approval as a transfer', () => {
    const data = calldata('approve(address,uint256)', [alice, 7])
    expect(parseTx({ to: usdc, data, value: 1 }).intent.actions[0].spends).toMatchObject([
      { sort: 'allowance', to },
      { sort: 'transfer', to: usdc.toLowerCase() },
    ])
  })

  it("counts Permit2's approve against its token, and its largest amount as unlimited", () => {
    const approve = (amount) =>
      call('approve(address,address,uint160,uint48)', [usdc, alice, amount, 0], permit2)
    expect(spendsOf(approve(7))).toEqual([[token('erc20'), 7n, to]])
    expect(approve(7).intent.actions[0].spends[0].sort).toBe('allowance')
    expect(spendsOf(approve(2n ** 160n - 1n))).toEqual([[token('erc20'), MaxUint256, to]])
  })

  const transfer = calldata('transfer(address,uint256)', [alice, 7])
  const approveAll = calldata('setApprovalForAll(address,bool)', [alice, true])
  const sendItem = calldata('safeTransferFrom(address,address,uint256,bytes)', [
    wallet,
    alice,
    7,
    '0x',
  ])
  it.each([
    ['an unknown selector', { data: '0x12345678' }, false],
    ['short calldata', { data: transfer.slice(0, -2) }, false],
    ['padding in an address', { data: `${transfer.slice(0, 10)}ff${transfer.slice(12)}` }, false],
    [
      'padding beside dynamic data',
      { data: `${sendItem.slice(0, 74)}ff${sendItem.slice(76)}` },
      false,
    ],
    ['a boolean of 2', { data: `${approveAll.slice(0, -1)}2` }, false],
    ['a new contract', { to: null, data: transfer }, false],
    ['a call to the wallet itself', { to: wallet, data: transfer }, true],
    ['an unknown call to Permit2', { to: permit2, data: transfer }, true],
  ])('takes %s as opaque', (_, fields, unbounded) => {
    const [action] = parseTx({ to: usdc, ...fields }).intent.actions
    expect(action).toMatchObject({ opaque: true, unbounded, spends: [] })
  })

  it('words what a transaction does', () => {
    const summary = (signable) => signable.intent.summary
    expect(summary(call('transfer(address,uint256)', [alice, 25e6]))).toBe(
      'Send 25 USDC to 0x7099…79C8 on Base',
    )
    expect(summary(call('approve(address,uint256)', [alice, MaxUint256]))).toBe(
      'Let 0x7099…79C8 spend unlimited USDC on Base',
    )
    expect(summary(parseTx({ value: '1500000000000000000' }))).toBe(
      'Send 1.5 ETH to 0x7099…79C8 on Base',
    )
    expect(summary(parseTx({ data: '0x12345678', value: 1 }))).toBe(
      'Make an unknown call (0x12345678) to 0x7099…79C8, paying 0.000000000000000001 ETH on Base',
    )
  })

  it('knows tokens only by addresses whose checksums hold, with one scale per symbol', () => {
    const tokens = Object.values(knownChains).flatMap((chain) => Object.entries(chain.tokens ?? {}))
    const decimals = Object.fromEntries(tokens.map(([symbol, each]) => [symbol, each.decimals]))
    for (const [symbol, each] of tokens) {
      expect(each).toEqual({
        address: getAddress(each.address.toLowerCase()),
        decimals: decimals[symbol],
      })
    }
  })
})

describe('EIP-7702', () => {
  const delegate = (fields) =>
    parse('eth_signAuthorization', [{ address: usdc, nonce: 5, ...fields }])
  const signedBy = (signer) => {
    const { signature, ...rest } = signer.authorizeSync({ address: usdc, nonce: 2, chainId: 8453 })
    return {
      address: rest.address,
      nonce: 2,
      chainId: 8453,
      r: signature.r,
      s: signature.s,
      yParity: signature.yParity,
    }
  }

  it('hashes an authorisation as ethers does', () => {
    const expected = hashAuthorization({ address: usdc, nonce: 5, chainId: 8453 })
    expect(hexlify(delegate({}).payload)).toBe(expected)
    expect(() => delegate({ chainId: 1 })).toThrow(/^params\[0\]\.chainId: /)
  })

  it('is of unknown cost unless the code is listed on that very chain, or is removed', () => {
    const actionOf = (fields) => delegate(fields).intent.actions[0]
    expect(actionOf({})).toMatchObject({ kind: 'delegation', unbounded: true })
    expect(actionOf({ address: alice }).unbounded).toBe(false)
    expect(actionOf({ address: `0x${'0'.repeat(40)}` }).unbounded).toBe(false)
    expect(actionOf({ address: alice, chainId: 0 })).toMatchObject({
      chain: 'eip155:*',
      unbounded: true,
    })
  })

  it("makes a transaction a delegation too when it carries the wallet's own authorisation", () => {
    const kinds = (signer) =>
      parseTx({ authorizationList: [signedBy(signer)] }).intent.actions.map(({ kind }) => kind)
    expect(kinds(owner)).toEqual(['transaction', 'delegation'])
    expect(kinds(new Wallet(`0x${'11'.repeat(32)}`))).toEqual(['transaction'])
  })
})
