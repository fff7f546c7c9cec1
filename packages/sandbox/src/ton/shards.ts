import type { Transaction } from '@ton/core'

/** How toncenter names a block. A shard is a signed 64-bit number, written as text. */
export interface BlockId {
  readonly workchain: number
  readonly shard: string
  readonly seqno: number
}

interface ShardBlock extends BlockId {
  readonly previous: readonly BlockId[]
  readonly transactions: readonly Transaction[]
}

const whole = '-9223372036854775808'
/** The accounts whose first bit is 0, and those whose first bit is 1. */
const halves = ['4611686018427387904', '-4611686018427387904']

/** The basechain's blocks. It is one shard, or two while it `isSplit`. */
export class Shards {
  isSplit = false
  readonly #blocks: ShardBlock[] = []
  /** By the masterchain's seqno. Its blocks begin at 1. */
  readonly #tops: (readonly ShardBlock[])[] = [[]]

  constructor() {
    this.add([])
  }

  /** The masterchain's latest seqno. */
  get last(): number {
    return this.#tops.length - 1
  }

  /**
   * Makes a masterchain block. Each shard makes two blocks for it, and the transactions are in the
   * first, which the masterchain does not name.
   */
  add(transactions: readonly Transaction[]): void {
    const before = this.#tops.at(-1) ?? []
    const tops = (this.isSplit ? halves : [whole]).map((shard, half) => {
      const same = before.filter((top) => top.shard === shard)
      const previous = same.length > 0 ? same : before
      const seqno = Math.max(100, ...previous.map((top) => top.seqno)) + 1
      const own = transactions.filter(
        ({ address }) => !this.isSplit || address >> 255n === BigInt(half),
      )
      const first = { workchain: 0, shard, seqno, previous: previous.map(idOf), transactions: own }
      const second = { ...first, seqno: seqno + 1, previous: [idOf(first)], transactions: [] }
      this.#blocks.push(first, second)
      return second
    })
    this.#tops.push(tops)
  }

  topsAt(seqno: number): BlockId[] | undefined {
    return this.#tops[seqno]?.map(idOf)
  }

  find({ workchain, shard, seqno }: Record<string, unknown>): ShardBlock | undefined {
    return this.#blocks.find(
      (block) =>
        block.workchain === workchain && block.shard === `${shard}` && block.seqno === seqno,
    )
  }
}

const idOf = ({ workchain, shard, seqno }: BlockId): BlockId => ({ workchain, shard, seqno })
