import {
  assetsNamed,
  type Call,
  expected,
  type Fields,
  InputError,
  type ParseContext,
  readObject,
  readOptional,
  readText,
} from '@keyward/chains'
import { readAddress } from './address.ts'
import { toBase64 } from './cell.ts'
import { type Jettons, masterOf, transferBody } from './jetton.ts'
import { tonCore } from './library.cjs'
import { isCall, readCoins, readMessage, readRecipient } from './message.ts'
import { path } from './params.ts'
import { readOrder } from './send.ts'
import { readData } from './sign-data.ts'

/** What only Keyward may say about a call. */
export interface Surroundings {
  readonly jettons: Jettons
  /** In Unix seconds. */
  readonly now: number
  readonly publicKey: string
  /** The dapp that asks, if one does. */
  readonly origin: string | undefined
}

/** What goes with a jetton transfer that Keyward writes. Most of it comes back. */
const jettonGas = '50000000'
const mostCommentLength = 1000

/** Adds to a call what its caller's word is not taken for. Only then can it be parsed. */
export async function prepareTon(
  call: Call,
  signer: ParseContext,
  around: Surroundings,
): Promise<Call> {
  if (call.method === 'ton_signData') return stamped(call, signer, around)
  if (call.method !== 'ton_sendMessage') return call
  const { messages: given, validUntil } = readOrder(call, signer)
  if (validUntil !== undefined && validUntil <= around.now)
    throw new InputError(`${path}.valid_until`, 'is in the past')
  const owner = readAddress(signer.address, 'wallet')
  const messages: Fields[] = []
  const jettons: (string | null)[] = []
  for (const [index, each] of given.entries()) {
    const at = `${path}.messages[${index}]`
    const message = await spelledOut(readObject(each, at), at, call.chain, signer, around.jettons)
    const { to, body } = readMessage(message, at, call.chain)
    messages.push(message)
    jettons.push(isCall(body) ? await masterOf(around.jettons, to.toRawString(), owner) : null)
  }
  return { ...call, params: [{ messages, valid_until: validUntil }, { jettons }] }
}

function stamped(call: Call, signer: ParseContext, { now, publicKey, origin }: Surroundings): Call {
  const { request } = readData(call, signer)
  const site = origin ?? readOptional(request, ['domain'], path, readText) ?? 'keyward.invalid'
  const domain = URL.parse(site.includes('://') ? site : `https://${site}`)?.hostname
  if (!domain || domain.length > 126)
    throw expected('a host name', site, origin === undefined ? `${path}.domain` : "the dapp's URL")
  return { ...call, params: [request, { domain, timestamp: now, publicKey }] }
}

/** Turns Keyward's own `comment` and `asset` into the payload that they stand for. */
async function spelledOut(
  { comment, asset, ...message }: Fields,
  at: string,
  chain: string,
  signer: ParseContext,
  jettons: Jettons,
): Promise<Fields> {
  const text = readOptional({ comment }, ['comment'], at, readText)
  if (text && text.length > mostCommentLength)
    throw new InputError(`${at}.comment`, `is longer than ${mostCommentLength} characters`)
  const named = readOptional({ asset }, ['asset'], at, readText)
  const jetton = named && jettonNamed(named, `${at}.asset`, chain, signer)
  if (!text && !jetton) return message
  if (message.payload || (jetton && message.stateInit))
    throw new InputError(at, 'cannot have a payload of its own beside comment or asset')
  const note = text ? tonCore().comment(text) : undefined
  if (!jetton) return { ...message, payload: note && toBase64(note) }
  const owner = readAddress(signer.address, 'wallet')
  const to = readRecipient(message.address, `${at}.address`, chain).address.toRawString()
  const payload = toBase64(transferBody(readCoins(message.amount, `${at}.amount`), to, owner, note))
  const address = await jettons.walletOf(jetton, owner)
  if (!address) throw new InputError(`${at}.asset`, 'is no jetton on this chain')
  if (!(await masterOf(jettons, address, owner)))
    throw new InputError(`${at}.asset`, 'is a jetton that this wallet has never held')
  return { ...message, address, amount: jettonGas, payload }
}

/** The master of a jetton that is named by its id or symbol. Nothing for Toncoin. */
function jettonNamed(
  name: string,
  at: string,
  chain: string,
  { catalog }: ParseContext,
): string | undefined {
  const asset = assetsNamed(name, at, catalog).find((each) => each.chain === chain)
  if (!asset) throw expected(`an asset of ${chain}`, name, at)
  return asset.standard === 'jetton' ? asset.reference : undefined
}
