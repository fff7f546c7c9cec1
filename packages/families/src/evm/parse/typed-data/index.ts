import {
  type Action,
  type Call,
  everyChain,
  type Fields,
  InputError,
  type Json,
  oneLine,
  type ParseContext,
  quote,
  readJson,
  readObject,
  readText,
  readUint,
  type Signable,
  type Struct,
  type Value,
} from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { brief } from '../address.ts'
import { checkChainId } from '../chain.ts'
import { commandsWallet, describeEffect } from '../effect.ts'
import { pickBesideAccount, readParams } from '../params.ts'
import { toRecoverable } from '../signature.ts'
import { singleUseOf } from '../single-use.ts'
import { Encoder } from './encoder.ts'
import { effectOfTypedData } from './permits.ts'
import { type Member, Types } from './types.ts'

const domainType = 'EIP712Domain'
const standardDomain: readonly Member[] = [
  { name: 'name', type: 'string' },
  { name: 'version', type: 'string' },
  { name: 'chainId', type: 'uint256' },
  { name: 'verifyingContract', type: 'address' },
  { name: 'salt', type: 'bytes32' },
]
const standardDomainFields = new Set(standardDomain.map(({ name }) => name))
const userOperation = /UserOp(eration)?$|^SafeOp$/
/** ZKsync and the chains built on it run this message as a transaction of whoever signed it. */
const zksyncTransaction = 'Transaction(uint256 txType,uint256 from,uint256 to,'

interface TypedData {
  types: Types
  primaryType: string
  domain: Struct
  message: Struct
}

/** Parses `eth_signTypedData` and its v3 and v4 forms, which hash alike where both are defined. */
export function parseTypedData({ chain, method, params }: Call, signer: ParseContext): Signable {
  const given = readParams(params, 2, '[address, typedData]')
  const { value, path } = pickBesideAccount(given, 0, signer)
  const document = typeof value === 'string' ? readJson(value, { path }) : value
  if (Array.isArray(document)) {
    throw new InputError(path, 'is legacy (v1) typed data, which is not supported; use EIP-712')
  }
  const { typedData, payload } = read(readObject(document, path), path)
  const { types, primaryType, domain, message } = typedData
  if (domain.chainId !== undefined) {
    const at = `${path}.domain.chainId`
    const { chainId } = domain
    checkChainId(typeof chainId === 'bigint' ? chainId : readUint(chainId, at), at, chain)
  }

  const { action, summary } = interpret(typedData, chain, signer)
  const singleUse = singleUseOf(action, chain, signer)
  const canonical = {
    types: types.toJSON(),
    primaryType,
    domain: toJson(domain),
    message: toJson(message),
  }
  return {
    intent: { kind: action.kind, chain, method, summary, actions: [action] },
    params: [signer.address, canonical],
    payload,
    ...(singleUse && { singleUse }),
    result: toRecoverable,
  }
}

function read(fields: Fields, path: string): { typedData: TypedData; payload: Uint8Array } {
  const types = new Types(fields.types, `${path}.types`)
  const primaryType = readText(fields.primaryType, `${path}.primaryType`)
  const givenDomain = fields.domain ?? {}
  if (!types.declares(domainType)) {
    const present = readObject(givenDomain, `${path}.domain`, standardDomainFields)
    // Clients in Go write "" for an address or a salt that is absent.
    const members = standardDomain.filter(
      ({ name, type }) =>
        (present[name] ?? null) !== null && (present[name] !== '' || type === 'string'),
    )
    types.infer(domainType, members)
  }
  if (!types.declares(primaryType)) {
    throw new InputError(`${path}.primaryType`, `${quote(primaryType)} is not declared in types`)
  }
  types.use(domainType)
  types.use(primaryType)

  const encoder = new Encoder(types)
  const domain = encoder.struct(domainType, givenDomain, `${path}.domain`)
  const hash = keccak_256.create().update(Uint8Array.of(0x19, 0x01)).update(domain.word)
  // Wallets agree that a domain signed by itself has no message part.
  const message =
    primaryType === domainType
      ? undefined
      : encoder.struct(primaryType, fields.message, `${path}.message`)
  if (message) hash.update(message.word)
  return {
    typedData: { types, primaryType, domain: domain.value, message: message?.value ?? {} },
    payload: hash.digest(),
  }
}

function interpret(
  { types, primaryType, domain, message }: TypedData,
  requestChain: string,
  signer: ParseContext,
): { action: Action; summary: string } {
  const signs = (name: string, type: RegExp): boolean =>
    types.members(domainType)?.some((each) => each.name === name && type.test(each.type)) ?? false
  const chain = signs('chainId', /^uint\d+$/) ? requestChain : everyChain(requestChain)
  const contract = signs('verifyingContract', /^address$/)
    ? (domain.verifyingContract as string)
    : undefined
  const common = {
    chain,
    typedData: { primaryType, domain, message },
    ...(contract && { target: contract }),
  }
  const where = `on ${signer.catalog.chainName(chain)}`

  const isZksync = types.declaration(primaryType).startsWith(zksyncTransaction)
  if (isZksync || userOperation.test(primaryType)) {
    const name = isZksync ? 'ZKsync transaction' : 'user operation'
    return {
      action: { ...common, kind: 'rawHash', spends: [], opaque: true, unbounded: true },
      summary: `Sign a ${name}, which can authorise anything, ${where}`,
    }
  }
  const known = effectOfTypedData({ types, primaryType, message, chain, contract })
  const { effect } = known
  // The wallet's own code decides what a message to it means, whatever the message is called.
  const opaque = known.opaque || contract === signer.address.toLowerCase()
  const unbounded =
    opaque && (commandsWallet(contract, signer) || isForwardedCall(types.members(primaryType)))
  const app = typeof domain.name === 'string' ? ` for "${oneLine(domain.name, 40)}"` : ''
  const what =
    effect && contract
      ? describeEffect(effect, contract, signer.catalog) +
        (opaque ? ` through the unknown contract ${brief(contract)}` : '')
      : `Sign ${oneLine(primaryType, 40)} data${app}${contract ? ` at ${brief(contract)}` : ''}`
  return {
    action: { ...common, kind: 'typedData', spends: effect?.spends ?? [], opaque, unbounded },
    summary: `${what} ${where}`,
  }
}

/**
 * A request to an ERC-2771 forwarder, under any of its names. A token that trusts the forwarder
 * takes its call as the wallet's own, and needs no allowance.
 */
function isForwardedCall(members: readonly Member[] = []): boolean {
  const declared = members.map(({ type, name }) => `${type} ${name}`)
  return ['address from', 'address to', 'bytes data'].every((each) => declared.includes(each))
}

function toJson(value: Value): Json {
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map(toJson)
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, toJson(each)]))
}
