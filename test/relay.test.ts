import { once } from 'node:events'
import { createServer, connect as dial } from 'node:net'
import { startSweeper } from '@keyward/jobs'
import { runKeyward, startChain, startRelay } from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import { parseEther, toHex } from 'viem'
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest'
import { connect, eventually, heldOn, local, newDapp, pair, propose } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

/* The API runs in this process. Workers are processes of their own, which things happen to. */

const answerTag = 1109
const bigSendsReviewed = {
  rules: [{ effect: 'review', match: { assets: ['ETH'], minAmount: '100' } }],
}

let anvil
let relay
let keyward
let admin
let sweeper
let workers
/** How many answers the relay has been given, by topic. */
let answers
beforeAll(async () => {
  anvil = await startChain()
})
afterAll(() => anvil.stop())
beforeEach(async () => {
  relay = await startRelay()
  keyward = await openKeyward({
    ...relay.variables,
    WALLETCONNECT_SHARDS: '2',
    KEYWARD_CHAINS: JSON.stringify({ [local]: { rpc: [anvil.url], pollMilliseconds: 50 } }),
  })
  admin = keyward.admin
  sweeper = startSweeper(keyward.core)
  workers = []
  answers = {}
  relay.inspect = countAnswers
})
afterEach(async () => {
  await Promise.all([sweeper.stop(), ...workers.map((worker) => worker.stop('SIGKILL'))])
  await Promise.all([keyward.close(), relay.stop()])
})

function countAnswers(_, { tag, topic }) {
  if (tag === answerTag) answers[topic] = (answers[topic] ?? 0) + 1
  return true
}

async function startWorker(variables = {}) {
  const worker = runKeyward(['relay'], { ...keyward.env, ...variables })
  workers.push(worker)
  await worker.waitFor(/is running/)
  return worker
}

/** Kills a worker, and spares the test the wait for its leases. */
async function kill(worker) {
  await worker.stop('SIGKILL')
  await keyward.sql`update relay_shards set leased_until = now()`
  await keyward.sql`delete from relay_workers`
}

/** Has the relay swallow the first request that fits, and gives when that has happened. */
function swallow(fits) {
  return new Promise((resolve) => {
    relay.inspect = (method, params) => {
      if (!fits(method, params)) return countAnswers(method, params)
      relay.inspect = countAnswers
      resolve()
      return false
    }
  })
}

async function session(policies = [allowAll]) {
  const wallet = await admin.wallet(policies)
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
  return connect(await newDapp(relay), await admin.as('signer'), wallet)
}

/** Starts a payment to a new address. The function that it gives checks that it was made once. */
function pay({ ask }, value = 5n) {
  const to = toHex(crypto.getRandomValues(new Uint8Array(20)))
  const answer = ask({ method: 'eth_sendTransaction', params: [{ to, value: toHex(value) }] })
  return async () => {
    await anvil.client.waitForTransactionReceipt({ hash: await answer })
    await eventually(async () => {
      expect(
        await keyward.sql`select from connection_calls union all select from requests where status = 'queued'`,
      ).toHaveLength(0)
    })
    expect(await keyward.sql`select from requests where params like ${`%${to}%`}`).toHaveLength(1)
    expect(await anvil.client.getBalance({ address: to })).toBe(value)
  }
}

const holders = async () =>
  (await keyward.sql`select worker_id from relay_shards order by id`).map((row) => row.worker_id)

/** A session in each shard. */
async function sessionsInBoth() {
  const sessions = []
  do sessions.push(await session())
  while ((await holders()).length < 2)
  return [sessions[0], sessions.at(-1)]
}

it('a session survives SIGKILL, and what waited or came meanwhile is answered once', async () => {
  const worker = await startWorker()
  const opened = await session([allowAll, bigSendsReviewed])
  const reviewed = pay(opened, 500n)
  const { id } = await heldOn(admin, opened.wallet)
  await kill(worker)
  const meanwhile = pay(opened)
  await admin.must('POST', `/v1/requests/${id}/approve`)
  await startWorker()
  await Promise.all([reviewed(), meanwhile()])
  expect(answers).toEqual({ [opened.topic]: 2 })
})

