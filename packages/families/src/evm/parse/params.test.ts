import {
  concat,
  getBytes,
  hashAuthorization,
  hashMessage,
  hexlify,
  Interface,
  keccak256,
  Transaction,
  TypedDataEncoder,
} from 'ethers'
import * as fc from 'fast-check'
import { createSiweMessage } from 'viem/siwe'
import { describe, expect, it } from 'vitest'
import {
  mutatedBytes,
  mutatedJson,
  mutatedText,
  readsOrRefuses,
} from '../../../../../test/support/mutation.ts'
import { authorization, members } from '../../../../../test/support/requests.ts'
import { alice, parse, permit2, usdc, wallet } from './evm.fixture.ts'

const token = new Interface([
  'function transfer(address to, uint256 amount)',
  'function approve(address to, uint256 amount)',
  'function transferFrom(address from, address to, uint256 amount)',
  'function safeBatchTransferFrom(address, address to, uint256[] ids, uint256[] amounts, bytes)',
])
const data = token.encodeFunctionData('transfer', [alice, 7])
const call = { to: usdc, data, value: '0x1' }
const legacy = { ...call, from: wallet, chainId: 8453, nonce: 1, gas: '50000', gasPrice: '0x10' }
const priced = { ...call, nonce: '0x1', gas: 50_000, maxFeePerGas: 9, maxPriorityFeePerGas: 1 }
const accessList = [{ address: usdc, storageKeys: [`0x${'01'.repeat(32)}`] }]
const delegation = { address: alice, chainId: 8453, nonce: 2 }
const authorizationList = [{ ...delegation, r: '0x1', s: '0x2', yParity: 0 }]
const signIn = createSiweMessage({
  ...{ address: wallet, chainId: 8453, nonce: '12345678', version: '1', issuedAt: new Date(0) },
  ...{ domain: 'a.example', uri: 'https://a.example', statement: 'Hi', resources: ['urn:a'] },
})

const permit = {
  types: {
    Permit: members('address owner,address spender,uint256 value,uint256 nonce,uint256 deadline'),
  },
  primaryType: 'Permit',
  domain: { name: 'USD Coin', chainId: 8453, verifyingContract: usdc },
  message: { owner: wallet, spender: alice, value: '7', nonce: 0, deadline: 1 },
}
const batchPermit = {
  types: {
    PermitBatch: members('PermitDetails[] details,address spender,uint256 sigDeadline'),
    PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
  },
  primaryType: 'PermitBatch',
  domain: { name: 'Permit2', chainId: 8453, verifyingContract: permit2 },
  message: {
    details: [{ token: usdc, amount: '7', expiration: 1, nonce: 0 }],
    spender: alice,
    sigDeadline: 1,
  },
}
const mail = {
  types: {
    EIP712Domain: members('string name,bytes32 salt'),
    Mail: members('Person[2] to,bytes body,int8[][] grid,bytes2 tag'),
    Person: members('string name,bool known'),
  },
  primaryType: 'Mail',
  domain: { name: 'Mail', salt: `0x${'02'.repeat(32)}` },
  message: {
    to: ['A', 'B'].map((name) => ({ name, known: true })),
    ...{ body: '0x01', grid: [[-1], []], tag: '0x0102' },
  },
}

/** Parses canonical parameters again, as an approval does after they were stored. */
function parsesTheSame(method, signing) {
  const again = parse(method, JSON.parse(JSON.stringify(signing.params)))
  for (const part of ['params', 'intent', 'payload', 'calls'])
    expect(again[part]).toEqual(signing[part])
}

function isMessage({ payload, intent }) {
  expect(hexlify(payload)).toBe(hashMessage(getBytes(intent.actions[0].message.hex)))
}

function isTransaction({ payload, intent, result }) {
  const signed = Transaction.from(result({ bytes: new Uint8Array(64).fill(1), recovery: 0 }))
  expect([hexlify(payload), signed.chainId]).toEqual([signed.unsignedHash, 8453n])
  const { target, value, data } = intent.actions.find(({ kind }) => kind === 'transaction')
  expect([target, value, data]).toEqual([signed.to?.toLowerCase(), signed.value, signed.data])
  expect(intent.maxFee.amount).toBe(signed.gasLimit * (signed.maxFeePerGas ?? signed.gasPrice))
}

function isSend({ calls, intent }) {
  expect(intent.actions.map(({ target, value, data }) => [target, value, data])).toEqual(
    calls.map(({ to, value = 0, data = '0x' }) => [to?.toLowerCase(), BigInt(value), data]),
  )
}

function isDelegation({ payload, params: [given], intent }) {
  expect(hexlify(payload)).toBe(hashAuthorization(given))
  expect(intent.actions[0].target).toBe(given.address)
}

