import type { BlockList } from 'node:net'
import { type Claim, type Store, throttle } from '@keyward/store'
import ipaddr from 'ipaddr.js'

/** Whoever is at the other end of a call, with or without a credential. */
export interface Visitor {
  /** The client's IP address, or `unknown`. */
  readonly address: string
  readonly userAgent: string | undefined
  /** The site whose page is calling, if a browser is. */
  readonly origin: string | undefined
  /** The origin at which it has called Keyward. */
  readonly site: string
  /** The page is one of Keyward's own. */
  readonly isSameOrigin: boolean
  /** The console's token. It is for signing out, and grants nothing here. */
  readonly consoleToken?: string | undefined
  /** The Idempotency-Key of a call without a credential. */
  readonly claim?: Claim | undefined
}

type Address = ipaddr.IPv4 | ipaddr.IPv6

function parse(text: string): Address | undefined {
  // Some load balancers add the port.
  const bare = text.trim().replace(/^(?:\[(.*)\](?::\d+)?|([\d.]+):\d+)$/, '$1$2')
  return ipaddr.isValid(bare) ? ipaddr.process(bare) : undefined
}

/**
 * The client's address. Each proxy adds the address it saw to the end of `forwarded`, so the list
 * is read backwards for as long as a trusted proxy vouches for it. The rest is the client's word.
 */
export function clientAddress(proxies: BlockList, peer = '', forwarded = ''): string {
  let client = parse(peer)
  for (const hop of forwarded.split(',').reverse()) {
    const earlier = client && proxies.check(client.toString(), client.kind()) && parse(hop)
    if (!earlier) break
    client = earlier
  }
  return client?.toString() ?? 'unknown'
}

/** What a client's calls are counted under. One IPv6 subscriber has a whole /64. */
export function networkOf({ address }: Visitor): string {
  const parsed = parse(address)
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : address
}

/** Counts a call that carries no credential. */
export function throttleVisitor(store: Store, visitor: Visitor): Promise<void> {
  const rate = { requests: 600, window: '1m' }
  return throttle(store, `visitor ${networkOf(visitor)}`, rate, { rule: 'One client may make' })
}
