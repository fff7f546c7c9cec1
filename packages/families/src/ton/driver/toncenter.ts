import { isObject } from '@keyward/chains'
import { type Delivery, deliveryOf, type Network, type Sender } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { z } from 'zod'
import type { Jettons } from '../parse/jetton.ts'
import {
  addressInBoc,
  addressToBoc,
  readTransaction,
  seqnoIn,
  type WalletTransaction,
} from '../parse/wallet.ts'

/* What Keyward asks of toncenter's API, version 2. */

const amount = z.union([z.string().regex(/^-?\d+$/), z.int()]).transform(BigInt)
const accountSchema = z.object({
  balance: amount,
  state: z.string(),
  data: z.string(),
  last_transaction_id: z.object({ lt: amount, hash: z.string() }),
  block_id: z.object({ seqno: z.int() }),
  sync_utime: z.number(),
})
const transactionsSchema = z.array(z.object({ data: z.string() }))
const getterSchema = z.object({ exit_code: z.int(), stack: z.array(z.array(z.unknown())) })

/** Any contract as one block shows it. */
export interface State {
  readonly balance: bigint
  readonly isDeployed: boolean
  readonly data: string
  readonly last: { lt: bigint; hash: string }
  readonly block: number
  /** That block's time, in Unix seconds. */
  readonly time: number
}

/** A wallet as one block shows it. */
export interface Account extends State {
  readonly seqno: number
}

const nonsense = (chain: string, method: string): KeywardError =>
  new KeywardError('unavailable', `A node of ${chain} gave a malformed answer to ${method}`)

/** Makes a call, and checks the shape of its answer. */
export async function ask<Result>(
  { nodes }: Network,
  chain: string,
  method: string,
  params: object,
  schema: z.ZodType<Result>,
): Promise<Result> {
  nodes.settingsOf(chain)
  const { data } = schema.safeParse(await nodes.readNamed(chain, method, params))
  if (data === undefined) throw nonsense(chain, method)
  return data
}

/** Reads a wallet. Its seqno comes from the same state as its last transaction and the time. */
export async function readAccount(
  network: Network,
  chain: string,
  address: string,
): Promise<Account> {
  const state = await readState(network, chain, address)
  const seqno = state.isDeployed ? seqnoIn(state.data) : 0
  if (seqno === undefined) throw nonsense(chain, 'getAddressInformation')
  return { ...state, seqno }
}

/** Reads a contract, which need not be deployed. */
export async function readState(network: Network, chain: string, address: string): Promise<State> {
  const found = await ask(network, chain, 'getAddressInformation', { address }, accountSchema)
  const { lt, hash } = found.last_transaction_id
  return {
    balance: found.balance > 0n ? found.balance : 0n,
    isDeployed: found.state === 'active',
    data: found.data,
    last: { lt, hash: Buffer.from(hash, 'base64').toString('hex') },
    block: found.block_id.seqno,
    time: found.sync_utime,
  }
}

/**
 * A wallet's transactions after the logical time `afterLt`, the latest first. Each names the one
 * before, so a node cannot leave one out.
 */
export async function* transactionsOf(
  network: Network,
  { chain, address }: { chain: string; address: string },
  last: Account['last'],
  afterLt: string,
): AsyncGenerator<WalletTransaction> {
  const method = 'getTransactions'
  for (let next = last; next.lt > BigInt(afterLt); ) {
    const params = {
      address,
      limit: 20,
      lt: `${next.lt}`,
      hash: next.hash,
      to_lt: afterLt,
      archival: true,
    }
    const page = await ask(network, chain, method, params, transactionsSchema)
    if (page.length === 0) throw nonsense(chain, method)
    for (const { data } of page) {
      const transaction = readTransaction(data)
      if (transaction?.hash !== next.hash) throw nonsense(chain, method)
      yield transaction
      next = transaction.previous
    }
  }
}

/** Finds the transaction that an external message caused. Nothing is a proof that there is none. */
export async function findTransaction(
  sender: Sender,
  place: { chain: string; address: string },
  last: Account['last'],
  { hash, afterLt }: { hash: string; afterLt: string },
): Promise<WalletTransaction | undefined> {
  for await (const transaction of transactionsOf(sender, place, last, afterLt))
    if (transaction.cause === hash) return transaction
  return undefined
}

/** Hands a message to a node. That it took it promises nothing. */
export function sendExternal({ nodes }: Network, chain: string, boc: string): Promise<Delivery> {
  return deliveryOf(nodes.consult(chain, 'sendBoc', { boc }), () => 'unknown')
}

/** Asks one chain about jettons. */
export function jettonsOn(network: Network, chain: string): Jettons {
  /** The values that a get-method returns; none if the contract lacks it, or does not exist. */
  const get = async (address: string, method: string, ...stack: unknown[]): Promise<unknown[]> => {
    const reply = await ask(
      network,
      chain,
      'runGetMethod',
      { address, method, stack },
      getterSchema,
    )
    return reply.exit_code === 0 || reply.exit_code === 1
      ? reply.stack.map(([, value]) => value)
      : []
  }
  const addressIn = (value: unknown): string | undefined =>
    isObject(value) && typeof value.bytes === 'string' ? addressInBoc(value.bytes) : undefined
  return {
    async walletOf(master, owner) {
      const name = `jetton wallet ${chain} ${master} ${owner}`
      const finding = network.nodes.shared(name, network.clock.now() - 600_000, async () =>
        addressIn((await get(master, 'get_wallet_address', ['tvm.Slice', addressToBoc(owner)]))[0]),
      )
      // The master may yet be deployed.
      if (!(await finding)) network.nodes.forget(name, finding)
      return finding
    },
    async claimOf(address) {
      const [balance, ...others] = await get(address, 'get_wallet_data')
      const [owner, master] = others.map(addressIn)
      const isAmount = typeof balance === 'string' && /^(0x[\da-f]+|\d+)$/i.test(balance)
      return isAmount && owner && master ? { owner, master, balance: BigInt(balance) } : undefined
    },
  }
}
