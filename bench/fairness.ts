import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { poster, type Reply, runKeyward, startChain, startKms } from '@keyward/sandbox'
import { type Address, parseEther, toHex } from 'viem'
import { type Running, withKeyward } from './keyward.ts'
import { median } from './load.ts'
import { startProxy } from './proxy.ts'

const [hangingQueues, unfundedWallets] = [400, 2500]
/** The most that a healthy send may take beside any of them, as a multiple of its calm time. */
const target = 3
/** The sends of one measurement. They overlap if they are slow, which keeps a bad run short. */
const samples = 7
/** No multiple of a polling interval, so the sends meet the loops at different points. */
const spacingMilliseconds = 630
/** A send is given up on after so long, and its time is then a lower bound. */
const patienceSeconds = 30
/** How long the load stands before the first healthy send, and how long node calls are counted. */
const [settleSeconds, countSeconds] = [3, 10]

type Chain = Awaited<ReturnType<typeof startChain>>
type Kms = Awaited<ReturnType<typeof startKms>>

interface Tenant {
  readonly id: string
  readonly policyIds: readonly string[]
  post(path: string, body: unknown): Promise<Reply>
  call(method: 'GET' | 'PATCH', path: string, body?: unknown): Promise<Reply>
}

/** A wallet, with the chain that it sends on. */
interface Sender {
  readonly tenant: Tenant
  readonly chain: Chain
  readonly id: string
  readonly address: Address
}

/** The seconds that each healthy send took, calm and under load. Infinity is one given up on. */
interface Comparison {
  readonly calm: readonly number[]
  readonly loaded: readonly number[]
}

const idOf = ({ client }: Chain): string => `eip155:${client.chain.id}`

async function newTenant({ url, dataDir }: Running, name: string): Promise<Tenant> {
  const command = runKeyward(['tenants', 'create', name, '--json'], { KEYWARD_DATA_DIR: dataDir })
  if ((await command.exited) !== 0) throw new Error(command.stderr())
  const { id, adminKey }: Record<'id' | 'adminKey', string> = JSON.parse(command.stdout())
  const post = poster(url, adminKey)
  const policy = await post('/v1/policies', { rules: [{ effect: 'allow' }] })
  return {
    id,
    policyIds: [policy.id],
    post,
    async call(method, path, body) {
      const response = await fetch(url + path, {
        method,
        headers: { authorization: `Bearer ${adminKey}` },
        body: body === undefined ? null : JSON.stringify(body),
      })
      const reply = (await response.json()) as Reply
      if (!response.ok) throw new Error(`${method} ${path}: ${reply.detail}`)
      return reply
    },
  }
}

/** Works through a list, by default from so many callers that busy queues do not crowd them out. */
async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  width = 400,
): Promise<Result[]> {
  const results: Result[] = []
  const left = items.entries()
  const callers = Array.from({ length: width }, async () => {
    for (const [index, item] of left) results[index] = await work(item)
  })
  await Promise.all(callers)
  return results
}

interface Crowd {
  readonly count?: number
  readonly isFunded?: boolean
  /** Holds the keys, in place of the `local` provider. */
  readonly kms?: Kms
}

function newSenders(tenant: Tenant, chain: Chain, crowd: Crowd = {}): Promise<Sender[]> {
  const { count = samples, isFunded = true, kms } = crowd
  const fields = { type: 'evm', policyIds: tenant.policyIds }
  // KMS keys are adopted, since Keyward creates only four a second.
  const adopt = ({ account }: Kms): Promise<Reply> => {
    const Tags = [{ TagKey: 'keyward:tenant', TagValue: tenant.id }]
    const { Arn } = account.create({ KeySpec: 'ECC_SECG_P256K1', KeyUsage: 'SIGN_VERIFY', Tags })
    return tenant.post('/v1/wallets/import', { ...fields, keyArn: Arn })
  }
  const create = async (): Promise<Sender> => {
    const wallet = await (kms ? adopt(kms) : tenant.post('/v1/wallets', fields))
    const address = wallet.address as Address
    if (isFunded) await chain.client.setBalance({ address, value: parseEther('1') })
    return { tenant, chain, id: wallet.id, address }
  }
  return mapConcurrently(Array.from({ length: count }), create, 16)
}

