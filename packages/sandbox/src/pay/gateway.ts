import { randomBytes } from 'node:crypto'
import { type Address, type Hex, toHex, verifyMessage } from 'viem'
import type { LocalChain, Usdc } from '../chain.ts'
import { type Incoming, Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { byCoin, byErc3009, byPermit2, type Rail, type WalletCall } from './rails.ts'

/* WalletConnect Pay's Gateway, by its published wire format. It settles on a local chain. */

const apiKey = 'pay-key-of-the-stand-in'
const rails = { erc3009: byErc3009, permit2: byPermit2, coin: byCoin }
type Kind = keyof typeof rails

/** What a merchant asks for. A cent costs 10,000 units of a token, or 10^12 wei. */
export interface Terms {
  cents: number
  kinds: Kind[]
  merchantName: string
  /** What an option costs above the price, in base units. */
  markup: Partial<Record<Kind, bigint>>
  /** Every option has to be built, and not only the coin's. */
  isBuilt: boolean
  /** Text to sign before the rest. `{id}` stands for the payment's id. */
  message?: string
  /** `form` takes the buyer's data only at its URL; `fields` also with the confirmation. */
  collects?: 'form' | 'fields'
  seconds: number
  /** How long an option lasts, and how long its authorisation does. */
  quoteSeconds: number
  validSeconds: number
  /** Lets a test play a dishonest Gateway. */
  tamper?(calls: WalletCall[]): WalletCall[]
  /** Called before and after each operation is carried out, and waited for. */
  watch?(operation: string, when: 'before' | 'after'): unknown
}

export interface Bill extends Terms {
  readonly id: string
  readonly link: string
  readonly merchant: Address
  readonly expiresAt: number
  status: string
  txId?: string
  hasData: boolean
  /** Emptying this voids them, as each new quote does. */
  readonly options: Map<string, Offered>
  /** The body of each confirmation. */
  readonly confirmations: string[]
}

interface Offered extends Rail {
  readonly payer: Address
  readonly isBuilt: boolean
  readonly expiresAt: number
}

/** A bill with one ERC-3009 option, as plain data. */
export interface SavedBill extends Pick<Bill, 'id' | 'merchant' | 'cents' | 'status' | 'txId'> {
  readonly optionId: string
  /** What the wallet was asked to sign. */
  readonly authorization: { from: Address; value: Hex; validBefore: Hex; nonce: Hex }
}

export interface PayGateway extends StandIn<never> {
  readonly variables: Record<string, string>
  bill(terms?: Partial<Terms>): Bill
  /** Gives what another Gateway needs to go on with a bill that was quoted by ERC-3009. */
  save(bill: Bill): SavedBill
  /** Goes on with a saved bill. Its quote lasts anew, but not what the wallet has signed. */
  load(saved: SavedBill): Bill
}

type Tokens = { erc3009: Usdc; permit2: Usdc }
type Body = {
  accounts?: string[]
  optionId?: string
  data?: string
  results?: { type: string; data: Hex[] }[]
  collectedData?: { fields: { id: string; value: unknown }[] }
}

const now = (): number => Math.floor(Date.now() / 1000)
const refusal = (status: number, code: string, message = code): Refusal =>
  new Refusal(status, { code, message })
const wrap = (calls: WalletCall[]): unknown[] => calls.map((data) => ({ type: 'walletRpc', data }))
const fields = [
  { type: 'text', id: 'fullName', name: 'Full name', required: true },
  { type: 'checkbox', id: 'tosConfirmed', name: 'Terms', required: true },
]

async function offer(chain: LocalChain, tokens: Tokens, bill: Bill, body: Body): Promise<unknown> {
  if (!body.accounts?.every((account) => /^eip155:\d+:0x[\da-f]{40}$/i.test(account)))
    throw refusal(422, 'invalid_params', 'accounts are not CAIP-10')
  const chainId = `eip155:${chain.client.chain.id}`
  const account = body.accounts.find((each) => each.startsWith(`${chainId}:`))?.toLowerCase()
  const isOpen = bill.status === 'requires_action'
  if (isOpen) bill.options.clear()
  const options = (isOpen && account ? bill.kinds : []).map(async (kind) => {
    const [isCoin, payer] = [kind === 'coin', account?.slice(-42) as Address]
    const token = tokens[isCoin ? 'erc3009' : (kind as keyof Tokens)]
    const amount = BigInt(bill.cents) * 10n ** (isCoin ? 12n : 4n) + (bill.markup[kind] ?? 0n)
    const deadline = now() + bill.validSeconds
    const rail = await rails[kind]({
      chain,
      token,
      payer,
      merchant: bill.merchant,
      amount,
      deadline,
    })
    if (bill.message) {
      const params = [toHex(bill.message.replace('{id}', bill.id)), payer]
      rail.calls.unshift({ chain_id: chainId, method: 'personal_sign', params })
    }
    const [id, isBuilt] = [randomBytes(300).toString('base64'), isCoin || bill.isBuilt]
    const [calls, expiresAt] = [bill.tamper?.(rail.calls) ?? rail.calls, now() + bill.quoteSeconds]
    bill.options.set(id, { ...rail, calls, payer, isBuilt, expiresAt })
    const unit = `caip19/${chainId}/${isCoin ? 'slip44:60' : `erc20:${token.address}`}`
    const symbol = { erc3009: 'USDC', permit2: 'USDT', coin: 'ETH' }[kind]
    const display = { assetSymbol: symbol, assetName: symbol, decimals: isCoin ? 18 : 6 }
    const actions = isBuilt ? [{ type: 'build', data: { data: '' } }] : wrap(calls)
    return {
      id,
      account,
      amount: { unit, value: `${amount}`, display },
      etaS: 5,
      expiresAt,
      actions,
    }
  })
  const display = { assetSymbol: 'USD', assetName: 'US Dollar', decimals: 2 }
  const amount = { unit: 'iso4217/USD', value: `${bill.cents}`, display }
  const collectData = { fields, schema: { type: 'object' }, url: `${bill.link}/collect` }
  const { status, expiresAt } = bill
  return {
    info: { status, amount, expiresAt, merchant: { name: bill.merchantName } },
    options: isOpen ? await Promise.all(options) : null,
    collectData: bill.collects && !bill.hasData ? collectData : null,
  }
}

function optionOf(bill: Bill, { optionId = '' }: Body): Offered {
  if (bill.status === 'expired') throw refusal(410, 'payment_expired')
  if (bill.status !== 'requires_action') throw refusal(400, 'invalid_state')
  const option = bill.options.get(optionId)
  if (!option || option.expiresAt <= now()) throw refusal(409, 'quote_expired')
  return option
}

function build(bill: Bill, body: Body): unknown {
  const { isBuilt, calls } = optionOf(bill, body)
  if (!isBuilt || body.data !== '') throw refusal(400, 'invalid_params', 'nothing to build')
  if (bill.collects && !bill.hasData) throw refusal(400, 'params_validation', 'IC data required')
  return { actions: wrap(calls) }
}

/** One account settles, so one payment at a time. */
let settling: Promise<unknown> = Promise.resolve()

async function confirm(chain: LocalChain, bill: Bill, body: Body): Promise<void> {
  const { calls, payer, settle } = optionOf(bill, body)
  const given = body.collectedData?.fields ?? []
  const isFilled = fields.every(({ id }) =>
    given.some((each) => each.id === id && typeof each.value === 'string'),
  )
  if (bill.collects && !bill.hasData && !(isFilled && bill.collects === 'fields'))
    throw refusal(400, 'params_validation', `IC data required, got ${JSON.stringify(given)}`)
  const results = body.results?.flatMap(({ type, data }) => (type === 'walletRpc' ? data : []))
  if (results?.length !== calls.length) throw refusal(422, 'invalid_params', 'results are amiss')
  for (const [index, { method, params }] of calls.entries()) {
    const result = results[index] as Hex
    const isSound =
      method === 'personal_sign'
        ? await verifyMessage({
            address: payer,
            message: { raw: params[0] as Hex },
            signature: result,
          })
        : method !== 'eth_sendTransaction' ||
          (await chain.client.getTransactionReceipt({ hash: result })).status === 'success'
    if (!isSound) throw refusal(422, 'invalid_params', `result ${index} is not valid`)
  }
  bill.status = 'processing'
  settling = settling
    .then(() => settle(results.at(-1) as Hex))
    .then(
      (txId) => Object.assign(bill, { status: 'succeeded', txId }),
      () => Object.assign(bill, { status: 'failed' }),
    )
}

function save({ id, merchant, cents, status, txId, options }: Bill): SavedBill {
  const [[optionId, option] = [], other] = options
  const typedData = option?.calls[0]?.params[1]
  if (!optionId || other || !`${typedData}`.includes('ReceiveWithAuthorization'))
    throw new Error(`${id} cannot be saved: it needs exactly one option, by ERC-3009`)
  const authorization = JSON.parse(`${typedData}`).message
  return { id, merchant, cents, status, ...(txId && { txId }), optionId, authorization }
}

/** Starts the Gateway. `tokens` are those that it takes by ERC-3009 and through Permit2. */
export async function startGateway(chain: LocalChain, tokens: Tokens): Promise<PayGateway> {
  const bills = new Map<string, Bill>()
  const partsOf = ({ path }: Incoming): (string | undefined)[] =>
    /^\/v1\/gateway\/payment\/(\w+)\/(options|fetch|confirm|status)(\?|$)/.exec(path) ?? []

  async function answer(call: Incoming): Promise<unknown> {
    const [, id = '', operation = ''] = partsOf(call)
    if (call.headers['api-key'] !== apiKey) throw refusal(401, 'invalid_api_key')
    if (call.headers['wcp-version'] !== '2026-02-19.preview')
      throw refusal(400, 'unknown_api_version')
    const bill = bills.get(id)
    if (!bill || (call.method === 'GET') !== (operation === 'status'))
      throw refusal(404, 'payment_not_found')
    const body: Body = JSON.parse(call.body || '{}')
    if (operation === 'confirm') bill.confirmations.push(call.body)
    await bill.watch?.(operation, 'before')
    if (bill.status === 'requires_action' && bill.expiresAt <= now()) bill.status = 'expired'
    let reply: unknown
    if (operation === 'options') reply = await offer(chain, tokens, bill, body)
    if (operation === 'fetch') reply = build(bill, body)
    if (operation === 'confirm') await confirm(chain, bill, body)
    const { status, txId } = bill
    const isFinal = !['requires_action', 'processing'].includes(status)
    reply ??= { status, isFinal, pollInMs: isFinal ? null : 50, info: txId ? { txId } : null }
    await bill.watch?.(operation, 'after')
    return reply
  }

  const standIn = await startStandIn<never>({
    operationOf: (call) => partsOf(call)[2] ?? 'unknown',
    throttled: refusal(429, 'rate_limited'),
    broken: refusal(500, 'internal_error'),
    answer,
  })
  const gateway: PayGateway = {
    ...standIn,
    variables: { PAY_API_KEY: apiKey, PAY_GATEWAY_URL: standIn.url },
    bill({ seconds = 900, ...terms } = {}) {
      const id = `pay_${randomBytes(12).toString('hex')}`
      const bill: Bill = {
        cents: 1250,
        kinds: ['erc3009'],
        merchantName: 'Corner Coffee',
        markup: {},
        isBuilt: false,
        quoteSeconds: 600,
        validSeconds: 900,
        ...terms,
        seconds,
        id,
        link: `https://pay.walletconnect.com/${id}`,
        merchant: toHex(randomBytes(20)),
        expiresAt: now() + seconds,
        status: 'requires_action',
        hasData: false,
        options: new Map(),
        confirmations: [],
      }
      bills.set(id, bill)
      return bill
    },
    save,
    load({ optionId, authorization: { from: payer, value, validBefore, nonce }, ...saved }) {
      const link = `https://pay.walletconnect.com/${saved.id}`
      const bill: Bill = { ...gateway.bill(), ...saved, link }
      const sale = { chain, token: tokens.erc3009, payer, merchant: bill.merchant }
      const rail = byErc3009(
        { ...sale, amount: BigInt(value), deadline: Number(validBefore) },
        nonce,
      )
      const expiresAt = now() + bill.quoteSeconds
      bill.options.set(optionId, { ...rail, payer, isBuilt: false, expiresAt })
      bills.set(bill.id, bill)
      return bill
    },
  }
  return gateway
}
