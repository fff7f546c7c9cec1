import { setTimeout as sleep } from 'node:timers/promises'
import { runKeyward } from '@keyward/sandbox'
import { erc20Abi } from 'viem'
import { chain, confirmations, patience } from './plan.ts'

/** Whatever has not reached an end state. */
export function openWork({ query }) {
  return query(`
    select id, status from requests where status in ('pending_approval', 'queued', 'submitted')
    union all
    select id, status from payments
    where status not in ('succeeded', 'failed', 'denied', 'expired', 'cancelled')
    union all
    select connection_id, 'unanswered' from connection_calls`)
}

/** The stored nonces that the chain has not used. A deep reorg leaves some of ended requests. */
export async function undoneWork({ anvil, database }, wallets) {
  const undone = wallets.map(async ({ id, address }) =>
    database.query(
      `select distinct request_id as id, 'off the chain' as status from transactions
      where starts_with(queue_id, $1) and nonce >= $2`,
      [id, await anvil.client.getTransactionCount({ address })],
    ),
  )
  return (await Promise.all(undone)).flat()
}

/** Waits until the ledger has read and reconciled all that is mined by now. */
export async function untilBooked({ anvil, database }) {
  const block = Number(await anvil.client.getBlockNumber()) + 1
  await anvil.client.mine({ blocks: confirmations })
  const isThere = `select from watchers
    where (block ->> 'number')::bigint >= $1 and round_at >= synced_at`
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(100))
    if ((await database.query(isThere, [block])).length > 0) return
}

/** The text of every table, by its name after `label`. */
export async function dumpOf({ query }, label = 'the table') {
  const tables = await query(`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema')`)
  const dump = {}
  for (const { name } of tables) {
    const rows = await query(`select to_jsonb(entry)::text as text from ${name} entry`)
    dump[`${label} ${name}`] = rows.map(({ text }) => text).join('\n')
  }
  return dump
}

/** The wallets' mined transactions, and every movement of USDC. */
async function readChain({ anvil: { client }, usdc }, wallets) {
  const mined = []
  for (let blockNumber = await client.getBlockNumber(); blockNumber > 0n; blockNumber--) {
    const { transactions } = await client.getBlock({ blockNumber, includeTransactions: true })
    mined.push(...transactions.filter(({ from }) => wallets.some((each) => each.address === from)))
  }
  for (const transaction of mined) {
    const { gasUsed, effectiveGasPrice } = await client.getTransactionReceipt(transaction)
    transaction.fee = gasUsed * effectiveGasPrice
  }
  const filter = { address: usdc.address, abi: erc20Abi, eventName: 'Transfer', fromBlock: 0n }
  const transfers = (await client.getContractEvents(filter)).map(({ args, transactionHash }) => ({
    from: args.from.toLowerCase(),
    to: args.to.toLowerCase(),
    amount: Number(args.value),
    hash: transactionHash,
  }))
  const holdings = {}
  for (const { id, address } of wallets)
    holdings[id] = {
      [`${chain}/slip44:60`]: await client.getBalance({ address }),
      [`${chain}/erc20:${usdc.address.toLowerCase()}`]: await usdc.balanceOf(address),
    }
  return { mined, transfers, holdings }
}

/** Collects what the chain, the database, the provider and the clients know, as plain data. */
export async function gather(world, run) {
  const { wallets, orders, faults, secrets, approved, sightings, signings, overdue } = run
  const { texts: lostTexts, ...restored } = run.restored ?? { lost: [], missing: [], settled: [] }
  const { database, fleet, kms, env, reorgs, gaps } = world
  const audit = runKeyward(['audit', 'verify'], env)
  const keys = await database.query('select id, handle::text from wallets')
  const providerCalls = [...signings, ...kms.calls]
    .filter(({ operation }) => operation === 'Sign')
    .map(({ body }) => JSON.parse(body))
    .map(({ KeyId, Message }) => ({
      walletId: keys.find(({ handle }) => handle.includes(KeyId))?.id,
      digest: `0x${Buffer.from(Message, 'base64').toString('hex')}`,
    }))
  return {
    ...{ wallets, secrets, approved, sightings, providerCalls },
    ...{ faults, reorgs, gaps, overdue, restored },
    samples: [...run.samples],
    ...(await readChain(world, wallets)),
    usdc: world.usdc.address.toLowerCase(),
    orders: orders.map(({ bill, ...order }) => ({ ...order, payee: bill?.merchant ?? order.mark })),
    open: [...(await openWork(database)), ...(await undoneWork(world, wallets))],
    queues: await database.query('select id, obstacle from queues'),
    requests: await database.query('select * from requests'),
    transactions: await database.query('select * from transactions'),
    payments: await database.query('select * from payments'),
    events: await database.query('select type, subject_id from events'),
    books: await database.query('select * from transfers'),
    accounts: await database.query('select * from budget_accounts'),
    audit: { code: await audit.exited, output: audit.stdout() + audit.stderr() },
    texts: {
      ...lostTexts,
      ...(await dumpOf(database)),
      "Keyward's logs": fleet.logs(),
      "Postgres's log": database.log(),
    },
    starts: fleet.starts(),
    crashes: [...fleet.crashes],
  }
}
