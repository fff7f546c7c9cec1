import { Address, beginCell, Cell, loadMessage, type Transaction, type TupleItem } from '@ton/core'
import { Blockchain, GetMethodError } from '@ton/sandbox'
import { type Incoming, Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { deployJetton, type Jetton } from './jetton.ts'
import { Shards } from './shards.ts'

type Params = Record<string, unknown>

const testnetState = 'gj+B8wb/AmlPk1z1AhVI484rhrUpgSr2oSFIh56VoSg='

/** TON's real virtual machine, behind toncenter's API. */
export interface Toncenter extends StandIn<'dropped'> {
  /** The JSON-RPC endpoint, with its key. */
  readonly endpoint: string
  /** Seconds that the chain's clock is ahead. */
  skew: number
  /** Calls a second beyond which it answers 429, and how often it has. */
  rateLimit: number
  refused: number
  readonly shards: Shards
  fund(address: string, nanotons: bigint, bounce?: boolean): Promise<void>
  /** Changes a balance without a transaction, as nothing on the real chain can. */
  setBalance(address: string, nanotons: bigint): Promise<void>
  balanceOf(address: string): Promise<bigint>
  deployJetton(): Promise<Jetton>
}

const refusal = (code: number, error: string): Refusal =>
  new Refusal(code, { ok: false, error, code })
const toBase64 = (cell: Cell | null | undefined): string => cell?.toBoc().toString('base64') ?? ''

function addressIn({ address }: Params): Address {
  try {
    return Address.parse(address as string)
  } catch {
    throw refusal(416, 'Incorrect address')
  }
}

function toItem([kind, value]: [string, string]): TupleItem {
  if (kind === 'num') return { type: 'int', value: BigInt(value) }
  if (kind === 'tvm.Slice') return { type: 'slice', cell: Cell.fromBase64(value) }
  throw refusal(422, `Unsupported stack entry ${kind}`)
}

/** toncenter gives a slice as a cell. */
function fromItem(item: TupleItem): unknown {
  if (item.type === 'int')
    return [
      'num',
      `${item.value < 0n ? '-' : ''}0x${(item.value < 0n ? -item.value : item.value).toString(16)}`,
    ]
  return 'cell' in item ? ['cell', { bytes: toBase64(item.cell) }] : ['list', { elements: [] }]
}

function showTransaction(transaction: Transaction): object {
  const { raw, now: utime, lt, totalFees } = transaction
  return {
    data: toBase64(raw),
    utime,
    transaction_id: { lt: `${lt}`, hash: transaction.hash().toString('base64') },
    ...{ fee: `${totalFees.coins}`, storage_fee: '0', other_fee: '0', out_msgs: [] },
  }
}

/**
 * Starts a stand-in for toncenter's testnet. A `dropped` message is taken, and never runs. Its
 * clock cannot go back, so a chain in the past needs its `skew` from the start.
 */
export async function startToncenter(skew = 0): Promise<Toncenter> {
  const chain = await Blockchain.create()
  const history: Transaction[] = []
  const shards = new Shards()
  let turn: Promise<unknown> = Promise.resolve()
  const now = (): number => Math.floor(Date.now() / 1000) + center.skew
  const block = (): object => ({
    '@type': 'ton.blockIdExt',
    ...{
      workchain: -1,
      shard: '-9223372036854775808',
      seqno: shards.last,
      root_hash: '',
      file_hash: '',
    },
  })

  /** One thing at a time, so that nobody sees half of a block. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = turn.then(() => {
      chain.now = now()
      return work()
    })
    turn = result.catch(() => {})
    return result
  }
  const commit = (work: () => Promise<{ transactions: Transaction[] }>): Promise<void> =>
    work().then(({ transactions }) => {
      history.push(...transactions)
      shards.add(transactions)
    })
  function known<Found>(found: Found | undefined): Found {
    if (found) return found
    throw refusal(500, 'LITE_SERVER_NOTREADY: cannot find block')
  }

  const methods: Record<string, (params: Params, isDropped: boolean) => Promise<unknown>> = {
    getMasterchainInfo: async () => ({
      state_root_hash: '',
      last: block(),
      init: { ...block(), seqno: 0, root_hash: testnetState },
    }),

    shards: async ({ seqno }) => ({ shards: known(shards.topsAt(seqno as number)) }),
    getBlockHeader: async (params) => ({ prev_blocks: known(shards.find(params)).previous }),
    async getBlockTransactions({ count = 40, ...params }) {
      const { transactions } = known(shards.find(params))
      const listed = transactions.slice(0, Number(count)).map((each) => ({
        '@type': 'blocks.shortTxId',
        account: `0:${each.address.toString(16).padStart(64, '0')}`,
        lt: `${each.lt}`,
        hash: each.hash().toString('base64'),
      }))
      return { incomplete: listed.length < transactions.length, transactions: listed }
    },
    async getAddressInformation(params) {
      const {
        balance,
        accountState: state,
        lastTransactionLt,
        lastTransactionHash,
      } = await chain.getContract(addressIn(params))
      const deployed = state?.type === 'active' ? state.state : undefined
      const hash = Buffer.from(lastTransactionHash.toString(16).padStart(64, '0'), 'hex').toString(
        'base64',
      )
      return {
        balance: `${balance}`,
        state: deployed ? 'active' : 'uninitialized',
        ...{ code: toBase64(deployed?.code), data: toBase64(deployed?.data) },
        last_transaction_id: {
          '@type': 'internal.transactionId',
          lt: `${lastTransactionLt}`,
          hash,
        },
        ...{ block_id: block(), sync_utime: now() },
      }
    },

    async getTransactions(params) {
      const account = BigInt(`0x${addressIn(params).hash.toString('hex')}`)
      const { limit = 10, lt, hash, to_lt: after = 0 } = params
      if (Number(limit) > 100 || (lt === undefined) !== (hash === undefined))
        throw refusal(422, 'limit is at most 100, and lt goes with hash')
      const own = history.filter(({ address }) => address === account).reverse()
      const isFirst = (each: Transaction): boolean =>
        `${each.lt}` === `${lt}` && each.hash().toString('hex') === hash
      const start = lt === undefined ? 0 : own.findIndex(isFirst)
      if (start < 0) throw refusal(500, 'LITE_SERVER_UNKNOWN: cannot locate transaction')
      const page = own.slice(start, start + Number(limit))
      return page.filter((each) => each.lt > BigInt(after as string)).map(showTransaction)
    },

    async runGetMethod(params) {
      const address = addressIn(params)
      if ((await chain.getContract(address)).accountState?.type !== 'active')
        return { gas_used: 0, exit_code: -13, stack: [['num', '0x1']] }
      try {
        const given = (params.stack as [string, string][]).map(toItem)
        const { stack } = await chain.runGetMethod(address, params.method as string, given)
        return { gas_used: 1, exit_code: 0, stack: stack.map(fromItem) }
      } catch (error) {
        if (!(error instanceof GetMethodError)) throw error
        return { gas_used: 1, exit_code: error.exitCode, stack: [['num', '0x0']] }
      }
    },

    async sendBoc({ boc }, isDropped) {
      const message = loadMessage(Cell.fromBase64(boc as string).beginParse())
      if (message.info.type !== 'external-in') throw refusal(500, 'This is no external message')
      if (!isDropped)
        await commit(() => chain.sendMessage(message)).catch(() => {
          throw refusal(500, 'LITE_SERVER_UNKNOWN: cannot apply external message to current state')
        })
      return { '@type': 'ok' }
    },
  }

  const throttled = new Refusal(429, { ok: false, result: 'Ratelimit exceed', code: 429 })
  const standIn = await startStandIn<'dropped'>({
    operationOf: ({ body }) => /"method":"(\w+)"/.exec(body)?.[1] ?? '',
    throttled,
    broken: new Refusal(504, { ok: false, error: 'Lite Server Timeout', code: 504 }),
    async answer({ path, body, headers }: Incoming, fault) {
      const { pathname, searchParams } = new URL(path, 'http://toncenter')
      if (pathname !== '/api/v2/jsonRPC') throw refusal(404, 'Not Found')
      if ((searchParams.get('api_key') ?? headers['x-api-key']) !== 'secret-key')
        throw refusal(401, 'API key does not exist')
      if (standIn.calls.filter(({ at }) => at > Date.now() - 1000).length > center.rateLimit) {
        center.refused++
        throw throttled
      }
      const { id, method, params } = JSON.parse(body)
      const run = methods[method]
      if (!run || Array.isArray(params))
        throw refusal(422, 'Unknown method, or params is not an object')
      return {
        ok: true,
        id,
        jsonrpc: '2.0',
        result: await inTurn(() => run(params, fault === 'dropped')),
      }
    },
  })

  chain.now = Math.floor(Date.now() / 1000) + skew
  const treasury = await chain.treasury('treasury')
  const center: Toncenter = {
    ...standIn,
    endpoint: `${standIn.url}/api/v2/jsonRPC?api_key=secret-key`,
    skew,
    rateLimit: Number.POSITIVE_INFINITY,
    refused: 0,
    shards,
    fund: (address, value, bounce = false) =>
      inTurn(() =>
        commit(() =>
          treasury.send({
            to: Address.parse(address),
            value,
            bounce,
            body: beginCell().endCell(),
          }),
        ),
      ),
    setBalance: (address, value) =>
      inTurn(async () => {
        ;(await chain.getContract(Address.parse(address))).balance = value
      }),
    balanceOf: (address) =>
      inTurn(async () => (await chain.getContract(Address.parse(address))).balance),
    deployJetton: () => deployJetton(chain, treasury.getSender(), inTurn, commit),
  }
  return center
}
