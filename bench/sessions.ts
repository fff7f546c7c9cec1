import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { openEmbedded } from '@keyward/cli'
import { poster, serveKeyward, startRelay } from '@keyward/sandbox'
import { closeDapp, type Dapp, openDapp } from '@keyward/sandbox/dapp'
import postgres from 'postgres'
import { type Hex, recoverMessageAddress } from 'viem'
import { median, memoryOf, quantile } from './load.ts'

const chainId = 'eip155:8453'
const optionalNamespaces = { eip155: { chains: [chainId], methods: ['personal_sign'], events: [] } }
/** A dapp's client slows with its own sessions, so each has the same few however many there are. */
const perDapp = 20
const dappCount = 100
const requestsPerRound = 1000

interface Session {
  readonly dapp: Dapp
  readonly topic: string
  readonly address: string
}

/** Sends requests one after another, spread over the sessions, and gives each one's milliseconds. */
async function roundTrips(sessions: readonly Session[]): Promise<number[]> {
  const times: number[] = []
  for (let index = 0; index < requestsPerRound; index++) {
    const { dapp, topic, address } = sessions[(index * 7919) % sessions.length] as Session
    const message = `request ${index}`
    const start = performance.now()
    const signature = await dapp.request<Hex>({
      topic,
      chainId,
      request: { method: 'personal_sign', params: [message, address] },
    })
    times.push(performance.now() - start)
    if ((await recoverMessageAddress({ message, signature })) !== address)
      throw new Error('A signature is wrong')
    // Else the dapp's record of its messages would grow, and slow it.
    await dapp.core.relayer.messages.del(topic)
  }
  return times
}

/** A dapp's round trip with 20 sessions on one worker, and with 2,000. */
export async function benchSessions(rounds: number): Promise<void> {
  const relay = await startRelay()
  const dataDir = mkdtempSync(join(tmpdir(), 'keyward-bench-'))
  const adminKey = randomBytes(32).toString('hex')
  const keyward = await serveKeyward({
    ...relay.variables,
    KEYWARD_DATA_DIR: dataDir,
    KEYWARD_ADMIN_KEY: adminKey,
  })
  const sql = postgres((await openEmbedded(dataDir)).url)
  const post = poster(keyward.url, adminKey)
  const sessions: Session[] = []

  async function addDapp(policyIds: string[]): Promise<void> {
    const dapp = await openDapp(relay)
    const { id, address } = await post('/v1/wallets', { type: 'evm', policyIds })
    for (let count = 0; count < perDapp; count++) {
      const { uri, approval } = await dapp.connect({ optionalNamespaces })
      const [{ topic }] = await Promise.all([
        approval(),
        post(`/v1/wallets/${id}/connections`, { uri, autoApprove: true }),
      ])
      sessions.push({ dapp, topic, address })
    }
  }

  async function storedBytes(): Promise<number> {
    await sleep(1000)
    const [row] = await sql`
      select (select sum(length(sealed)) from relay_state)
        + (select coalesce(sum(length(message)), 0) from connection_calls) as bytes`
    return Number(row?.bytes)
  }

  async function measure(): Promise<Record<string, number>> {
    const before = await storedBytes()
    const runs: number[][] = []
    for (let round = 0; round <= rounds; round++) runs.push(await roundTrips(sessions))
    const at = (share: number): number =>
      Number(median(runs.slice(1).map((times) => quantile(times, share))).toFixed(1))
    return {
      'median ms': at(0.5),
      'p99 ms': at(0.99),
      'bytes stored before': before,
      'and after': await storedBytes(),
      'peak MB': memoryOf(keyward.child.pid).peak,
    }
  }

  try {
    const policyIds = [
      (await post('/v1/policies', { rules: [{ effect: 'allow', match: { kinds: ['message'] } }] }))
        .id,
    ]
    await addDapp(policyIds)
    const few = await measure()
    const others = Array.from({ length: dappCount - 1 }).keys()
    await Promise.all(
      Array.from({ length: 8 }, async () => {
        for (const _ of others) await addDapp(policyIds)
      }),
    )
    const many = await measure()
    console.log(
      `\npersonal_sign from dapps, ${(rounds + 1) * requestsPerRound} times at each size:`,
    )
    console.table({ [`${perDapp} sessions`]: few, [`${sessions.length} sessions`]: many })
    if (keyward.stderr()) throw new Error(`Keyward complained:\n${keyward.stderr()}`)
  } finally {
    await Promise.all([sql.end(), ...[...new Set(sessions.map(({ dapp }) => dapp))].map(closeDapp)])
    await Promise.all([keyward.stop(), relay.stop()])
    rmSync(dataDir, { recursive: true, force: true })
  }
}