function isTypedData({ payload, params, intent }) {
  const { types, primaryType } = typeof params[1] === 'string' ? JSON.parse(params[1]) : params[1]
  const { typedData, spends } = intent.actions[0]
  const { domain, message } = typedData
  const { EIP712Domain, ...own } = types
  const hashes = [
    TypedDataEncoder.hashStruct('EIP712Domain', { EIP712Domain }, domain),
    TypedDataEncoder.hashStruct(primaryType, own, message),
  ]
  expect(hexlify(payload)).toBe(keccak256(concat(['0x1901', ...hashes])))
  const signed = message.details ?? [{ token: domain.verifyingContract, amount: message.value }]
  for (const [index, { asset, amount, to }] of spends.entries()) {
    expect([asset.reference, to]).toEqual([signed[index].token, message.spender ?? message.to])
    expect(amount).toBe(signed[index].amount)
  }
}

const isRawHash = ({ payload }, [hash]) => expect(payload).toEqual(getBytes(hash))

describe('mutated parameters are refused, or are stable and signed as ethers reads them', () => {
  it.each([
    ['a message', 'personal_sign', ['0x68656c6c6f', wallet], isMessage],
    ['a message, address first', 'eth_sign', [wallet, 'hello'], isMessage],
    ['a sign-in', 'personal_sign', [signIn], isMessage],
    ['a hash', 'secp256k1_sign', [`0x${'ab'.repeat(32)}`], isRawHash],
    ['a legacy transaction', 'eth_signTransaction', [legacy], isTransaction],
    ['an access list', 'eth_signTransaction', [{ ...priced, accessList }], isTransaction],
    ['authorisations', 'eth_signTransaction', [{ ...priced, authorizationList }], isTransaction],
    ['a send', 'eth_sendTransaction', [{ ...call, gas: 50_000, from: wallet }], isSend],
    [
      'a batch',
      'wallet_sendCalls',
      [{ id: 'a', atomicRequired: true, calls: [call, call] }],
      isSend,
    ],
    ['a delegation', 'eth_signAuthorization', [delegation], isDelegation],
    ['a permit', 'eth_signTypedData_v4', [wallet, permit], isTypedData],
    ['a permit as text', 'eth_signTypedData_v4', [wallet, JSON.stringify(permit)], isTypedData],
    ["Permit2's batch", 'eth_signTypedData_v4', [wallet, batchPermit], isTypedData],
    ['nested typed data', 'eth_signTypedData_v4', [wallet, mail], isTypedData],
  ])('for %s', (_, method, params, agrees) =>
    readsOrRefuses(
      mutatedJson(params),
      (given) => parse(method, given),
      (signing, given) => {
        parsesTheSame(method, signing)
        agrees(signing, given)
      },
    ),
  )
})

it('a mutated sign-in is a login only for the domain that its text starts with', () =>
  readsOrRefuses(
    mutatedText(signIn),
    (text) => parse('personal_sign', [text]),
    (signing) => {
      const { login, message } = signing.intent.actions[0]
      isMessage(signing)
      if (login) expect(message.text.split(' wants you')[0].toLowerCase()).toContain(login.domain)
    },
  ))

it('mutated calldata is opaque, or spends what ethers decodes', async () => {
  const samples = [
    data,
    token.encodeFunctionData('approve', [alice, 7]),
    token.encodeFunctionData('transferFrom', [wallet, alice, 7]),
    token.encodeFunctionData('safeBatchTransferFrom', [wallet, alice, [1, 2], [3, 4], '0x05']),
  ]
  const seen = new Set()
  await fc.assert(
    fc.property(fc.oneof(...samples.map((each) => mutatedBytes(getBytes(each)))), (bytes) => {
      const data = hexlify(bytes)
      const [{ opaque, spends }] = parse('eth_sendTransaction', [{ to: usdc, data }]).intent.actions
      seen.add(opaque)
      const args = opaque ? { amounts: [] } : token.parseTransaction({ data }).args
      expect(spends.map(({ to, amount }) => [to, amount])).toEqual(
        [...(args.amounts ?? [args.amount])].map((amount) => [args.to.toLowerCase(), amount]),
      )
    }),
    { numRuns: 500 },
  )
  expect(seen.size).toBe(2)
})

describe("a Gateway's calls", () => {
  const chain = 'eip155:8453'
  const transfer = authorization({ address: wallet }, 7)
  const calls = [transfer, { method: 'personal_sign', params: ['I pay pay_1'] }]
  const terms = { id: 'pay_1', asset: `${chain}/erc20:${usdc}`, amount: '7000000' }

  it('are refused once mutated, or spend the quote and no more', () =>
    readsOrRefuses(
      mutatedJson([{ ...terms, calls: calls.map((each) => ({ chain, ...each })) }]),
      (params) => parse('keyward_pay', params),
      (bundle) => {
        parsesTheSame('keyward_pay', bundle)
        const spends = bundle.intent.actions.flatMap((action) => action.spends)
        expect(spends.map(({ amount }) => `${amount}`)).toEqual([bundle.params[0].amount])
        for (const part of bundle.parts)
          (part.intent.kind === 'typedData' ? isTypedData : isMessage)(part)
      },
    ))

  it.each([{ asset: { toString: 1 } }, { calls: [{ chain, method: { toString: 1 } }] }])(
    'are refused with an object in the place of text: %j',
    (fields) => {
      expect(() => parse('keyward_pay', [{ ...terms, ...fields }])).toThrow(
        expect.objectContaining({ name: 'InputError' }),
      )
    },
  )
})
