import { expect, it, onTestFinished } from 'vitest'
import { tally } from './support/client.ts'
import { eventually } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

it('sheds what it has no room for while the database stalls, and recovers by itself', async () => {
  const { admin, sql, close } = await openKeyward({ KEYWARD_MAX_CALLS: '20' })
  onTestFinished(close)
  const wallet = await admin.wallet([allowAll])
  const answered = []
  let calls
  await sql.begin(async (tx) => {
    await tx`lock table requests in exclusive mode`
    calls = Array.from({ length: 100 }, async () =>
      answered.push(await admin.sign(wallet, message())),
    )
    await eventually(() => expect(answered).toHaveLength(80))
    expect([answered[0].status, answered[0].headers.get('retry-after')]).toEqual([503, '1'])
    expect((await admin.get(`/v1/wallets/${wallet.id}`)).status).toBe(200)
  })
  await Promise.all(calls)
  expect(tally(answered)).toEqual({ unavailable: 80, completed: 20 })
  expect(await sql`select from requests`).toHaveLength(20)
  expect((await admin.sign(wallet, message())).status).toBe(200)
})
