import { createHash, createPublicKey, verify } from 'node:crypto'
import { sweep } from '@keyward/jobs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { families } from '../packages/families/src/index.ts'
import { startStandIn } from '../packages/sandbox/src/stand-in.ts'
import { openOnClock } from './support/keyward.ts'
import { chain, toy } from './support/toy-family.ts'

/* A third family, which nothing knows but the list that Keyward is started with. */

const [token, payee] = ['ToKeN', 'PaYeE'].map((name) => name.padEnd(43, 'A'))
const asset = `${chain}/token:${token}`
const mined = []

function submit(raw) {
  const [signature, text] = raw.split(' ')
  const { from, nonce, call } = JSON.parse(text)
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: from } })
  if (!verify(null, Buffer.from(text), key, Buffer.from(signature, 'hex'))) return false
  if (nonce !== methods.history(from).length) return false
  mined.push({ from, call, at: Date.now(), hash: createHash('sha256').update(raw).digest('hex') })
  return true
}
const methods = {
  submit,
  history: (address) => mined.filter(({ from }) => from === address),
  balance: (asked) => (asked === token ? '700' : '0'),
}

let node
let keyward
let wallet
beforeAll(async () => {
  node = await startStandIn({
    operationOf: ({ body }) => JSON.parse(body).method,
    answer({ body }) {
      const { method, params } = JSON.parse(body)
      return { result: methods[method](...params) }
    },
  })
  const settings = { rpc: node.url, tokens: { TOY: { address: token, decimals: 2 } } }
  keyward = await openOnClock(
    { KEYWARD_CHAINS: JSON.stringify({ [chain]: settings }) },
    { families: [...families, toy] },
  )
  const policy = {
    name: 'toy',
    rules: [{ effect: 'allow', match: { recipients: [payee], assets: ['TOY'] } }],
    budgets: [{ name: 'daily', assets: [asset], limit: '5 TOY', window: '24h' }],
  }
  wallet = await keyward.admin.wallet([policy], { type: 'toy' })
})
afterAll(() => Promise.all([keyward.close(), node.stop()]))

const send = (fields) =>
  keyward.admin.sign(wallet, {
    ...{ chain, method: 'toy_send' },
    params: [{ to: payee, token, amount: '300', ...fields }],
  })

it('keeps the case of its addresses, in policies and in the catalog', async () => {
  for (const fields of [{ to: payee.toLowerCase() }, { token: token.toLowerCase() }])
    expect((await send(fields)).body.code).toBe('policy_denied')
  const { data } = await keyward.admin.must('GET', `/v1/wallets/${wallet.id}/balances`)
  expect(data).toContainEqual(expect.objectContaining({ asset, amount: '700' }))
})

it('sends once under a budget, though a reply is lost', async () => {
  node.fail('submit', 'lostReply')
  const { body } = await send()
  expect(body.intent.summary).toBe('Send 3 TOY')
  expect((await send()).body.code).toBe('budget_exceeded')
  for (let round = 0; round < 4; round++) {
    await keyward.pass(2)
    await sweep(keyward.core)
  }
  expect(mined).toMatchObject([{ from: wallet.address, call: { to: payee, amount: '300' } }])
  expect(await keyward.admin.request(body.id)).toMatchObject({
    status: 'completed',
    result: mined[0].hash,
  })
  expect(await keyward.admin.budgets(wallet)).toMatchObject([{ remaining: '200' }])
})
