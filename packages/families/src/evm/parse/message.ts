import {
  type Action,
  type Call,
  everyChain,
  InputError,
  looksLikeLogin,
  oneLine,
  type ParseContext,
  readText,
  type Signable,
} from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { isBytes, readBytes, toBytes, toHex } from './hex.ts'
import { readLogin } from './login.ts'
import { pickBesideAccount, readParams } from './params.ts'
import { toRecoverable } from './signature.ts'

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
const lenientUtf8 = new TextDecoder()

/** Parses `personal_sign` and `eth_sign`: both sign bytes under the EIP-191 prefix. */
export function parseMessage({ chain, method, params }: Call, signer: ParseContext): Signable {
  const isPersonal = method === 'personal_sign'
  // geth's third parameter unlocks a keystore. It is no part of the message, and is not kept.
  const given = isPersonal
    ? readParams(params, 3, '[message, address]').slice(0, 2)
    : readParams(params, 2, '[address, message]')
  const { value, path } = pickBesideAccount(given, isPersonal ? 1 : 0, signer)
  const written = readText(value, path)
  const bytes = isBytes(written) ? toBytes(written) : utf8ToBytes(written)
  const hex = toHex(bytes)
  const text = textOf(bytes, path)

  const login =
    text !== undefined && looksLikeLogin(text) && readLogin(text, path, signer.address, chain)
  const action: Action = {
    kind: login ? 'login' : 'message',
    chain,
    spends: [],
    opaque: false,
    message: text === undefined ? { hex } : { hex, text },
    ...(login && { login }),
  }
  const prefix = utf8ToBytes(`\x19Ethereum Signed Message:\n${bytes.length}`)
  return {
    intent: { kind: action.kind, chain, method, summary: summarize(action), actions: [action] },
    params: isPersonal ? [hex, signer.address] : [signer.address, hex],
    payload: keccak_256(concatBytes(prefix, bytes)),
    result: toRecoverable,
  }
}

function textOf(bytes: Uint8Array, path: string): string | undefined {
  try {
    return strictUtf8.decode(bytes)
  } catch {
    if (!looksLikeLogin(lenientUtf8.decode(bytes))) return undefined
    throw new InputError(path, 'looks like a sign-in message, but is not valid UTF-8')
  }
}

function summarize({ login, message }: Action): string {
  if (login) {
    const rights = login.grantsCapabilities ? ' and grant it capabilities' : ''
    return `Sign in to ${oneLine(login.domain, 255)}${rights}`
  }
  if (message?.text !== undefined) return `Sign the message "${oneLine(message.text)}"`
  return `Sign the bytes ${oneLine(message?.hex ?? '', 66)}`
}

/** Parses `secp256k1_sign`, which signs 32 bytes that could be the hash of anything. */
export function parseRawHash({ chain, method, params }: Call, signer: ParseContext): Signable {
  const { value, path } = pickBesideAccount(readParams(params, 2, '[hash]'), 0, signer)
  const hash = readBytes(value, path, 32)
  const action: Action = {
    kind: 'rawHash',
    chain: everyChain(chain),
    spends: [],
    opaque: true,
    unbounded: true,
  }
  const summary = `Sign the raw hash ${hash}, which can authorise anything`
  return {
    intent: { kind: 'rawHash', chain, method, summary, actions: [action] },
    params: [hash],
    payload: toBytes(hash),
    result: toRecoverable,
  }
}
