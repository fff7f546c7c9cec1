import { startSweeper } from '@keyward/jobs'
import { expect, onTestFinished } from 'vitest'
import { eventually } from './dapp.ts'
import { copyOf, openKeyward } from './keyward.ts'

/**
 * Backs up a new installation while the request that `queue` makes is waiting, lets that complete,
 * and restores the backup. Gives the restored Keyward, and the request as it had ended.
 */
export async function restoreAfter(variables, queue) {
  const first = await openKeyward(variables)
  const { id } = await queue(first)
  await first.close()
  const restored = await openKeyward(await copyOf(first.env))
  onTestFinished(restored.close)

  const lost = await openKeyward(first.env)
  const sweeper = startSweeper(lost.core)
  await eventually(async () => expect((await lost.admin.request(id)).status).toBe('completed'))
  const state = await lost.admin.request(id)
  await sweeper.stop().then(lost.close)
  return { restored, state }
}
