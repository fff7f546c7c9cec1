import { createPublicKey, verify } from 'node:crypto'
import { crc32 } from 'node:zlib'
import { assetId, foldAddresses, parseCall, readAsset } from '@keyward/chains'
import { hasVectors, readVectors } from '@keyward/sandbox'
import {
  Address,
  beginCell,
  Cell,
  comment,
  external,
  internal,
  storeMessage,
  storeStateInit,
} from '@ton/core'
import { keyPairFromSeed, sign } from '@ton/crypto'
import { WalletContractV4 } from '@ton/ton'
import { describe, expect, it } from 'vitest'
import { openCatalog } from '../../catalog.fixture.ts'
import { readAddress } from './address.ts'
import { hashOfBytes, hashOfCell } from './sign-data.ts'

const keys = keyPairFromSeed(Buffer.alloc(32, 7))
const contract = WalletContractV4.create({ workchain: 0, publicKey: keys.publicKey })
const tokens = { J: { address: `0:${'03'.repeat(32)}`, decimals: 0 } }
const catalog = openCatalog({ 'ton:-239': { tokens }, 'ton:-3': { tokens } })
const signer = {
  type: 'ton',
  address: openCatalog().familyOfType('ton').addressOf(keys.publicKey),
  catalog,
}
const account = (byte) => new Address(0, Buffer.alloc(32, byte))
const [bob, holder, master] = [1, 2, 3].map(account)
const boc = (cell) => cell.toBoc().toString('base64')

const parse = (messages, jettons = [], fields = {}, chain = 'ton:-239') =>
  parseCall(
    { chain, method: 'ton_sendMessage', params: [{ messages, ...fields }, { jettons }] },
    signer,
  )

function order({ op = 0x0f8a7ea5, excess = contract.address, forward = 1n, custom = null } = {}) {
  const body = beginCell().storeUint(op, 32).storeUint(0, 64).storeCoins(500n).storeAddress(bob)
  return boc(
    body.storeAddress(excess).storeMaybeRef(custom).storeCoins(forward).storeBit(0).endCell(),
  )
}

describe('addresses', () => {
  const forms = [
    bob.toRawString(),
    bob.toString(),
    bob.toString({ bounceable: false }),
    bob.toString({ urlSafe: false, testOnly: true }),
  ]

  it('are one in every form, also inside an expression and an asset id', () => {
    for (const form of forms) {
      expect(readAddress(form, 'a')).toBe(forms[0])
      expect(foldAddresses(`target == "${form}"`, catalog)).toBe(`target == "${forms[0]}"`)
      expect(readAsset(`ton:-3/jetton:${form}`, 'a', catalog).reference).toBe(forms[0])
    }
    expect(Address.parse(signer.address).equals(contract.address)).toBe(true)
  })

  it('are refused with a typo, or when marked for the other network', () => {
    expect(() => readAddress(forms[1].replace('AQE', 'AQF'), 'a')).toThrow('checksum')
    expect(() => readAddress(`0:${'z'.repeat(64)}`, 'a')).toThrow('TON address')
    expect(() => parse([{ address: forms[3], amount: '1' }])).toThrow('for the testnet')
  })

  it("name Tether's jetton as USDT", () => {
    const id = 'ton:-239/jetton:EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs'
    expect(catalog.token(readAsset(id, 'a', catalog))).toMatchObject({
      symbol: 'USDT',
      decimals: 6,
    })
  })
})

