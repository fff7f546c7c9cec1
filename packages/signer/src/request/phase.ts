import type { Sending } from './sending.ts'

/** Where an open send's next call can be, and where it can go from there. */
const moves = {
  /** Nothing is signed for it. It waits for its place in the queue. */
  waiting: ['held', 'in_flight', 'sponsored', 'bridging'],
  /** The chain has a transaction that may be it, so an admin has to say. */
  held: ['waiting', 'in_flight'],
  /** It holds one of the wallet's nonces, and only the chain can end that. */
  in_flight: ['waiting', 'bridging'],
  /** It is signed as an operation that someone else sends and pays for. */
  sponsored: ['waiting', 'bridging'],
  /** The money that it needs has left another chain, and not arrived. */
  bridging: ['waiting'],
} as const

export type Phase = keyof typeof moves

/** What a send has in one phase, and in no other. */
const marks: Readonly<Record<Exclude<Phase, 'waiting'>, (sending: Sending) => boolean>> = {
  held: ({ doubt }) => doubt !== undefined,
  in_flight: ({ nonce }) => nonce !== null,
  sponsored: ({ operation }) => operation !== undefined,
  bridging: ({ funding }) => funding?.status === 'bridging',
}

/** Refuses to store a move that the table lacks, or a send with what belongs to another phase. */
export function checkPhase(before: Sending | null, after: Sending): void {
  const [from, to] = [before?.phase ?? 'waiting', after.phase]
  if (from !== to && !moves[from].some((next) => next === to))
    throw new Error(`A send cannot go from ${from} to ${to}`)
  for (const [phase, isMarked] of Object.entries(marks))
    if (isMarked(after) !== (phase === to))
      throw new Error(
        `A send that is ${to} ${phase === to ? 'lacks its' : `has the ${phase}`} fields`,
      )
}
