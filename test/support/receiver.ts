import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

/** A tenant's webhook on loopback, for the length of a test. It answers with its `status`. */
export async function newReceiver(admin, types = null) {
  const receiver = { status: 200, types: [] }
  const server = createServer(async (request, response) => {
    receiver.types.push(JSON.parse(Buffer.concat(await request.toArray())).type)
    response.writeHead(receiver.status).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  const { id } = await admin.must('POST', '/v1/webhooks', { url, types })
  onTestFinished(async () => {
    await admin.must('DELETE', `/v1/webhooks/${id}`)
    server.close().closeAllConnections()
  })
  return Object.assign(receiver, { id })
}
