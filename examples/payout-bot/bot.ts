import { createKeyward, createProvider, isKeywardError, type Schemas } from 'keyward'
import { createPublicClient, custom, encodeFunctionData, erc20Abi, getAddress } from 'viem'
import { type Payout, readPayouts } from './payouts.ts'

/*
 * Pays the rows of a CSV file in a token. It keeps no state: kill it at any point and run it again
 * with the same key, within 30 days, and each row is paid once.
 */
const {
  KEYWARD_URL = 'http://127.0.0.1:8787',
  KEYWARD_API_KEY,
  WALLET,
  CHAIN_ID = '8453',
} = process.env
/** By default, USDC on Base. */
const token = getAddress(process.env.TOKEN ?? '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913')
const [, , file] = process.argv
if (!file || !KEYWARD_API_KEY || !WALLET) {
  console.error('Usage: KEYWARD_API_KEY=… WALLET=wal_… node bot.ts payouts.csv')
  process.exit(2)
}
const walletId = WALLET
const keyward = createKeyward({ url: KEYWARD_URL, apiKey: KEYWARD_API_KEY })

/** Submits a payout. One that an earlier run had refused, as by a full budget, is asked anew. */
async function submit(payout: Payout, lastOld: string, round = 1): Promise<Schemas['Request']> {
  const data = encodeFunctionData({
    abi: erc20Abi,
    functionName: 'transfer',
    args: [payout.to, payout.amount],
  })
  const send = {
    chain: `eip155:${CHAIN_ID}`,
    method: 'eth_sendTransaction',
    params: [{ to: token, data }],
  }
  try {
    return await keyward.submitRequest(walletId, send, { idempotencyKey: `${round} ${payout.id}` })
  } catch (error) {
    if (!isKeywardError(error, 'budget_exceeded', 'policy_denied', 'wallet_frozen', 'would_revert'))
      throw error
    const { requestId } = error.details
    // Ids sort by time.
    if (requestId && requestId <= lastOld) return submit(payout, lastOld, round + 1)
    throw error
  }
}

async function follow({ id }: Payout, request: Schemas['Request']): Promise<boolean> {
  const { status, result, error } = await keyward.waitForRequest(request.id, {
    onStatus(seen) {
      if (seen.status === 'pending_approval') console.log(`${id}: waits for approval of ${seen.id}`)
    },
  })
  console.log(
    `${id}: ${status === 'completed' ? `paid in ${result}` : `not paid: ${error?.message ?? status}`}`,
  )
  return status === 'completed'
}

async function run(path: string): Promise<boolean> {
  const transport = custom(createProvider(keyward, { walletId, chainId: Number(CHAIN_ID) }))
  const decimals = await createPublicClient({ transport }).readContract({
    address: token,
    abi: erc20Abi,
    functionName: 'decimals',
  })
  const payouts = readPayouts(path, decimals)
  const [latest] = (await keyward.listRequests({ walletId, limit: 1 })).data

  const outcomes: Promise<boolean>[] = []
  for (const payout of payouts) {
    const report = (error: Error): boolean => {
      const isRefusal = isKeywardError(error) && error.details.requestId
      const problem = isKeywardError(error, 'idempotency_conflict')
        ? 'it differs from an earlier run; if `keyward requests list` shows that unpaid, use a new id'
        : error.message
      console.log(`${payout.id}: ${isRefusal ? 'not paid' : 'unknown'}: ${problem}`)
      return false
    }
    // In the file's order, and without waiting for one to be mined before the next.
    const submitted = submit(payout, latest?.id ?? '')
    outcomes.push(submitted.then((request) => follow(payout, request)).catch(report))
    await submitted.catch(() => {})
  }
  const watch = setInterval(async () => {
    const queue = await keyward.getQueue(walletId, `eip155:${CHAIN_ID}`).catch(() => undefined)
    for (const { code, cause } of queue?.obstacles ?? [])
      console.log(`The queue is held up (${code}): ${cause}`)
  }, 5000)
  return (await Promise.all(outcomes).finally(() => clearInterval(watch))).every(Boolean)
}

const isAllPaid = await run(file).catch((error: Error & { details?: unknown }) =>
  console.error(typeof error.details === 'string' ? error.details : error.message),
)
process.exitCode = isAllPaid ? 0 : 1
