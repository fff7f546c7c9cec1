import { parseCall } from '@keyward/chains'
import { Address, beginCell, Cell, comment, loadMessage, loadMessageRelaxed } from '@ton/core'
import { keyPairFromSeed } from '@ton/crypto'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  mutatedBytes,
  mutatedJson,
  mutatedText,
  readsOrRefuses,
} from '../../../../../test/support/mutation.ts'
import { openCatalog } from '../../catalog.fixture.ts'
import { readAddress } from './address.ts'
import { prepareTon } from './prepare.ts'

const chain = 'ton:-239'
const { publicKey } = keyPairFromSeed(Buffer.alloc(32, 7))
const [bob, holder, master] = [1, 2, 3].map((byte) => new Address(0, Buffer.alloc(32, byte)))
const catalog = openCatalog({ [chain]: { tokens: { J: { address: `${master}`, decimals: 0 } } } })
const signer = {
  type: 'ton',
  address: openCatalog().familyOfType('ton').addressOf(publicKey),
  catalog,
}
const owner = Address.parse(signer.address)
const boc = (cell) => cell.toBoc().toString('base64')
const claim = { master: master.toRawString(), owner: owner.toRawString(), balance: 1n }
const around = {
  now: 1000,
  publicKey: publicKey.toString('hex'),
  jettons: {
    walletOf: async (of) => (of === claim.master ? holder.toRawString() : undefined),
    claimOf: async (address) => (address === holder.toRawString() ? claim : undefined),
  },
}

const parse = async (method, params) =>
  parseCall(await prepareTon({ chain, method, params }, signer, around), signer)
const send = (...messages) => parse('ton_sendMessage', [{ messages }])
const again = (method, { params }) =>
  parseCall({ chain, method, params: JSON.parse(JSON.stringify(params)) }, signer)

const transfer = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(500n)
transfer.storeAddress(bob).storeAddress(owner).storeBit(0).storeCoins(1n).storeBit(0)
const order = transfer.endCell()
const state = beginCell().storeUint(0b00110, 5).storeRef(comment('a')).storeRef(order).endCell()

/** Reads the signed message back with @ton/core, and compares it with what policy was shown. */
function sendsWhatItSays(sendable) {
  const sealing = { seqno: 1, validUntil: 2000, publicKey, isDeployed: true }
  const { payload, result } = sendable.order.seal(sealing)
  const stored = again('ton_sendMessage', sendable)
  expect([stored.params, stored.intent]).toEqual([sendable.params, sendable.intent])
  expect(stored.order.seal(sealing).payload).toEqual(payload)

  const external = loadMessage(Cell.fromBase64(result({ bytes: new Uint8Array(64) })).beginParse())
  const signed = external.body.beginParse().skip(512).asCell()
  expect(signed.hash()).toEqual(payload)
  expect(signed.refs).toHaveLength(sendable.intent.actions.length)
  let uncounted = 0n
  for (const [index, { spends }] of sendable.intent.actions.entries()) {
    const { info, body } = loadMessageRelaxed(signed.refs[index].beginParse())
    const jetton = spends.find(({ asset }) => asset.standard === 'jetton')
    const coins = spends.filter((spend) => spend !== jetton)
    uncounted += coins.reduce((left, { amount }) => left - amount, info.value.coins)
    if (jetton) {
      const slice = body.beginParse().skip(96)
      expect(jetton.amount).toBe(slice.loadCoins())
      expect(jetton.to).toBe(slice.loadAddress().toRawString())
    } else for (const { to } of coins) expect(to).toBe(info.dest.toRawString())
  }
  expect(uncounted).toBe(sendable.order.attached)
  expect(uncounted).toBeLessThan(sendable.intent.maxFee.amount)
}

describe('a mutated order is refused, or sends what policy sees', () => {
  const runs = 150

  it.each([
    ['a comment', { address: bob.toString(), amount: '5', comment: 'hi' }],
    ['a named jetton', { address: bob.toRawString(), amount: 5, asset: 'J' }],
    [
      'a deployment',
      { address: `${bob}`, amount: '5', payload: boc(order), stateInit: boc(state) },
    ],
  ])('with %s', (_, message) =>
    readsOrRefuses(
      mutatedJson([{ messages: [message], valid_until: 2000, network: '-239', from: `${owner}` }]),
      (params) => parse('ton_sendMessage', params),
      sendsWhatItSays,
      { runs },
    ),
  )

  // Without a checksum, a changed byte gets as far as the cells.
  it.each([
    ['payload', order],
    ['payload', comment('long '.repeat(30))],
    ['stateInit', state],
  ])('with other bytes in its %s (%#)', (field, cell) =>
    readsOrRefuses(
      mutatedBytes(cell.toBoc({ crc32: false })),
      (bytes) =>
        send({ address: `${holder}`, amount: '50000000', [field]: bytes.toString('base64') }),
      sendsWhatItSays,
      { runs },
    ),
  )

  it('with any recipient in a jetton transfer', () =>
    readsOrRefuses(
      fc.tuple(fc.integer({ min: -128, max: 127 }), fc.bigInt(0n, 2n ** 121n)),
      ([workchain, amount]) => {
        const body = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(1n)
        body.storeAddress(new Address(workchain, bob.hash)).storeAddress(null)
        const payload = boc(
          body
            .storeBit(0)
            .storeCoins(amount >> 2n)
            .endCell(),
        )
        return send({ address: `${holder}`, amount: `${amount}`, payload })
      },
      sendsWhatItSays,
      { runs: 60 },
    ))
})

it.each([0, 1])('leaves an order with anycast address %i as it is, and opaque', async (place) => {
  const body = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(500n)
  if (place === 1) body.storeAddress(bob)
  // At these depths the account's bytes are aligned, and the library would write into them.
  const depth = [4, 1][place]
  body
    .storeUint(0b101, 3)
    .storeUint(depth, 5)
    .storeUint(2 ** depth - 1, depth)
  body.storeInt(0, 8).storeBuffer(bob.hash)
  if (place === 0) body.storeAddress(owner)
  const payload = boc(body.storeBit(0).storeCoins(1n).storeBit(0).endCell())
  const sendable = await send({ address: `${holder}`, amount: '50000000', payload })
  expect(sendable.params[0].messages[0].payload).toBe(payload)
  expect(sendable.intent.actions[0]).toMatchObject({ opaque: true, target: claim.master })
  sendsWhatItSays(sendable)
})

it.each([
  { type: 'text', text: 'hello', domain: 'a.example' },
  { type: 'binary', bytes: 'AQID', network: '-239' },
  { type: 'cell', schema: 'a#_ = A;', cell: boc(order), domain: 'a.example' },
])('mutated $type data is refused, or parses to the same request again', (request) =>
  readsOrRefuses(
    mutatedJson([request]),
    (params) => parse('ton_signData', params),
    (signable) => {
      const { params, intent, payload } = signable
      expect(again('ton_signData', signable)).toMatchObject({ params, intent, payload })
    },
  ),
)

it('a mutated address is refused, or is the account that @ton/core reads', () =>
  readsOrRefuses(
    mutatedText(`${bob}`, bob.toRawString(), `-1:${'Ab'.repeat(32)}`, signer.address),
    (text) => readAddress(text, 'address'),
    (address, text) => expect(address).toBe(Address.parse(text).toRawString()),
    { runs: 2000 },
  ))
