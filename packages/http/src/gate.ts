import { setTimeout as sleep } from 'node:timers/promises'
import { KeywardError } from '@keyward/store'

/**
 * How many places one holder may have for each that stays free. Alone, a client gets four fifths of
 * a gate and a tenant nine tenths. Several that all want more end up with equal parts, as those who
 * hold the most are refused first.
 */
const perFreePlace = { client: 4, tenant: 9 }
type Level = keyof typeof perFreePlace

/** Whose call it is, as far as that is known without asking the database. */
export interface Entrant {
  /** Its bearer token, or on a public route its address. */
  readonly client: string
  /** Stands in for the tenant until that is known, so that invented tokens share one limit. */
  address(): string
}

/** Counts a call's place as its tenant's. It throws if that tenant has its share already. */
export type Assign = (tenantId: string) => void

/** Runs a call's work if there is room for it. */
export type Gate = (
  entrant: Entrant,
  work: (assign: Assign) => Promise<Response>,
) => Promise<Response>

/** How many places each holder has. One that has none is not listed. */
type Places = Map<string, number>

function count(places: Places, holder: string | undefined, change: 1 | -1): void {
  if (holder === undefined) return
  const held = (places.get(holder) ?? 0) + change
  if (held > 0) places.set(holder, held)
  else places.delete(holder)
}

class Overloaded extends KeywardError {
  constructor(cause: string) {
    const message = `${cause}, and has done nothing with this call; try again`
    super('unavailable', message, { retryAfter: 1 })
  }
}

/**
 * Refuses calls while `most` are being worked on. Past that, more would only lengthen every wait,
 * until all calls ran out of time together. A client or a tenant that holds most of the places is
 * refused sooner, so that there is room for the others.
 */
export function openGate(most: number): Gate {
  const places: Record<Level, Places> = { client: new Map(), tenant: new Map() }
  let inside = 0

  const pass: Gate = async (entrant, work) => {
    if (inside >= most) throw new Overloaded('Keyward is overloaded')
    const holders: Record<Level, string | undefined> = { client: undefined, tenant: undefined }
    let hasLeft = false
    const leave = (): void => {
      if (hasLeft) return
      hasLeft = true
      inside--
      count(places.client, holders.client, -1)
      count(places.tenant, holders.tenant, -1)
    }
    const countAs = (level: Level, holder: string): void => {
      if (holder === holders[level]) return
      if (hasLeft || (places[level].get(holder) ?? 0) > perFreePlace[level] * (most - inside)) {
        // The place is freed now, or calls that were authenticated together would all be refused.
        leave()
        throw new Overloaded('Keyward is working on too many of your calls at once')
      }
      count(places[level], holders[level], -1)
      count(places[level], holder, 1)
      holders[level] = holder
    }
    inside++
    try {
      countAs('client', entrant.client)
      // Working out an address takes time, and nobody is past a share while half the gate is free.
      if (inside > most / 2) countAs('tenant', entrant.address())
      return await work((tenantId) => countAs('tenant', tenantId))
    } finally {
      leave()
    }
  }

  return (entrant, work) => pass(entrant, work).catch(delayRefusal)
}

/** Refused at once, callers who never pause would leave no time for the calls inside. */
async function delayRefusal(error: unknown): Promise<never> {
  if (error instanceof Overloaded) await sleep(500 + Math.random() * 1000)
  throw error
}
