import { parentPort } from 'node:worker_threads'
import { ProviderError } from '../error.ts'
import { signWith } from '../local/key.ts'
import { signVerified } from '../sign.ts'
import { type Outcome, type Task, toHex } from './messages.ts'

async function outcomeOf(task: Task): Promise<Outcome> {
  const [id, dataKey, walletId, curve, handle, publicKey, payload] = task
  try {
    const { bytes, recovery } = await signVerified(
      { sign: async (request) => signWith(dataKey, request) },
      {
        walletId,
        curve,
        key: { handle, publicKey: Buffer.from(publicKey, 'hex') },
        payload: Buffer.from(payload, 'hex'),
        deadline: Number.POSITIVE_INFINITY,
      },
    )
    return [id, 'signed', toHex(bytes), recovery]
  } catch (error) {
    return [id, error instanceof ProviderError ? error.fault : 'threw', (error as Error).message]
  }
}

parentPort?.on('message', async (tasks: Task[]) =>
  parentPort?.postMessage(await Promise.all(tasks.map(outcomeOf))),
)
