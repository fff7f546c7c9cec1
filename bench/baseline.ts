import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import type { Hex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'

// The bare signer that Keyward is measured against: no credential, no policy, no database.
const account = privateKeyToAccount(generatePrivateKey())
const app = new Hono().post('/', async (context) => {
  const { params } = await context.req.json<{ params: [Hex] }>()
  return context.json({ result: await account.signMessage({ message: { raw: params[0] } }) })
})

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => {
  console.log(`listening on http://127.0.0.1:${port}`)
})
