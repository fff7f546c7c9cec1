import { expect } from 'vitest'

export const base = 'eip155:8453'

/** A caller of the HTTP API. `send` is `fetch` for a process, or an app's `request`. */
export function clientOf(send, key) {
  async function call(method, path, body?, headers = {}) {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array || body === undefined
    const response = await send(path, {
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      body: isRaw ? body : JSON.stringify(body),
    })
    const text = await response.text()
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: text && !response.headers.get('content-type')?.includes('csv') && JSON.parse(text),
    }
  }

  /** A call that has to succeed. */
  async function must(method, path, body?) {
    const reply = await call(method, path, body)
    expect(reply.status, reply.text).toBeLessThan(300)
    return reply.body
  }

  const client = {
    key,
    call,
    must,
    get: (path) => call('GET', path),
    post: (path, body?, headers?) => call('POST', path, body, headers),
    policy: (document) => must('POST', '/v1/policies', document),
    /** A wallet under new policies. With `privateKey` among the fields it is imported. */
    async wallet(documents = [], fields = {}) {
      const policyIds = []
      for (const document of documents) policyIds.push((await client.policy(document)).id)
      const path = fields.privateKey ? '/v1/wallets/import' : '/v1/wallets'
      return must('POST', path, { type: 'evm', policyIds, ...fields })
    },
    /** A client with a new API key, whose id it carries. */
    async as(role, fields = {}) {
      const { id, key } = await must('POST', '/v1/api-keys', { name: role, role, ...fields })
      return { ...clientOf(send, key), id }
    },
    sign: (wallet, request, headers?) =>
      call('POST', `/v1/wallets/${wallet.id}/requests`, { chain: base, ...request }, headers),
    budgets: async (wallet) => (await must('GET', `/v1/wallets/${wallet.id}/budgets`)).data,
    request: (id) => must('GET', `/v1/requests/${id}`),
  }
  return client
}

export function remoteClient(url, key) {
  return clientOf((path, init) => fetch(url + path, init), key)
}

/** How many replies had each status, or each problem code. */
export function tally(replies) {
  const counts = {}
  for (const { body } of replies) {
    const outcome = body.code ?? body.status
    counts[outcome] = (counts[outcome] ?? 0) + 1
  }
  return counts
}
