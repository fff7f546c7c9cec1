import type { RequestRow } from '@keyward/signer'
import { coalesce, KeywardError } from '@keyward/store'
import type { Sender } from '../queue/driver.ts'
import { askerOf } from '../queue/obstacle.ts'

type Newcomer = Pick<RequestRow, 'walletId' | 'chain' | 'credentialId' | 'params'>
type Load = { count: number; bytes: number }
type Share = Load & Pick<RequestRow, 'walletId' | 'chain' | 'credentialId'>

/** What each newcomer's queue holds, by credential, with the newcomers up to and including it. */
const sharesOf = coalesce(async (db, newcomers: Newcomer[]) => {
  const shares: Share[] = [
    ...(await db.$client<Share[]>`
      select wallet_id as "walletId", chain, credential_id as "credentialId",
        count(*)::integer, sum(octet_length(params))::float8 as bytes
      from requests
      where wallet_id = any (${[...new Set(newcomers.map(({ walletId }) => walletId))]})
        and status in ('queued', 'submitted') and sending is not null
      group by 1, 2, 3`),
  ]
  return newcomers.map(({ walletId, chain, credentialId, params }) => {
    shares.push({ walletId, chain, credentialId, count: 1, bytes: Buffer.byteLength(params) })
    return shares.filter((share) => share.walletId === walletId && share.chain === chain)
  })
})

function sumOf(shares: readonly Load[]): Load {
  const total = (field: keyof Load): number => shares.reduce((sum, each) => sum + each[field], 0)
  return { count: total('count'), bytes: total('bytes') }
}

/** Refuses a send that its queue has no room for. One asker may fill half of a queue. */
export async function checkCapacity({ db, nodes }: Sender, newcomer: Newcomer): Promise<void> {
  const { maxQueued, maxQueuedBytes } = nodes.settingsOf(newcomer.chain)
  const shares = await sharesOf(db, newcomer)
  const own = shares.filter((share) => askerOf(share) === askerOf(newcomer))
  const limits = [
    ['One credential may have', sumOf(own), 2],
    ["A wallet's queue may have", sumOf(shares), 1],
  ] as const
  for (const [rule, { count, bytes }, divisor] of limits) {
    const [most, mostBytes] = [Math.ceil(maxQueued / divisor), Math.ceil(maxQueuedBytes / divisor)]
    if (count <= most && bytes <= mostBytes) continue
    const limit = count > most ? `${most} open sends` : `${mostBytes} bytes of open sends`
    const message = `${rule} ${limit} on one chain; wait for some to end, or cancel them`
    throw new KeywardError('queue_full', message, { retryAfter: 5 })
  }
}
