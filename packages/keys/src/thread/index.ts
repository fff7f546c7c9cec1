import { Worker } from 'node:worker_threads'
import { prepared } from '../envelope.ts'
import { ProviderError } from '../error.ts'
import type { SigningThread } from '../local/index.ts'
import type { Signature } from '../provider.ts'
import { type Outcome, type Task, toHex } from './messages.ts'

/** Waking the thread is dear, so tasks go in groups: small ones, so that it starts on them early. */
const largestGroup = 4
/** Each task leaves a cipher that only a full collection frees, and a small heap has one often. */
const resourceLimits = { maxYoungGenerationSizeMb: 3, maxOldGenerationSizeMb: 32 }

/**
 * Takes decrypting, signing and verifying off the thread that answers calls. `program` is where
 * `worker.ts` is built to. It starts with its first task, and again after it has died.
 */
export function signingThread(program: URL): SigningThread {
  const waiting = new Map<number, (outcome: Outcome) => void>()
  const unsent: Task[] = []
  let worker: Worker | undefined
  let lastId = 0

  function settle(outcome: Outcome): void {
    waiting.get(outcome[0])?.(outcome)
    waiting.delete(outcome[0])
    if (waiting.size === 0) worker?.unref()
  }

  function start(): Worker {
    let cause = 'it exited'
    return new Worker(program, { resourceLimits })
      .on('message', (outcomes: Outcome[]) => outcomes.forEach(settle))
      .on('error', (error: Error) => {
        cause = error.message
      })
      .on('exit', () => {
        worker = undefined
        for (const id of waiting.keys()) settle([id, 'unavailable', `its thread failed: ${cause}`])
      })
  }

  function send(): void {
    if (unsent.length === 0) return
    worker ??= start()
    worker.ref()
    worker.postMessage(unsent.splice(0))
  }

  return async (dataKey, { walletId, curve, key: { handle, publicKey }, payload }) => {
    const id = ++lastId
    const secret = prepared(dataKey)
    const task: Task = [id, secret, walletId, curve, handle, toHex(publicKey), toHex(payload)]
    if (unsent.push(task) === 1) setImmediate(send)
    if (unsent.length >= largestGroup) send()
    return signatureOf(await new Promise((resolve) => waiting.set(id, resolve)))
  }
}

function signatureOf([, kind, text, recovery]: Outcome): Signature {
  if (kind !== 'signed') throw kind === 'threw' ? new Error(text) : new ProviderError(kind, text)
  return { bytes: Buffer.from(text, 'hex'), ...(recovery !== undefined && { recovery }) }
}
