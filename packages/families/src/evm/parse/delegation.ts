import {
  type Action,
  type Call,
  everyChain,
  type Fields,
  InputError,
  type ParseContext,
  readCounter,
  readObject,
  readOptional,
  readRequired,
  readUint,
  type Signable,
} from '@keyward/chains'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { hashAuthorization } from 'viem/utils'
import { addressOf, brief, readAddress, readOwnAddress } from './address.ts'
import { chainIdOf, checkChainId } from './chain.ts'
import { type Hex, toBytes, toQuantity } from './hex.ts'
import { readParams } from './params.ts'
import { partsOf, type SignatureParts } from './signature.ts'

/** An EIP-7702 authorisation. Chain 0 means every chain. */
interface Authorization {
  address: Hex
  chainId: number
  nonce: number
}
export type SignedAuthorization = Authorization & SignatureParts

const codeNames = ['address', 'contractAddress', 'contract'] as const
const unsignedFields = new Set([...codeNames, 'chainId', 'nonce', 'from'])
const signedFields = new Set([...codeNames, 'chainId', 'nonce', 'r', 's', 'yParity', 'v'])
const noCode = `0x${'0'.repeat(40)}`

function readAuthorization(fields: Fields, path: string, chain: string): Authorization {
  const chainId = readOptional(fields, ['chainId'], path, readCounter) ?? chainIdOf(chain)
  if (chainId !== 0) checkChainId(chainId, `${path}.chainId`, chain)
  return {
    address: readRequired(fields, codeNames, path, readAddress),
    chainId,
    nonce: readRequired(fields, ['nonce'], path, readCounter),
  }
}

/** Reads one entry of a transaction's `authorizationList`. */
export function readSignedAuthorization(
  value: unknown,
  path: string,
  chain: string,
): SignedAuthorization {
  const fields = readObject(value, path, signedFields)
  // The signature covers the chain id, so here it cannot be left to a default.
  readRequired(fields, ['chainId'], path, readCounter)
  return {
    ...readAuthorization(fields, path, chain),
    r: readRequired(fields, ['r'], path, readScalar),
    s: readRequired(fields, ['s'], path, readScalar),
    yParity: readRequired(fields, ['yParity', 'v'], path, readParity),
  }
}

function readScalar(value: unknown, path: string): Hex {
  return `0x${readUint(value, path).toString(16).padStart(64, '0')}`
}

function readParity(value: unknown, path: string): 0 | 1 {
  const parity = readCounter(value, path)
  if (parity === 0 || parity === 27) return 0
  if (parity === 1 || parity === 28) return 1
  throw new InputError(path, `${parity} is not a parity; give 0 or 1`)
}

/** Whether the wallet itself signed an authorisation. */
export function isOwn(authorization: SignedAuthorization, { address }: ParseContext): boolean {
  const { r, s, yParity } = authorization
  try {
    const key = new secp256k1.Signature(BigInt(r), BigInt(s), yParity).recoverPublicKey(
      toBytes(hashAuthorization(authorization)),
    )
    return addressOf(key.toBytes(false)).toLowerCase() === address.toLowerCase()
  } catch {
    // The chain skips an authorisation that recovers to no key.
    return false
  }
}

/** Works out what an authorisation by the wallet does, and words it for a summary. */
export function interpretDelegation(
  { address, chainId }: Authorization,
  requestChain: string,
  { catalog }: ParseContext,
): { action: Action; description: string } {
  const chain = chainId === 0 ? everyChain(requestChain) : requestChain
  const unbounded = address !== noCode && !catalog.isListedDelegate(chain, address)
  const what =
    address === noCode
      ? "Remove the wallet's delegation"
      : `Hand the whole wallet to the code at ${brief(address)}`
  return {
    action: { kind: 'delegation', chain, target: address, spends: [], opaque: true, unbounded },
    description: `${what} on ${catalog.chainName(chain)}`,
  }
}

/** Writes an authorisation as JSON-RPC does. */
export function formatAuthorization(
  authorization: Authorization | SignedAuthorization,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(authorization).map(([name, value]: [string, number | Hex]) => [
      name,
      typeof value === 'number' ? toQuantity(value) : value,
    ]),
  )
}

/** Parses `eth_signAuthorization`. Its result can go into an `authorizationList` as it is. */
export function parseDelegation({ chain, params }: Call, signer: ParseContext): Signable {
  const [given] = readParams(params, 1, '[{address, chainId, nonce}]')
  const path = 'params[0]'
  const fields = readObject(given, path, unsignedFields)
  readOptional(fields, ['from'], path, (value, at) => readOwnAddress(value, at, signer.address))
  const authorization = readAuthorization(fields, path, chain)
  const { action, description } = interpretDelegation(authorization, chain, signer)
  const method = 'eth_signAuthorization'
  return {
    intent: { kind: 'delegation', chain, method, summary: description, actions: [action] },
    params: [formatAuthorization(authorization)],
    payload: toBytes(hashAuthorization(authorization)),
    result: (signature) => formatAuthorization({ ...authorization, ...partsOf(signature) }),
  }
}
