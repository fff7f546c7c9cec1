import { hasVectors, readVectors } from '@keyward/sandbox'
import { hashMessage, hexlify, toUtf8Bytes } from 'ethers'
import { createSiweMessage } from 'viem/siwe'
import { describe, expect, it } from 'vitest'
import { alice, parse, wallet } from './evm.fixture.ts'
import { readSignIn } from './login.ts'

const digest = (method, params) => hexlify(parse(method, params).payload)

describe('messages', () => {
  it.each([
    ['text', 'personal_sign', ['héllo', wallet]],
    ['hex', 'personal_sign', [hexlify(toUtf8Bytes('héllo')), wallet]],
    ['swapped parameters', 'personal_sign', [wallet.toLowerCase(), 'héllo']],
    ['a password after them', 'personal_sign', ['héllo', wallet, 'hunter2']],
    ['no account', 'personal_sign', ['héllo']],
    ["geth's eth_sign", 'eth_sign', [wallet, 'héllo']],
    ['a swapped eth_sign', 'eth_sign', ['héllo', wallet]],
  ])('takes %s', (_, method, params) => {
    expect(digest(method, params)).toBe(hashMessage('héllo'))
    expect(JSON.stringify(parse(method, params).params)).not.toContain('hunter2')
  })

  it('signs hex of odd length as the text it is', () => {
    expect(digest('personal_sign', ['0x123', wallet])).toBe(hashMessage('0x123'))
  })

  it('signs an address as a message when the wallet comes second', () => {
    const bytes = Buffer.from(alice.slice(2), 'hex')
    expect(digest('personal_sign', [alice, wallet])).toBe(hashMessage(bytes))
  })

  it('prefixes 32 bytes given to eth_sign, and signs them bare only for secp256k1_sign', () => {
    const hash = `0x${'ab'.repeat(32)}`
    expect(digest('eth_sign', [wallet, hash])).toBe(hashMessage(Buffer.alloc(32, 0xab)))
    expect(digest('secp256k1_sign', [hash])).toBe(hash)
    expect(parse('secp256k1_sign', [hash]).intent.kind).toBe('rawHash')
  })

  it.each([
    [['hi', alice], /^params\[1\]: .* is not this wallet/],
    [[alice, 'hi'], /^params\[0\]: .* is not this wallet/],
    [['hi', wallet.replace('F', 'f')], /^params\[1\]: .* wrong checksum/],
    [[42, wallet], /^params\[0\]: 42 is not text/],
    [['\ud800', wallet], /^params\[0\]: has half of a surrogate pair/],
    [[wallet], /^params: has the account but nothing to sign/],
    [[], /^params: is empty/],
  ])('refuses %j', (params, error) => {
    expect(() => parse('personal_sign', params)).toThrow(error)
  })

  it('keeps the summary on one line, with direction changes visible', () => {
    expect(parse('personal_sign', ['pay\n\u202eevil\0']).intent.summary).toBe(
      'Sign the message "pay\\n\\u{202e}evil\\u{0}"',
    )
  })

  it('refuses other methods by name', () => {
    expect(() => parse('eth_signTypedData_v1', [])).toThrow(
      '"eth_signTypedData_v1" is not supported',
    )
    expect(() => parse('constructor', [])).toThrow('"constructor" is not supported')
  })
})

