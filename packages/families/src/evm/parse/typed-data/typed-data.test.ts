import { assetId } from '@keyward/chains'
import { hexlify, MaxUint256, TypedDataEncoder } from 'ethers'
import * as fc from 'fast-check'
import { chainConfig } from 'viem/zksync'
import { describe, expect, it } from 'vitest'
import { alice, parse, permit2, usdc, wallet } from '../evm.fixture.ts'

/** Turns "Mail(address to)Person(…)" into the `types` of a request. */
function typesOf(declarations) {
  const structs = [...declarations.matchAll(/([^()]+)\((.*?)\)/g)].map(([, name, members]) => [
    name,
    members
      .split(',')
      .map((member) => ({ type: member.split(' ')[0], name: member.split(' ')[1] })),
  ])
  return Object.fromEntries(structs)
}

function document(declarations, message, domain = {}) {
  const types = typesOf(declarations)
  const fields = { name: 'USD Coin', chainId: 8453, verifyingContract: usdc, ...domain }
  return { types, primaryType: Object.keys(types)[0], domain: fields, message }
}

const parseData = (data) => parse('eth_signTypedData_v4', [wallet, data])
const actionOf = (data) => parseData(data).intent.actions[0]
const spendsOf = (data) =>
  actionOf(data).spends.map(({ asset, amount, to }) => [assetId(asset), amount, to])

const token = `eip155:8453/erc20:${usdc.toLowerCase()}`
const spender = alice.toLowerCase()
const permitType =
  'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)'
const permit = { owner: wallet, spender: alice, value: '7', nonce: 0, deadline: 1 }

