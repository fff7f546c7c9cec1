import { createHash } from 'node:crypto'
import { expected, readObject } from '@keyward/chains'
import * as queue from '@keyward/sending'
import { clearSend, isCleared, parse, save, withoutNonce } from '@keyward/signer'

/*
 * The least that a family of chains has to bring. Its addresses are keys in base64url, so their
 * case matters. A transfer is signed JSON, which its chain runs at once and for no fee.
 */

export const chain = 'toy:main'
const resemblesAddress = (text) => /^[\w-]{43}$/.test(text)

function readAddress(value, path) {
  if (typeof value === 'string' && resemblesAddress(value)) return value
  throw expected('a toy address', value, path)
}

function parseSend({ method, params }, { catalog }) {
  const fields = readObject(params[0], 'params[0]')
  const call = {
    to: readAddress(fields.to, 'params[0].to'),
    token: readAddress(fields.token, 'params[0].token'),
    amount: String(BigInt(fields.amount)),
  }
  const asset = { chain, standard: 'token', reference: call.token }
  const spend = { sort: 'transfer', asset, amount: BigInt(call.amount), to: call.to }
  const action = { kind: 'transaction', chain, target: call.token, spends: [spend], opaque: false }
  const summary = `Send ${catalog.describe(spend)}`
  const intent = { kind: 'transaction', chain, method, summary, actions: [action] }
  return { intent, params: [call], calls: [call] }
}

const historyOf = ({ nodes }, { address }) => nodes.read(chain, 'history', address)

const history = {
  reusesNonces: false,
  async counts(sender, account) {
    const { length } = await historyOf(sender, account)
    return { mined: length, pending: length }
  },
  countBefore: async (sender, account, time) =>
    (await historyOf(sender, account)).filter(({ at }) => at < time).length,
  async *read(sender, account, nonces) {
    const all = await historyOf(sender, account)
    for (const nonce of nonces) {
      const { hash, call, at } = all[nonce]
      yield { nonce, hash, fingerprint: JSON.stringify(call), summary: '', minedAt: new Date(at) }
    }
  },
  readPooled: async () => [],
  fingerprintsOf: (context, request) => [
    JSON.stringify(queue.sendableOf(context, request).calls[0]),
  ],
}

/** Completes the transfer in flight if the chain has it, and else sends its bytes again. */
async function follow({ sender, queue: { id } }, request, mined) {
  const { nonce } = request.sending
  const [stored] = await queue.latestTransactions(sender, id, nonce, nonce)
  if (mined[nonce]?.hash !== stored.hash)
    return sender.nodes.request(chain, 'submit', [await queue.rawOf(sender, stored)])
  const receipts = [{ hash: stored.hash, nonce, outcome: 'succeeded', fee: '0' }]
  const sending = { ...withoutNonce(request.sending), receipts }
  await save(sender, request, {
    actor: 'system',
    status: 'completed',
    sending,
    spent: request.holds ?? [],
  })
}

async function dispatch(tick, request) {
  const clearance = await clearSend(tick.sender, request)
  if (!isCleared(clearance)) return queue.refuse(tick, request, false)
  const nonce = tick.mined
  const [call] = queue.sendableOf(tick, request).calls
  const text = JSON.stringify({ from: tick.wallet.address, nonce, call })
  const result = ({ bytes }) => `${Buffer.from(bytes).toString('hex')} ${text}`
  const record = ([raw]) => {
    const hash = createHash('sha256').update(raw).digest('hex')
    const entry = { queueId: tick.queue.id, nonce, attempt: 0, hash, raw, isCancel: false }
    const step = queue.submitted(tick, request, entry, { phase: 'in_flight', nonce })
    return { ...step, result: { value: hash } }
  }
  const payloads = [{ payload: Buffer.from(text), result }]
  await queue.signAndStore(tick, [{ clearance, payloads, record }])
}

async function runTick(leased) {
  const [flying] = await queue.inFlightOf(leased)
  const { value: ready = [] } = await queue.readyOf(leased).next()
  if (!flying && ready.length === 0) return undefined
  const mined = await historyOf(leased.sender, leased.wallet)
  const tick = queue.tickOf(leased, { head: 0, mined: mined.length })
  if (flying) return follow(tick, flying, mined).then(() => 0)
  const [next] = await queue.screen(tick, history, ready, { pending: mined.length, inFlight: [] })
  if (next && !(await queue.isWithdrawn(tick, next))) await dispatch(tick, next)
  return leased.settings.pollMilliseconds
}

export const toy = {
  type: 'toy',
  namespace: 'toy',
  curve: 'ed25519',
  defaults: { slip44: 1, coinDecimals: 0, tokenStandard: 'token' },
  chains: { [chain]: { name: 'Toy' } },
  parsers: new Map([['toy_send', parseSend]]),
  addressOf: (publicKey) => Buffer.from(publicKey).toString('base64url'),
  resemblesAddress,
  readAddress,
  foldAddresses: (text) => text,
  readChain(given, path) {
    if (given === chain) return given
    throw expected(`"${chain}"`, given, path)
  },
  readAsset: (asset, path) => ({ ...asset, reference: readAddress(asset.reference, path) }),
  driver: {
    dialect: {
      noParams: [],
      read: (_status, { result }) => ({ result }),
      weigh: () => 'trouble',
      chainOf: async () => chain,
      headOf: async () => 0,
      refusesSending: async () => undefined,
      rateOf: () => undefined,
    },
    read: async (sender, { wallet }, call) => parse(sender, wallet, call),
    plan: async (_sender, _access, parsed) => ({ parsed }),
    balance: async ({ nodes }, { reference }, address) =>
      BigInt(await nodes.read(chain, 'balance', reference, address)),
    runTick,
    history,
  },
}
