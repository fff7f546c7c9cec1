import { runKeyward } from '@keyward/sandbox'
import { erc20Abi } from 'viem'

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

async function dumpOf({ query }) {
  const tables = await query(`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema')`)
  const dump = {}
  for (const { name } of tables) {
    const rows = await query(`select to_jsonb(entry)::text as text from ${name} entry`)
    dump[`the table ${name}`] = rows.map(({ text }) => text).join('\n')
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
  const filter = { address: usdc.address, abi: erc20Abi, eventName: 'Transfer', fromBlock: 0n }
  const transfers = (await client.getContractEvents(filter)).map(({ args, transactionHash }) => ({
    from: args.from.toLowerCase(),
    to: args.to.toLowerCase(),
    amount: Number(args.value),
    hash: transactionHash,
  }))
  return { mined, transfers }
}

/** Collects what the chain, the database, the provider and the clients know, as plain data. */
export async function gather(world, run) {
  const { wallets, orders, rounds, secrets, approved, sightings, signings } = run
  const { database, fleet, kms, env } = world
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
    ...(await readChain(world, wallets)),
    usdc: world.usdc.address.toLowerCase(),
    orders: orders.map(({ bill, ...order }) => ({ ...order, payee: bill?.merchant ?? order.mark })),
    faults: rounds.flatMap(({ fault }) => fault ?? []),
    open: await openWork(database),
    requests: await database.query('select * from requests'),
    transactions: await database.query('select * from transactions'),
    payments: await database.query('select * from payments'),
    events: await database.query('select type, subject_id from events'),
    accounts: await database.query('select * from budget_accounts'),
    audit: { code: await audit.exited, output: audit.stdout() + audit.stderr() },
    texts: {
      ...(await dumpOf(database)),
      "Keyward's logs": fleet.logs(),
      "Postgres's log": database.log(),
    },
    starts: fleet.starts(),
    crashes: [...fleet.crashes],
  }
}
