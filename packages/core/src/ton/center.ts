import { isObject, type Jettons, ton } from '@keyward/chains'
import { LRUCache } from 'lru-cache'
import { z } from 'zod'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { type Delivery, deliveryOf } from '../node/broadcast.ts'
import type { Nodes } from '../node/nodes.ts'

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

/** A wallet as one block shows it. */
export interface Account {
  readonly balance: bigint
  readonly isDeployed: boolean
  readonly seqno: number
  readonly last: { lt: bigint; hash: string }
  readonly block: number
  /** That block's time, in Unix seconds. */
  readonly time: number
}

const nonsense = (chain: string, method: string): KeywardError =>
  new KeywardError('unavailable', `A node of ${chain} gave a malformed answer to ${method}`)

async function ask<Result>(
  { nodes }: Core,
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
export async function readAccount(core: Core, chain: string, address: string): Promise<Account> {
  const method = 'getAddressInformation'
  const found = await ask(core, chain, method, { address }, accountSchema)
  const isDeployed = found.state === 'active'
  const seqno = isDeployed ? ton.seqnoIn(found.data) : 0
  if (seqno === undefined) throw nonsense(chain, method)
  const { lt, hash } = found.last_transaction_id
  return {
    balance: found.balance > 0n ? found.balance : 0n,
    isDeployed,
    seqno,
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
  core: Core,
  { chain, address }: { chain: string; address: string },
  last: Account['last'],
  afterLt: string,
): AsyncGenerator<ton.WalletTransaction> {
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
    const page = await ask(core, chain, method, params, transactionsSchema)
    if (page.length === 0) throw nonsense(chain, method)
    for (const { data } of page) {
      const transaction = ton.readTransaction(data)
      if (transaction?.hash !== next.hash) throw nonsense(chain, method)
      yield transaction
      next = transaction.previous
    }
  }
}

/** Finds the transaction that an external message caused. Nothing is a proof that there is none. */
export async function findTransaction(
  core: Core,
  place: { chain: string; address: string },
  last: Account['last'],
  { hash, afterLt }: { hash: string; afterLt: string },
): Promise<ton.WalletTransaction | undefined> {
  for await (const transaction of transactionsOf(core, place, last, afterLt))
    if (transaction.cause === hash) return transaction
  return undefined
}

/** Hands a message to a node. That it took it promises nothing. */
export function sendExternal({ nodes }: Core, chain: string, boc: string): Promise<Delivery> {
  return deliveryOf(nodes.consult(chain, 'sendBoc', { boc }), () => 'unknown')
}

const knownWallets = new WeakMap<Nodes, LRUCache<string, string>>()

/** Asks one chain about jettons. */
export function jettonsOn(core: Core, chain: string): Jettons {
  const known = knownWallets.get(core.nodes) ?? new LRUCache({ max: 10_000, ttl: 600_000 })
  knownWallets.set(core.nodes, known)
  /** The values that a get-method returns; none if the contract lacks it, or does not exist. */
  const get = async (address: string, method: string, ...stack: unknown[]): Promise<unknown[]> => {
    const reply = await ask(core, chain, 'runGetMethod', { address, method, stack }, getterSchema)
    return reply.exit_code === 0 || reply.exit_code === 1
      ? reply.stack.map(([, value]) => value)
      : []
  }
  const addressIn = (value: unknown): string | undefined =>
    isObject(value) && typeof value.bytes === 'string' ? ton.addressInBoc(value.bytes) : undefined
  return {
    async walletOf(master, owner) {
      const key = [chain, master, owner].join()
      const address =
        known.get(key) ??
        addressIn(
          (await get(master, 'get_wallet_address', ['tvm.Slice', ton.addressToBoc(owner)]))[0],
        )
      if (!known.has(key)) known.set(key, address)
      return address
    },
    async claimOf(address) {
      const [balance, ...others] = await get(address, 'get_wallet_data')
      const [owner, master] = others.map(addressIn)
      const isAmount = typeof balance === 'string' && /^(0x[\da-f]+|\d+)$/i.test(balance)
      return isAmount && owner && master ? { owner, master, balance: BigInt(balance) } : undefined
    },
  }
}
