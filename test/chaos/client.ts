import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

/** A careful caller: it repeats a call, with one Idempotency-Key, until some process decides it. */
export function clientOf({ fleet, signal }, key) {
  let turn = 0

  async function attempt(method, path, body?, name = randomUUID()) {
    const urls = fleet.urls()
    if (urls.length === 0) return undefined
    const headers = { 'idempotency-key': name, ...(key && { authorization: `Bearer ${key}` }) }
    try {
      const init = { method, headers, body: JSON.stringify(body), signal }
      const response = await fetch(urls[turn++ % urls.length] + path, init)
      return { status: response.status, body: await response.json() }
    } catch {
      return undefined
    }
  }

  /** Gives the last reply. With `losesReply`, it goes on as if the first had never arrived. */
  async function call(method, path, body?, { name = randomUUID(), losesReply, onReply } = {}) {
    for (let isLost = losesReply; ; await sleep(200, undefined, { signal })) {
      const reply = await attempt(method, path, body, name)
      if (!reply) continue
      await onReply?.(reply)
      if (reply.status < 500 && !isLost) return reply
      isLost = false
    }
  }

  async function must(method, path, body?) {
    const reply = await call(method, path, body)
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(reply.body)}`)
    return reply.body
  }

  return { attempt, call, must }
}