describe('ton_sendMessage', () => {
  it("signs the very message that TON's own wallet library makes", () => {
    const init = { code: comment('code'), data: comment('data') }
    const messages = [
      { address: bob.toString(), amount: '5', payload: boc(comment('hi')) },
      {
        address: holder.toRawString(),
        amount: 6,
        stateInit: boc(beginCell().store(storeStateInit(init)).endCell()),
      },
    ]
    const body = contract.createTransfer({
      ...{ seqno: 0, timeout: 1_900_000_000, sendMode: 3, secretKey: keys.secretKey },
      messages: [
        internal({ to: bob, value: 5n, body: 'hi' }),
        internal({ to: holder, value: 6n, init, bounce: false }),
      ],
    })
    const expected = beginCell().store(
      storeMessage(external({ to: contract.address, init: contract.init, body })),
    )
    const sealing = {
      seqno: 0,
      validUntil: 1_900_000_000,
      publicKey: keys.publicKey,
      isDeployed: false,
    }
    const { payload, result } = parse(messages).order.seal(sealing)
    expect(result({ bytes: sign(payload, keys.secretKey) })).toBe(boc(expected.endCell()))
  })

  const send = (amount, fields) => ({
    address: holder.toString(),
    amount: `${amount}`,
    payload: order(fields),
  })
  const readingOf = (message, jetton = master.toRawString()) => {
    const {
      intent,
      order: { attached },
    } = parse([message], [jetton])
    const [{ spends, opaque, unbounded = false }] = intent.actions
    for (const { sort } of spends) expect(sort).toBe('transfer')
    const names = new Map(
      [
        [bob, 'bob'],
        [holder, 'holder'],
      ].map(([each, name]) => [each.toRawString(), name]),
    )
    const moved = spends.map(
      ({ asset, amount, to }) =>
        `${amount} ${assetId(asset).includes('jetton') ? 'J' : 'TON'} ${names.get(to)}`,
    )
    return { moved, opaque, unbounded, attached }
  }

  it.each([
    ['its gas is a fee', send(5e7), ['500 J bob'], 50_000_000n],
    [
      'coins sent on are a spend',
      send(3e8, { forward: 250_000_000n }),
      ['500 J bob', '250000000 TON bob'],
      50_000_000n,
    ],
    [
      'change for someone else is a spend',
      send(5e7, { excess: bob }),
      ['500 J bob', '50000000 TON bob'],
      0n,
    ],
    [
      'change for nobody is a spend',
      send(5e7, { excess: null }),
      ['500 J bob', '50000000 TON holder'],
      0n,
    ],
    ['too much gas is a spend', send(9e9), ['500 J bob', '9000000000 TON holder'], 0n],
  ])('reads a jetton transfer: %s', (_, message, moved, attached) => {
    expect(readingOf(message)).toEqual({ moved, attached, opaque: false, unbounded: false })
  })

  it('takes a burn, a custom payload and an order to an unknown contract for opaque', () => {
    for (const message of [send(1, { op: 0x595f07bc }), send(1, { custom: comment('x') })])
      expect(readingOf(message)).toMatchObject({ moved: ['1 TON holder'], opaque: true })
    expect(readingOf(send(1), null)).toMatchObject({ opaque: true, unbounded: true })
    expect(readingOf(send(1, { op: 77 }), null)).toMatchObject({ opaque: true, unbounded: false })
  })

  const plain = { address: bob.toString(), amount: '1' }
  it.each([
    [[], {}, 'messages'],
    [Array(5).fill(plain), {}, 'messages'],
    [[{ ...plain, amount: '1.5' }], {}, 'messages[0].amount'],
    [[{ ...plain, payload: 'AAAA' }], {}, 'messages[0].payload'],
    [[{ ...plain, stateInit: boc(comment('no')) }], {}, 'messages[0].stateInit'],
    [[{ ...plain, extra_currency: { 1: '5' } }], {}, 'messages[0].extra_currency'],
    [[plain], { from: bob.toString() }, 'from'],
    [[plain], { network: '-3' }, 'network'],
  ])('refuses %j %j', (messages, fields, field) => {
    expect(() => parse(messages, [], fields)).toThrow(`params[0].${field}:`)
  })

  it('reads valid_until in milliseconds too', () => {
    expect(parse([plain], [], { valid_until: 1_900_000_000_123 }).order.validUntil).toBe(
      1_900_000_000,
    )
  })
})

describe('ton_signData', () => {
  it.skipIf(!hasVectors)("hashes as TON Connect's vectors were signed", () => {
    const vectors = JSON.parse(readVectors('ton-sign-data/sign-data.json'))
    expect(vectors.map(({ payload }) => payload.type)).toEqual(['text', 'binary', 'cell'])
    for (const { publicKey, address, domain, timestamp, payload, signature } of vectors) {
      const params = [payload, { domain, timestamp, publicKey }]
      // The cell's vector has its schema's checksum, not the schema, and a domain that is not
      // written as in TON DNS. The next test covers both.
      const hash = payload.cell
        ? hashOfCell(
            { address: Address.parse(address), domain, timestamp },
            payload.schemaCrc32,
            Cell.fromBase64(payload.cell),
          )
        : parseCall({ chain: 'ton:-239', method: 'ton_signData', params }, { ...signer, address })
            .payload
      const x = Buffer.from(publicKey, 'hex').toString('base64url')
      const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' })
      expect(verify(null, hash, key, Buffer.from(signature, 'hex')), payload.type).toBe(true)
    }
  })

  it("takes a schema's checksum as zlib does, and never confuses text with bytes", () => {
    const stamp = { address: contract.address, domain: 'app.example', timestamp: 5 }
    const hashOf = (data) =>
      parseCall(
        { chain: 'ton:-3', method: 'ton_signData', params: [data, { ...stamp, publicKey: '' }] },
        signer,
      ).payload
    const schema = 'note#00000000 text:SnakeData = Noté;'
    expect(hashOf({ type: 'cell', schema, cell: boc(comment('a')) })).toEqual(
      hashOfCell({ ...stamp, domain: 'example\0app\0' }, crc32(schema), comment('a')),
    )
    expect(hashOf({ type: 'binary', bytes: 'YQ==' })).not.toEqual(
      hashOfBytes(stamp, 'txt', Buffer.from('a')),
    )
    expect(() =>
      hashOf({ type: 'text', text: 'a.example wants you to sign in with your TON account' }),
    ).toThrow('sign-in')
  })
})
