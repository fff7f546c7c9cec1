import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { request as httpRequest, type IncomingMessage, type RequestOptions } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { BlockList, isIP } from 'node:net'
import { limits, quote } from '@keyward/chains'
import { parseOrNothing } from '@keyward/keys'
import { readVariable, SetupError, type Variables } from '@keyward/store'

/** Makes networks quick to check an address against. */
export function listOf(networks: readonly string[]): BlockList {
  const list = new BlockList()
  for (const network of networks) {
    const [address = '', bits] = network.split('/')
    const isV6 = isIP(address) === 6
    list.addSubnet(address, Number(bits ?? (isV6 ? 128 : 32)), isV6 ? 'ipv6' : 'ipv4')
  }
  return list
}

/** Private, loopback, link-local, shared, reserved and multicast addresses. */
const privateV4 = listOf(
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24'
    .split(' ')
    .concat('192.168.0.0/16', '198.18.0.0/15', '224.0.0.0/3'),
)
const globalV6 = listOf(['2000::/3'])
/** Teredo and 6to4, which carry an IPv4 address inside. */
const tunnels = listOf(['2001::/32', '2002::/16'])

/** Reads a variable that lists addresses and networks. */
export function readNetworks(variables: Variables, name: string): string[] {
  return (readVariable(variables, name)?.match(/[^\s,]+/g) ?? []).map((network) => {
    try {
      if (/^[^/]+(\/\d+)?$/.test(network) && listOf([network])) return network
    } catch {
      // Refused below, with the variable's name.
    }
    throw new SetupError(`${name}: ${quote(network)} is not a network such as 10.0.0.0/8`)
  })
}

export class RefusedDestination extends Error {}

/** Calls URLs that a tenant chose, which must not reach the operator's network. */
export class Destinations {
  readonly #allowed: BlockList
  readonly #resolve: (host: string) => Promise<LookupAddress[]>

  constructor(allowed: readonly string[], resolve = (host: string) => lookup(host, { all: true })) {
    this.#allowed = listOf(allowed)
    this.#resolve = resolve
  }

  /** The addresses of a URL's host, if every one of them may be reached. */
  async addressesOf({ hostname }: URL): Promise<LookupAddress[]> {
    const host = hostname.replace(/^\[|\]$/g, '')
    const addresses = isIP(host)
      ? [{ address: host, family: isIP(host) }]
      : await this.#resolve(host)
    if (addresses.length > 0 && addresses.every((each) => this.#permits(each.address)))
      return addresses
    throw new RefusedDestination(
      'its address is private; the operator can allow it in KEYWARD_WEBHOOK_NETWORKS',
    )
  }

  #permits(address: string): boolean {
    if (isIP(address) === 4) return this.#allowed.check(address) || !privateV4.check(address)
    const within = (list: BlockList): boolean => list.check(address, 'ipv6')
    return within(this.#allowed) || (within(globalV6) && !within(tunnels))
  }

  /** Posts, and gives the head of the answer. */
  async post(
    url: URL,
    given: Record<string, string>,
    body: string,
    signal: AbortSignal,
  ): Promise<{ status: number; retryAfter: string | undefined }> {
    const headers = { ...given, 'content-length': Buffer.byteLength(body) }
    const response = await this.#send(url, { method: 'POST', headers, signal }, body)
    response.destroy()
    return { status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'] }
  }

  /** Fetches a JSON document. */
  async read(url: URL, signal: AbortSignal): Promise<unknown> {
    const headers = { accept: 'application/json', 'user-agent': 'Keyward' }
    const response = await this.#send(url, { headers, signal })
    if (response.statusCode !== 200) {
      response.destroy()
      throw new Error(`it answered HTTP ${response.statusCode}`)
    }
    let text = ''
    for await (const chunk of response.setEncoding('utf8')) {
      text += chunk
      if (text.length > limits.bodyBytes) throw new Error('its answer is larger than 1 MB')
    }
    return parseOrNothing(text)
  }

  /** Calls the very addresses that were checked, and follows no redirect. */
  async #send(url: URL, options: RequestOptions, body?: string): Promise<IncomingMessage> {
    const addresses = await this.addressesOf(url)
    const [{ address, family }] = addresses as [LookupAddress]
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      ...options,
      agent: false,
      lookup: (_, { all }, answer) =>
        all ? answer(null, addresses) : answer(null, address, family),
    })
    return new Promise((resolve, reject) => {
      // Without a listener for an upgrade, Node drops the socket and never tells, even on abort.
      request.on('upgrade', (response, socket) => {
        socket.destroy()
        resolve(response)
      })
      request.on('response', resolve).on('error', reject).end(body)
    })
  }
}
