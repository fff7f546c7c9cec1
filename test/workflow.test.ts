import { Runner, runWorkflow } from '@keyward/workflow'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { integer, pgTable, text } from 'drizzle-orm/pg-core'
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { openOnClock } from './support/keyward.ts'

/* The runner, with a table of its own. */

const table = pgTable('chores', {
  id: text().primaryKey(),
  tenant: text(),
  service: text(),
  revision: integer().notNull(),
  ...workColumns(),
})
const workflowOf = (step) => ({
  ...{ name: 'chore', table, step },
  ...{ tenant: sql`tenant`, dependency: sql`service` },
})

let keyward
beforeAll(async () => {
  keyward = await openOnClock()
  await keyward.sql`
    create table chores (
      id text primary key, tenant text, service text, revision integer not null default 0,
      due_at timestamptz default now(), leased_until timestamptz, lease_id text, stalls integer
    )`
})
beforeEach(() => keyward.sql`delete from chores`)
afterAll(() => keyward.close())

const add = (id, tenant = 'a', service = 'up', count = 1) => keyward.sql`
  insert into chores (id, tenant, service)
  select ${id} || n, ${tenant}, ${service} from generate_series(1, ${count}::int) as n`

async function secondsUntilDue() {
  const [row] =
    await keyward.sql`select extract(epoch from due_at - now())::float8 as s from chores`
  return row.s
}

/** Runs a row whenever it is due, and gives the pauses that were asked for. */
async function pausesOf(step, times) {
  const pauses = []
  for (let time = 0; time < times; time++) {
    await runWorkflow(keyward.core, workflowOf(step), 'one1')
    pauses.push(await secondsUntilDue())
    await keyward.pass(Math.max(pauses.at(-1), 0) + 0.01)
  }
  return pauses
}

it('tries a step that throws ever more rarely, down to every ten minutes', async () => {
  await add('one')
  const pauses = await pausesOf(() => Promise.reject(new Error('broken')), 13)
  expect(pauses[0]).toBeLessThanOrEqual(1)
  expect(pauses[6]).toBeGreaterThan(40)
  expect(Math.min(...pauses.slice(-3))).toBeGreaterThan(440)
  expect(Math.max(...pauses)).toBeLessThanOrEqual(600)
  expect(keyward.logs.at(-1).message).toContain('Work on chore one1 failed')
})

it('looks at a blocked row at least every minute, and starts over once it has moved', async () => {
  await add('one')
  const blocked = async () => ({ blocked: 0 })
  const pauses = await pausesOf(blocked, 9)
  expect(pauses.at(-1)).toBeGreaterThan(40)
  expect(Math.max(...pauses)).toBeLessThanOrEqual(60)
  await pausesOf(async () => 100, 1)
  expect((await pausesOf(blocked, 1))[0]).toBeLessThanOrEqual(1)
})

it('does not run a row before it is due, and runs one again that was woken meanwhile', async () => {
  await add('one')
  const step = vi.fn(async () => {
    if (step.mock.calls.length === 1) await keyward.sql`update chores set due_at = now()`
    return 3_600_000
  })
  await runWorkflow(keyward.core, workflowOf(step), 'one1')
  await runWorkflow(keyward.core, workflowOf(step), 'one1')
  expect(step).toHaveBeenCalledTimes(2)
})

it('gives a row to a second process only when the lease has run out', async () => {
  await add('one')
  const [began, released] = [Promise.withResolvers(), Promise.withResolvers()]
  const slow = workflowOf(() => {
    began.resolve()
    return released.promise
  })
  const first = runWorkflow(keyward.core, slow, 'one1')
  await began.promise
  const step = vi.fn(async () => 3_600_000)
  await runWorkflow(keyward.core, workflowOf(step), 'one1')
  expect(step).not.toHaveBeenCalled()

  // The first may renew its lease in between, as a live process does.
  while (step.mock.calls.length === 0) {
    await keyward.pass(6)
    await runWorkflow(keyward.core, workflowOf(step), 'one1')
  }
  released.resolve(0)
  await first
  expect(step.mock.calls[0][1].revision).toBe(2)
  expect(await secondsUntilDue()).toBeGreaterThan(3000)
})

it("runs others' rows while 400 hang on one service", async () => {
  await add('stuck', 'a', 'down', 400)
  await add('own', 'a', 'up')
  await add('other', 'b', 'down')
  const hang = Promise.withResolvers()
  const begun = []
  const step = async (_, { id }) => {
    begun.push(id)
    return id.startsWith('stuck') ? hang.promise : undefined
  }
  const runner = new Runner(keyward.core, workflowOf(step)).start(50)
  onTestFinished(async () => {
    const stopped = runner.stop()
    hang.resolve(undefined)
    await stopped
  })
  const hasRun = (...ids) =>
    vi.waitFor(() => expect(begun).toEqual(expect.arrayContaining(ids)), 60_000)
  await hasRun('own1', 'other1')
  await add('late', 'a', 'up')
  await hasRun('late1')
  expect(begun.filter((id) => id.startsWith('stuck')).length).toBeLessThanOrEqual(100)
})
