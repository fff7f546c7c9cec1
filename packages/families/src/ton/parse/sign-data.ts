import {
  type Action,
  type Call,
  everyChain,
  expected,
  type Fields,
  InputError,
  looksLikeLogin,
  oneLine,
  type ParseContext,
  readCounter,
  readObject,
  readText,
  type Signable,
} from '@keyward/chains'
import { sha256 } from '@noble/hashes/sha2.js'
import type { Address, Cell } from '@ton/core'
import CRC32 from 'crc-32'
import { readDestination } from './address.ts'
import { readBase64, readCell } from './cell.ts'
import { tonCore } from './library.cjs'
import { path, readRequest } from './params.ts'

/** Who signs, for which site, and when. The signature covers all three. */
interface Stamp {
  readonly address: Address
  readonly domain: string
  readonly timestamp: number
}

const contents: Readonly<Record<string, string[]>> = {
  text: ['text'],
  binary: ['bytes'],
  cell: ['schema', 'cell'],
}

/** Reads `ton_signData` as far as its fields. */
export function readData(call: Call, signer: ParseContext): { request: Fields; facts: unknown } {
  const { type } = readObject([call.params].flat()[0], path)
  const names = typeof type === 'string' && Object.hasOwn(contents, type) && contents[type]
  if (!names) throw expected('"text", "binary" or "cell"', type, `${path}.type`)
  return readRequest(call, signer, ['type', 'domain', ...names])
}

/** TON Connect's hash of text or bytes. */
export function hashOfBytes(
  { address, domain, timestamp }: Stamp,
  tag: 'txt' | 'bin',
  bytes: Buffer,
): Uint8Array {
  const int = (value: number, size: number): Buffer =>
    Buffer.from(
      BigInt.asUintN(size * 8, BigInt(value))
        .toString(16)
        .padStart(size * 2, '0'),
      'hex',
    )
  const sized = (content: Buffer): Buffer[] => [int(content.length, 4), content]
  return sha256(
    Buffer.concat([
      Buffer.from([0xff, 0xff]),
      Buffer.from('ton-connect/sign-data/'),
      int(address.workChain, 4),
      address.hash,
      ...sized(Buffer.from(domain)),
      int(timestamp, 8),
      Buffer.from(tag),
      ...sized(bytes),
    ]),
  )
}

/** A domain as TON DNS writes it: the last label first, and a zero byte after each. */
const dnsName = (domain: string): string => `${domain.split('.').reverse().join('\0')}\0`

/** TON Connect's hash of a cell. The domain goes in as it is given. */
export function hashOfCell(
  { address, domain, timestamp }: Stamp,
  schemaCrc: number,
  cell: Cell,
): Uint8Array {
  return tonCore()
    .beginCell()
    .storeUint(0x75569022, 32)
    .storeUint(schemaCrc, 32)
    .storeUint(timestamp, 64)
    .storeAddress(address)
    .storeStringRefTail(domain)
    .storeRef(cell)
    .endCell()
    .hash()
}

interface Content {
  readonly payload: Record<string, string>
  readonly hash: Uint8Array
  readonly what: string
  readonly action: Pick<Action, 'kind' | 'opaque' | 'message'>
}

function contentOf(request: Fields, stamp: Stamp): Content {
  const field = (name: string): string => readText(request[name], `${path}.${name}`)
  if (request.type === 'cell') {
    const [schema, cell] = [field('schema'), field('cell')]
    const schemaCrc = CRC32.buf(Buffer.from(schema)) >>> 0
    return {
      payload: { type: 'cell', schema, cell },
      hash: hashOfCell(
        { ...stamp, domain: dnsName(stamp.domain) },
        schemaCrc,
        readCell(cell, `${path}.cell`),
      ),
      what: `a cell of "${oneLine(schema, 40)}"`,
      // A contract may act on it.
      action: { kind: 'typedData', opaque: true },
    }
  }
  const name = request.type === 'text' ? 'text' : 'bytes'
  const given = field(name)
  const bytes = name === 'text' ? Buffer.from(given) : readBase64(given, `${path}.bytes`)
  if (looksLikeLogin(bytes.toString()))
    throw new InputError(
      `${path}.${name}`,
      'looks like a sign-in message, which Keyward cannot check on TON',
    )
  const hex = `0x${bytes.toString('hex')}`
  return {
    payload: { type: `${request.type}`, [name]: given },
    hash: hashOfBytes(stamp, name === 'text' ? 'txt' : 'bin', bytes),
    what: name === 'text' ? `the message "${oneLine(given)}"` : `the bytes ${oneLine(hex, 66)}`,
    action: {
      kind: 'message',
      opaque: false,
      message: { hex, ...(name === 'text' && { text: given }) },
    },
  }
}

/** Parses `ton_signData`, once Keyward has added the domain and the time. */
export function parseSignData(call: Call, signer: ParseContext): Signable {
  const { chain, method } = call
  const { request, facts } = readData(call, signer)
  const known = readObject(facts, 'params[1]')
  const domain = readText(known.domain, 'params[1].domain')
  const timestamp = readCounter(known.timestamp, 'params[1].timestamp')
  const publicKey = readText(known.publicKey, 'params[1].publicKey')
  const { address } = readDestination(signer.address, 'wallet')
  const { payload, hash, what, action } = contentOf(request, { address, domain, timestamp })
  const typedData = {
    primaryType: payload.schema ?? `${request.type}`,
    domain: { name: domain },
    message: {},
  }
  return {
    intent: {
      kind: action.kind,
      chain,
      method,
      summary: `Sign ${what} for ${domain}`,
      // The hash names no network, which matters where a contract may act on it.
      actions: [
        { ...action, chain: action.opaque ? everyChain(chain) : chain, spends: [], typedData },
      ],
    },
    params: [payload, { domain, timestamp, publicKey }],
    payload: hash,
    result: ({ bytes }) => ({
      signature: Buffer.from(bytes).toString('base64'),
      address: address.toRawString(),
      ...{ publicKey, timestamp, domain, payload },
    }),
  }
}