it('a worker that dies with an approval or an answer on its lips has it said by the next', async () => {
  const wallet = await admin.wallet([allowAll])
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
  const dapp = await newDapp(relay)
  const { uri, outcome } = await propose(dapp)
  const [first, approving] = [
    await startWorker(),
    swallow((method) => method === 'wc_approveSession'),
  ]
  const paired = pair(admin, wallet, { uri, autoApprove: true })
  await approving
  await kill(first)
  const second = await startWorker()
  const { topic } = await outcome
  expect((await paired).status).toBe('active')

  const answering = swallow((_, { tag }) => tag === answerTag)
  const paid = pay({ ask: (request) => dapp.request({ topic, chainId: local, request }) })
  await answering
  await kill(second)
  await startWorker()
  await paid()
})

it('two workers share the shards, and one takes over all when the other dies', async () => {
  const first = await startWorker()
  const sessions = await sessionsInBoth()
  await startWorker()
  await eventually(async () => expect(new Set((await holders()).filter(Boolean)).size).toBe(2))
  for (const { ask, wallet } of sessions)
    expect(verifyMessage('hello', await ask(message()))).toBe(wallet.address)
  await eventually(async () =>
    expect(await keyward.sql`select from connection_calls`).toHaveLength(0),
  )

  await first.stop('SIGKILL')
  await Promise.all(sessions.map((each) => pay(each)()))
  expect(new Set(await holders()).size).toBe(1)
  expect(Object.values(answers)).toEqual([2, 2])
})

it('a worker that wakes up without its lease signs nothing twice, and lets go', async () => {
  const sleeper = await startWorker()
  const opened = await session()
  sleeper.child.kill('SIGSTOP')
  const paid = pay(opened)
  await startWorker()
  await paid()
  sleeper.child.kill('SIGCONT')
  await eventually(() => expect(sleeper.stderr()).toContain('lease'))
  await pay(opened)()
  expect(answers).toEqual({ [opened.topic]: 2 })
})

it('a restart of the relay, and its close code 3000, lose nothing', async () => {
  await startWorker()
  const opened = await session([allowAll, bigSendsReviewed])
  const reviewed = pay(opened, 500n)
  const { id } = await heldOn(admin, opened.wallet)
  await relay.stop()
  await admin.must('POST', `/v1/requests/${id}/approve`)
  await eventually(async () => expect((await admin.request(id)).status).toBe('completed'))
  await relay.start()
  await reviewed()

  const dappId = await opened.dapp.core.crypto.getClientId()
  const own = [...relay.peers].filter(({ clientId }) => clientId !== dappId)
  expect(own).toHaveLength(1)
  own[0].socket.close(3000, 'JWT expired')
  await pay(opened)()
  expect(answers).toEqual({ [opened.topic]: 2 })
})

it('a worker without its database takes nothing from the relay, and answers it all afterwards', async () => {
  const target = new URL(keyward.env.DATABASE_URL)
  const sockets = new Set()
  const proxy = createServer((near) => {
    const far = dial(Number(target.port), target.hostname)
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}))
    near.pipe(far).pipe(near)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  const { port } = proxy.address()
  const cut = () => {
    proxy.close()
    for (const socket of sockets) socket.destroy()
  }
  await startWorker({ DATABASE_URL: Object.assign(new URL(target), { port }).href })
  const opened = await session()

  cut()
  const paid = pay(opened)
  await eventually(() => expect(relay.peers.size).toBe(1))
  expect(answers).toEqual({})
  await once(proxy.listen(port, '127.0.0.1'), 'listening')
  await paid()
  expect(answers).toEqual({ [opened.topic]: 1 })
  cut()
})

it('a worker hands over when it is stopped, and stores no more for having answered', async () => {
  const worker = await startWorker()
  const { ask } = await session()
  const restart = async (running) => {
    expect(await running.stop()).toBe(0)
    expect(await holders()).toEqual([null])
    const [{ bytes }] =
      await keyward.sql`select sum(length(sealed))::integer as bytes from relay_state`
    return { bytes, next: await startWorker() }
  }
  await ask(message())
  const before = await restart(worker)
  for (let count = 0; count < 30; count++) expect(await ask(message(`${count}`))).toMatch(/^0x/)
  expect((await restart(before.next)).bytes).toBeLessThanOrEqual(before.bytes)
})
