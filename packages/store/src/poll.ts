import { setTimeout as sleep } from 'node:timers/promises'
import { deadlineIn, timeLeft } from './deadline.ts'

/** Reads something again and again until it is ready or the time is up, and gives it as it is then. */
export async function pollUntil<Item>(
  first: Item,
  read: () => Promise<Item>,
  isReady: (item: Item) => boolean,
  seconds: number,
): Promise<Item> {
  const deadline = deadlineIn(seconds * 1000)
  let item = first
  for (let pause = 15; !isReady(item) && timeLeft(deadline) > 0; ) {
    await sleep(pause)
    pause = Math.min(pause * 1.5, 250)
    item = await read()
  }
  return item
}