function submit({ tenant, chain, id }: Sender, to: Address, value: number): Promise<Reply> {
  const params = [{ to, value }]
  const send = { chain: idOf(chain), method: 'eth_sendTransaction', params }
  return tenant.post(`/v1/wallets/${id}/requests`, send)
}

const newAddress = (): Address => toHex(randomBytes(20))

/** Gives each wallet a send, and holds all of them back until `breakDown` has been called. */
async function queueBehind(senders: readonly Sender[], breakDown: () => void): Promise<void> {
  const setPaused = ({ tenant, chain, id }: Sender, paused: boolean): Promise<Reply> =>
    tenant.call('PATCH', `/v1/wallets/${id}/queues/${idOf(chain)}`, { paused })
  await mapConcurrently(senders, async (sender) => {
    await setPaused(sender, true)
    await submit(sender, newAddress(), 1)
  })
  breakDown()
  await mapConcurrently(senders, (sender) => setPaused(sender, false))
}

/** The seconds from submitting a transfer until the API shows it completed. */
async function timeSend(sender: Sender): Promise<number> {
  const to = newAddress()
  const start = performance.now()
  const elapsed = (): number => performance.now() - start
  let request = await submit(sender, to, 1)
  while (request.status !== 'completed') {
    if (!['queued', 'submitted'].includes(request.status))
      throw new Error(`A healthy send ended as ${request.status}`)
    if (elapsed() > patienceSeconds * 1000) return Number.POSITIVE_INFINITY
    // `?wait` looks only every 250 ms, which is too coarse beside a calm send.
    await sleep(Math.max(20, elapsed() / 30))
    request = await sender.tenant.call('GET', `/v1/requests/${request.id}`)
  }
  const seconds = elapsed() / 1000
  if ((await sender.chain.client.getBalance({ address: to })) !== 1n)
    throw new Error(`${to} was not paid once`)
  return seconds
}

/** Times one send of each wallet. */
function timeSends(senders: readonly Sender[]): Promise<number[]> {
  return Promise.all(
    senders.map((sender, index) => sleep(index * spacingMilliseconds).then(() => timeSend(sender))),
  )
}

/** The same on an idle Keyward, once each wallet has sent and the code is warm. */
async function timeCalm(senders: readonly Sender[]): Promise<number[]> {
  await Promise.all(senders.map(timeSend))
  return timeSends(senders)
}

async function besideHangingNode(): Promise<Comparison> {
  const [good, bad] = await Promise.all([startChain(901), startChain(902)])
  const node = await startProxy(bad)
  const chains = { [idOf(good)]: { rpc: [good.url] }, [idOf(bad)]: { rpc: [node.url] } }
  const work = async (keyward: Running): Promise<Comparison> => {
    try {
      const healthy = await newSenders(await newTenant(keyward, 'healthy'), good)
      const calm = await timeCalm(healthy)
      const stuck = await newSenders(await newTenant(keyward, 'stuck'), bad, {
        count: hangingQueues,
      })
      await queueBehind(stuck, () => {
        node.calls.length = 0
        node.isHanging = true
      })
      await sleep(settleSeconds * 1000)
      if (node.calls.length === 0) throw new Error('No queue has called the hanging node')
      return { calm, loaded: await timeSends(healthy) }
    } finally {
      // Before Keyward stops, which would wait for the calls that hang.
      node.stop()
    }
  }
  return withKeyward(work, { KEYWARD_CHAINS: JSON.stringify(chains) }).finally(() =>
    Promise.all([good.stop(), bad.stop()]),
  )
}

interface Unfunded {
  readonly otherTenant: Comparison
  readonly sameTenant: Comparison
  readonly callsPerSecond: number
}

