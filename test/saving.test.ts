import { newSending, save } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import { eq } from 'drizzle-orm'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { openKeyward } from './support/keyward.ts'
import { message } from './support/requests.ts'

let keyward
beforeAll(async () => {
  keyward = await openKeyward()
})
afterAll(() => keyward.close())

/** A request that stays open. */
async function pending() {
  const { admin, core } = keyward
  const { id: approver } = await admin.as('approver')
  const review = { effect: 'review', approvers: [approver] }
  const wallet = await admin.wallet([{ name: 'review', rules: [{ effect: 'allow' }, review] }])
  const { body } = await admin.sign(wallet, message())
  return (await core.db.select().from(requests).where(eq(requests.id, body.id)))[0]
}
const stepOf = ({ status }, changes) => ({ status, actor: 'system', ...changes })

it('saves a column that a later migration adds', async () => {
  const { core, sql } = keyward
  const request = await pending()
  await sql`alter table requests add column added_later text`
  await sql`call define_update_requests()`
  await save(core, request, stepOf(request, { addedLater: 'kept' }))
  expect(await sql`select added_later from requests where id = ${request.id}`).toEqual([
    { added_later: 'kept' },
  ])
})

it("takes a released process's save during a deployment, and gives its send a phase", async () => {
  const { sql } = keyward
  const { id } = await pending()
  const saveAsReleased = () => sql`
    select save_requests(null, jsonb_build_array(to_jsonb(requests) || '{
      "revision": 2, "sending": {"nonce": 7}
    }'), null, null, null, null, null, null, null, null) as refusal
    from requests where id = ${id}`
  expect(await saveAsReleased()).toEqual([{ refusal: null }])
  expect(await saveAsReleased()).toEqual([{ refusal: 'stale' }])
  const [{ sending }] = await sql`select sending from requests where id = ${id}`
  expect(sending).toEqual({ nonce: 7, phase: 'in_flight' })
})

it('refuses a send whose fields contradict its phase, or that skips one', async () => {
  const waiting = newSending({ priority: 0, dependsOn: [] })
  const move = (request, changes) =>
    save(keyward.core, request, stepOf(request, { sending: { ...waiting, ...changes } }))
  const request = await pending()
  await expect(move(request, { nonce: 1 })).rejects.toThrow('waiting has the in_flight fields')
  await expect(move(request, { phase: 'in_flight' })).rejects.toThrow('lacks its fields')
  const flying = await move(request, { phase: 'in_flight', nonce: 1 })
  await expect(move(flying, { phase: 'held', doubt: {} })).rejects.toThrow('from in_flight to held')
})