describe('typed data', () => {
  it('is taken as a string or an object, in either order, under every version', () => {
    const data = document(permitType, permit)
    const expected = TypedDataEncoder.hash(data.domain, data.types, permit)
    for (const method of ['eth_signTypedData', 'eth_signTypedData_v3', 'eth_signTypedData_v4']) {
      for (const params of [
        [wallet, data],
        [wallet, JSON.stringify(data)],
        [data, wallet],
      ]) {
        expect(hexlify(parse(method, params).payload)).toBe(expected)
      }
    }
  })

  it('gives policy exactly the values that ethers would hash to the same digest', async () => {
    const bytes = (size) => fc.uint8Array({ minLength: size, maxLength: size ?? 40 }).map(hexlify)
    const integer = (min, max) => fc.bigInt(min, max).map(String)
    const atoms = {
      address: bytes(20),
      bool: fc.boolean(),
      string: fc.string({ unit: 'grapheme' }),
      bytes: bytes(),
      bytes3: bytes(3),
      uint8: fc.integer({ min: 0, max: 255 }),
      uint256: integer(0n, MaxUint256),
      int64: integer(-(2n ** 63n), 2n ** 63n - 1n),
    }
    const atom = fc.constantFrom(...Object.keys(atoms))
    const cases = fc.tuple(atom, atom, atom).chain(([a, b, c]) => {
      const inner = fc.record({ c: atoms[c], undeclared: fc.constant('dropped') })
      const message = fc.record({
        a: atoms[a],
        b: fc.array(fc.tuple(atoms[b], atoms[b]), { maxLength: 3 }),
        z: inner,
        list: fc.array(fc.record({ z: inner }), { maxLength: 3 }),
      })
      const types = `Main(${a} a,${b}[2][] b,Zed z,Abe[] list)Zed(${c} c)Abe(Zed z)`
      return message.map((values) => document(types, values))
    })
    await fc.assert(
      fc.property(cases, (data) => {
        const signable = parseData(data)
        const { domain, message } = signable.intent.actions[0].typedData
        expect(hexlify(signable.payload)).toBe(
          TypedDataEncoder.hash(data.domain, data.types, data.message),
        )
        expect(hexlify(signable.payload)).toBe(TypedDataEncoder.hash(domain, data.types, message))
        expect(Object.keys(message.z)).toEqual(['c'])
        expect(JSON.stringify(signable.params)).not.toContain('dropped')
        expect(parse('eth_signTypedData_v4', signable.params).payload).toEqual(signable.payload)
      }),
    )
  })

  it.each([
    ['domain.chainId', document(permitType, permit, { chainId: 1 })],
    ['domain.colour', document(permitType, permit, { colour: 'red' })],
    ['message.value', document(permitType, { ...permit, value: 2 ** 60 })],
    ['message.value', document(permitType, { ...permit, value: undefined })],
    ['message.a', document('T(uint8 a)', { a: 256 })],
    ['message.a', document('T(bool a)', { a: 'false' })],
    ['message.a', document('T(string a)', { a: 1 })],
    ['message.a', document('T(bytes32 a)', { a: '0x01' })],
    ['message.a', document('T(uint8[2] a)', { a: [1] })],
    ['message.toString', document('T(string toString)', {})],
    ['types.T[0].type', document('T(uint a)', { a: 1 })],
    ['types.T[1].name', document('T(uint8 a,uint8 a)', { a: 1 })],
    ['types.T', document('T(U[] u)U(T[] t)', { u: [] })],
    ['types.address', document('T(address a)address(uint8 b)', { a: { b: 1 } })],
    [
      'types.T[0].name',
      { ...document('T(bool a)', {}), types: { T: [{ type: 'bool', name: 'a,bool b' }] } },
    ],
    ['primaryType', { ...document('T(bool a)', { a: true }), primaryType: 'toString' }],
  ])('refuses a bad %s', (field, data) => {
    expect(() => parseData(data)).toThrow(`params[1].${field}: `)
  })

  it('takes an empty address or salt in an undeclared domain as absent, as Go writes them', () => {
    const data = document(permitType, permit, { verifyingContract: '', salt: '' })
    const expected = TypedDataEncoder.hash({ name: 'USD Coin', chainId: 8453 }, data.types, permit)
    expect(hexlify(parseData(data).payload)).toBe(expected)
  })

  it('refuses v1 by name', () => {
    expect(() =>
      parse('eth_signTypedData', [[{ type: 'string', name: 'a', value: 'b' }], wallet]),
    ).toThrow('(v1)')
  })

  it('holds on every chain when the domain does not declare the chainId it carries', () => {
    const data = document(
      `${permitType}EIP712Domain(string name,address verifyingContract)`,
      permit,
    )
    expect(actionOf(data).typedData.domain).not.toHaveProperty('chainId')
    expect(spendsOf(data)).toEqual([[token.replace('8453', '*'), 7n, spender]])
  })

  it('takes a user operation as a raw hash', () => {
    const data = document('PackedUserOperation(address sender,bytes callData)', {
      sender: wallet,
      callData: '0x',
    })
    expect(parseData(data).intent.kind).toBe('rawHash')
  })

  it('cannot bound what a forwarder is asked to call, unlike other unknown data', () => {
    const call = { from: wallet, to: usdc, value: 0, gas: 1, nonce: 0, data: '0xa9059cbb' }
    const at = (type) => actionOf(document(type, call, { verifyingContract: alice }))
    expect(
      at(
        'ForwardRequest(address from,address to,uint256 value,uint256 gas,uint256 nonce,bytes data)',
      ),
    ).toMatchObject({ kind: 'typedData', opaque: true, unbounded: true })
    expect(at('Order(address from,address to,uint256 value)').unbounded).toBe(false)
  })

  it("takes ZKsync's transaction as a raw hash, and no other type of that name", () => {
    const transaction = { type: 'eip712', chainId: 324, from: wallet, to: alice, value: 7n }
    const data = JSON.stringify(chainConfig.custom.getEip712Domain(transaction), (_, value) =>
      typeof value === 'bigint' ? `${value}` : value,
    )
    const { intent } = parse('eth_signTypedData_v4', [wallet, data], 'eip155:324')
    expect(intent.actions).toMatchObject([{ kind: 'rawHash', unbounded: true }])
    expect(actionOf(document('Transaction(uint256 txType)', { txType: 1 })).kind).toBe('typedData')
  })
})