describe('sign-in messages', () => {
  const siwe = (fields = {}) =>
    createSiweMessage({
      address: wallet,
      chainId: 8453,
      domain: 'App.example',
      nonce: '12345678',
      uri: 'https://app.example',
      version: '1',
      ...fields,
    })
  const loginOf = (text) => parse('personal_sign', [text, wallet]).intent.actions[0].login

  it('are logins through every message method, as text or hex', () => {
    const hex = hexlify(toUtf8Bytes(siwe()))
    expect(parse('eth_sign', [wallet, hex]).intent).toMatchObject({
      kind: 'login',
      summary: 'Sign in to app.example',
    })
    expect(loginOf(siwe({ statement: 'URI: https://other.example' })).uri).toBe(
      'https://app.example',
    )
  })

  it('report ReCaps', () => {
    expect(loginOf(siwe()).grantsCapabilities).toBe(false)
    expect(loginOf(siwe({ resources: ['urn:recap:e30'] })).grantsCapabilities).toBe(true)
  })

  const loose = (text) => text.replace('your Ethereum account', 'your account')

  it.each([
    ['without "Ethereum"', loose(siwe())],
    [
      "with a network's name and CAIP-2 id",
      siwe().replace('Ethereum', 'Base').replace('8453', 'eip155:8453'),
    ],
    ['with CRLF', siwe().replaceAll('\n', '\r\n')],
    [
      'with a greeting first, and a hex chain id',
      `Welcome!\nhttps://${siwe().replace('8453', '0x2105')}`,
    ],
    ['with text after it', `${siwe()}\n\nBy signing you accept the terms.\n`],
    ['indented', siwe().replace(/^/gm, '    ')],
    ['with a path', siwe().replace('App.example', 'app.example/login')],
    ['with the address on the first line', siwe().replace(':\n', ': ')],
    ['with a CAIP-10 address', siwe().replace(wallet, `did:pkh:eip155:8453:${wallet}`)],
    ['without an address', siwe().replace(`:\n${wallet}`, '.')],
    [
      'with a short nonce and no version',
      siwe().replace('12345678', '1').replace('Version: 1\n', ''),
    ],
  ])('are logins to their domain %s, which Keyward itself would not log in', (_, text) => {
    expect(loginOf(text)).toMatchObject({
      domain: 'app.example',
      uri: 'https://app.example',
      grantsCapabilities: false,
    })
    expect(() => readSignIn(text, 'message')).toThrow('message')
  })

  it.each([
    ['before its header', `I withdraw all\n${siwe()}`],
    ['in its header', siwe().replace('Ethereum account', 'key, and I withdraw all')],
    ['as a field', `${loose(siwe())}\nRequest ID: I withdraw all`],
    ['as a repeated field', `${loose(siwe())}\nNonce: withdraw`],
  ])('keep in their statement what a loose text says %s', (_, text) => {
    expect(loginOf(text).statement).toContain('withdraw')
  })

  it('keep a resource that a loose text has on the line of its label', () => {
    const text = `${loose(siwe())}\nResources: https://app.example/admin\n* https://app.example/b`
    expect(loginOf(text).resources).toEqual(['https://app.example/admin', 'https://app.example/b'])
  })

  it('report a ReCap wherever a loose text has it', () => {
    expect(loginOf(`${loose(siwe())}\n * URN:RECAP:e30`).grantsCapabilities).toBe(true)
  })

  it.each([
    ['for another account', siwe({ address: alice }), 'is not this wallet'],
    ['for another chain', siwe({ chainId: 1 }), 'is chain 1'],
    ['loosely for another account', loose(siwe({ address: alice })), 'is not this wallet'],
    ['loosely for another chain', loose(siwe({ chainId: 1 })), 'is chain 1'],
    ['for a Solana account', loose(siwe()).replace(wallet, 'So1'.repeat(14)), 'sign-in address'],
    ['for two sites', `${siwe()}\n${siwe({ domain: 'bank.example' })}`, 'more than once'],
    ['after the name of another site', `bank.example\n${siwe()}`, '"bank.example" before'],
    ...['10.0.0.5', 'localhost:3000', 'intranet:80', 'пример.рф', 'bank．example'].map((host) => [
      `after the host ${host}`,
      `${host}\n${siwe()}`,
      'before "app.example"',
    ]),
    ['when loose and long', `${loose(siwe())}${'\na'.repeat(20_000)}`, 'more than 32768'],
    ['with two words for a site', `bank.example ${siwe()}`, 'should name one site'],
    [
      'with a site in its path',
      siwe().replace('App.example', 'app.example/@bank.example'),
      'one site',
    ],
    ['with no site', siwe().replace('App.example ', ''), 'should name one site'],
    ['with two URIs', `${siwe()}\nURI: https://bank.example`, 'two URIs'],
    ['with a byte that is not UTF-8', `${hexlify(toUtf8Bytes(siwe()))}ff`, 'not valid UTF-8'],
  ])('are refused %s, and never taken for a message', (_, text, error) => {
    expect(() => loginOf(text)).toThrow(error)
  })

  describe.skipIf(!hasVectors)('of the SIWE vectors', () => {
    it('give the fields that upstream gives', () => {
      const cases = Object.values(JSON.parse(readVectors('siwe/parsing_positive.json')))
      expect(cases.length).toBeGreaterThan(10)
      for (const { message, fields } of cases) {
        const { intent } = parse(
          'personal_sign',
          [message],
          `eip155:${fields.chainId}`,
          fields.address,
        )
        expect(intent.actions[0].login).toMatchObject({
          domain: fields.domain,
          uri: fields.uri,
          statement: fields.statement ?? '',
          resources: fields.resources ?? [],
        })
      }
    })

    it('never log in to Keyward where upstream refuses, except for an address in lower case', () => {
      const address = '0xe5A12547fe4E872D192E3eCecb76F2Ce1aeA4946'
      const cases = Object.entries(JSON.parse(readVectors('siwe/parsing_negative.json')))
      const accepted = cases.flatMap(([name, text]) => {
        try {
          return [[name, readSignIn(text, 'message').address]]
        } catch (error) {
          expect(error.path).toMatch(/^message/)
          return []
        }
      })
      expect(accepted).toEqual([['address not EIP-55', address.toLowerCase()]])
    })
  })
})
