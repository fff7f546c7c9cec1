import type { Network } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { toHex } from 'viem/utils'
import type { MinedLog } from './mined.ts'

/** The narrowest range that is tried. A node that refuses this has another reason. */
const fewestBlocks = 8
const mostCalls = 200

interface Filter {
  readonly address: string | readonly string[]
  readonly topics: readonly (string | readonly string[] | null)[]
}

/** Reads the logs of a range of blocks, in parts if providers refuse so wide a range. */
export async function readLogs(
  { nodes }: Network,
  chain: string,
  filter: Filter,
  { from, to }: { from: number; to: number },
): Promise<MinedLog[]> {
  const logs: MinedLog[] = []
  let width = to - from + 1
  for (let [start, calls] = [from, 0]; start <= to; calls++) {
    const end = Math.min(start + width - 1, to)
    const range = { fromBlock: toHex(start), toBlock: toHex(end) }
    const { reply, words } = await nodes.consult(chain, 'eth_getLogs', [{ ...filter, ...range }])
    if ('result' in reply && Array.isArray(reply.result)) {
      logs.push(...(reply.result as unknown as MinedLog[]))
      start = end + 1
      continue
    }
    width = Math.ceil(width / 4)
    if (end - start < fewestBlocks || calls + (to - start) / width > mostCalls) {
      const message = `No node of ${chain} gives the logs of blocks ${start} to ${to}: ${words}`
      throw new KeywardError('unavailable', message)
    }
  }
  return logs
}