describe('permits', () => {
  const dai = 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)'
  const erc3009 =
    '(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)'
  const authorised = {
    from: wallet,
    to: alice,
    value: 7,
    validAfter: 0,
    validBefore: 1,
    nonce: `0x${'00'.repeat(32)}`,
  }
  const details = 'PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)'
  const permissions = 'TokenPermissions(address token,uint256 amount)'
  const grant = { token: usdc, amount: 7, expiration: 0, nonce: 0 }
  const common = { spender: alice, sigDeadline: 1, nonce: 0, deadline: 1, witness: { id: 1 } }
  const tail = 'permitted,address spender,uint256 nonce,uint256 deadline'
  const viaPermit2 = (types, fields, verifyingContract = permit2) =>
    document(types, { ...common, ...fields }, { verifyingContract })
  const single = `PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)${details}`

  it.each([
    [document(permitType, permit), [7n]],
    [
      document(dai, { holder: wallet, spender: alice, nonce: 0, expiry: 0, allowed: true }),
      [MaxUint256],
    ],
    [document(`TransferWithAuthorization${erc3009}`, authorised), [7n]],
    [document(`ReceiveWithAuthorization${erc3009}`, authorised), [7n]],
    [viaPermit2(single, { details: grant }), [7n]],
    [
      viaPermit2(
        `PermitBatch(PermitDetails[] details,address spender,uint256 sigDeadline)${details}`,
        { details: [grant, grant] },
      ),
      [7n, 7n],
    ],
    [
      viaPermit2(`PermitTransferFrom(TokenPermissions ${tail})${permissions}`, {
        permitted: grant,
      }),
      [7n],
    ],
    [
      viaPermit2(`PermitBatchTransferFrom(TokenPermissions[] ${tail})${permissions}`, {
        permitted: [grant, grant],
      }),
      [7n, 7n],
    ],
    [
      viaPermit2(
        `PermitWitnessTransferFrom(TokenPermissions ${tail},Order witness)Order(uint8 id)${permissions}`,
        { permitted: grant },
      ),
      [7n],
    ],
    [
      viaPermit2(
        `PermitBatchWitnessTransferFrom(TokenPermissions[] ${tail},Order witness)Order(uint8 id)${permissions}`,
        { permitted: [grant] },
      ),
      [7n],
    ],
  ])('reads the spends of $primaryType', (data, amounts) => {
    expect(spendsOf(data)).toEqual(amounts.map((amount) => [token, amount, spender]))
    const sort = data.primaryType.endsWith('WithAuthorization') ? 'transfer' : 'allowance'
    expect(actionOf(data).spends).toMatchObject(amounts.map(() => ({ sort })))
    expect(actionOf(data).opaque).toBe(false)
  })

  it('is not fooled by an undeclared member beside the signed one', () => {
    expect(spendsOf(document(permitType, { ...permit, amount: 1, allowed: false }))).toEqual([
      [token, 7n, spender],
    ])
  })

  it('takes a lookalike as opaque, and one for Permit2 as unbounded', () => {
    const lookalike = permitType.replace('uint256 value', 'uint96 value')
    expect(actionOf(document(lookalike, permit))).toMatchObject({
      opaque: true,
      unbounded: false,
      spends: [],
    })
    expect(actionOf(viaPermit2('Other(address spender)', {}))).toMatchObject({
      opaque: true,
      unbounded: true,
    })
  })

  it('counts the spends of a fork of Permit2, without vouching for it', () => {
    const data = viaPermit2(single, { details: grant }, alice)
    expect(spendsOf(data)).toEqual([[token, 7n, spender]])
    expect(actionOf(data).opaque).toBe(true)
  })
})