async function besideUnfundedWallets(): Promise<Unfunded> {
  const chain = await startChain(901)
  const node = await startProxy(chain)
  const chains = { [idOf(chain)]: { rpc: [node.url] } }
  const work = async (keyward: Running): Promise<Unfunded> => {
    const tenant = await newTenant(keyward, 'stuck')
    const inOther = await newSenders(await newTenant(keyward, 'healthy'), chain)
    const inSame = await newSenders(tenant, chain)
    const calm = await timeCalm(inOther)
    await Promise.all(inSame.map(timeSend))
    const stuck = await newSenders(tenant, chain, { count: unfundedWallets, isFunded: false })
    // Without value, so that gas is all that they lack.
    await mapConcurrently(stuck, (sender) => submit(sender, newAddress(), 0))
    await sleep(settleSeconds * 1000)
    const [other, same] = await Promise.all([
      timeSends(inOther),
      sleep(spacingMilliseconds / 2).then(() => timeSends(inSame)),
    ])
    node.calls.length = 0
    await sleep(countSeconds * 1000)
    return {
      otherTenant: { calm, loaded: other },
      sameTenant: { calm, loaded: same },
      callsPerSecond: node.calls.length / countSeconds,
    }
  }
  return withKeyward(work, { KEYWARD_CHAINS: JSON.stringify(chains) }).finally(() =>
    Promise.all([node.stop(), chain.stop()]),
  )
}

async function besideHangingKms(): Promise<Comparison> {
  const [chain, kms] = await Promise.all([startChain(901), startKms()])
  const work = async (keyward: Running): Promise<Comparison> => {
    try {
      const healthy = await newSenders(await newTenant(keyward, 'healthy'), chain)
      const calm = await timeCalm(healthy)
      const stuck = await newSenders(await newTenant(keyward, 'stuck'), chain, {
        count: hangingQueues,
        kms,
      })
      await queueBehind(stuck, () => kms.fail('Sign', 'hang', Number.POSITIVE_INFINITY))
      await sleep(settleSeconds * 1000)
      if (!kms.calls.some(({ operation }) => operation === 'Sign'))
        throw new Error('No queue has called the hanging KMS')
      return { calm, loaded: await timeSends(healthy) }
    } finally {
      // Before Keyward stops, which would wait for the calls that hang.
      await kms.stop()
    }
  }
  return withKeyward(work, {
    ...kms.variables,
    KEYWARD_PROVIDERS: 'local,kms',
    KEYWARD_CHAINS: JSON.stringify({ [idOf(chain)]: { rpc: [chain.url] } }),
  }).finally(chain.stop)
}

/** A median is compared with the calm median, and the slowest send with the slowest calm one. */
function rowOf({ calm, loaded }: Comparison): Record<string, string | number> {
  const show = (seconds: number, unit = 1): string | number =>
    Number.isFinite(seconds)
      ? Number((seconds / unit).toFixed(2))
      : `> ${Math.floor(patienceSeconds / unit)}`
  const [calmSlowest, slowest] = [Math.max(...calm), Math.max(...loaded)]
  if (!Number.isFinite(calmSlowest)) throw new Error('A send did not complete on a calm Keyward')
  const isMet = median(loaded) <= target * median(calm) && slowest <= target * calmSlowest
  return {
    'calm median': show(median(calm)),
    median: show(median(loaded)),
    ratio: show(median(loaded), median(calm)),
    'calm slowest': show(calmSlowest),
    slowest: show(slowest),
    'slowest ratio': show(slowest, calmSlowest),
    [`at most ${target}`]: isMet ? 'yes' : 'no',
  }
}

/** The time of a healthy send beside queues that cannot move, each kind on a Keyward of its own. */
export async function benchFairness(): Promise<void> {
  const node = await besideHangingNode()
  const { otherTenant, sameTenant, callsPerSecond } = await besideUnfundedWallets()
  const kms = await besideHangingKms()
  console.log(
    `\nSeconds from submitting a healthy send until it is completed, of ${samples} sends:`,
  )
  console.table({
    [`${hangingQueues} queues on a hanging node`]: rowOf(node),
    [`${unfundedWallets} unfunded, other tenant`]: rowOf(otherTenant),
    [`${unfundedWallets} unfunded, same tenant`]: rowOf(sameTenant),
    [`${hangingQueues} queues on a hanging KMS`]: rowOf(kms),
  })
  const perWallet = (callsPerSecond / unfundedWallets).toFixed(3)
  console.log(
    `The unfunded wallets make ${callsPerSecond} node calls a second, or ${perWallet} each.`,
  )
}
