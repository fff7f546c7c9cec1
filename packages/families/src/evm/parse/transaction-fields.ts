import {
  type Fields,
  InputError,
  type Json,
  limits,
  type ParseContext,
  quote,
  type Reader,
  readCounter,
  readList,
  readObject,
  readOptional,
  readRequired,
  readUint,
} from '@keyward/chains'
import { readAddress, readOwnAddress } from './address.ts'
import type { ContractCall } from './calldata.ts'
import { chainIdOf, checkChainId, readChainId } from './chain.ts'
import {
  formatAuthorization,
  readSignedAuthorization,
  type SignedAuthorization,
} from './delegation.ts'
import { type Hex, readBytes, toQuantity } from './hex.ts'

const typeNumbers = { legacy: 0, eip2930: 1, eip1559: 2, eip7702: 4 } as const
export type TransactionType = keyof typeof typeNumbers

type AccessEntry = { address: Hex; storageKeys: Hex[] }

/** A transaction as a caller gave it: checked, but perhaps without its nonce, gas or fees. */
export interface TransactionDraft extends ContractCall {
  /** Unknown only while no field gives it away. */
  readonly type: TransactionType | undefined
  readonly chainId: number
  readonly nonce: number | undefined
  readonly gas: bigint | undefined
  readonly gasPrice: bigint | undefined
  readonly maxFeePerGas: bigint | undefined
  readonly maxPriorityFeePerGas: bigint | undefined
  readonly accessList: readonly AccessEntry[]
  readonly authorizationList: readonly SignedAuthorization[]
}

const blobFields = ['maxFeePerBlobGas', 'blobVersionedHashes', 'blobs', 'sidecars']
const accessFields = new Set(['address', 'storageKeys'])
const knownFields = new Set([
  ...['type', 'chainId', 'from', 'to', 'value', 'data', 'input', 'nonce', 'gas', 'gasLimit'],
  ...['gasPrice', 'maxFeePerGas', 'maxPriorityFeePerGas', 'accessList', 'authorizationList'],
  // web3.js has these for signing by itself, and passes them on.
  ...['networkId', 'hardfork', 'chain'],
])

/** Reads a transaction object, refusing fields that conflict or that its type cannot carry. */
export function readTransaction(
  value: unknown,
  path: string,
  chain: string,
  signer: ParseContext,
): TransactionDraft {
  const given = withoutBlanks(readObject(value, path))
  refuseBlobs(given, path)
  const fields = readObject(given, path, knownFields)
  const read = <Value>(names: string[], reader: Reader<Value>): Value | undefined =>
    readOptional(fields, names, path, reader)

  read(['from'], (from, at) => readOwnAddress(from, at, signer.address))
  const chainId = chainIdOf(chain)
  for (const name of ['chainId', 'networkId'])
    read([name], (id, at) => checkChainId(readChainId(id, at), at, chain))
  if (fields.chain !== undefined && fields.chainId === undefined)
    throw new InputError(`${path}.chain`, 'is a name that Keyward cannot check; give chainId too')
  const draft: TransactionDraft = {
    type: read(['type'], readType),
    chainId,
    to: read(['to'], readAddress),
    value: read(['value'], readUint) ?? 0n,
    data: read(['data', 'input'], readCalldata) ?? '0x',
    // Some dapps send 0 for gas that they want estimated.
    gas: read(['gas', 'gasLimit'], (gas, at) => readUint(gas, at, 64)) || undefined,
    nonce: readNonce(fields.nonce, `${path}.nonce`),
    gasPrice: read(['gasPrice'], readUint),
    maxFeePerGas: read(['maxFeePerGas'], readUint),
    maxPriorityFeePerGas: read(['maxPriorityFeePerGas'], readUint),
    accessList: read(['accessList'], readAccessList) ?? [],
    authorizationList:
      read(['authorizationList'], (list, at) =>
        readList(list, at, limits.authorizations).map((entry, index) =>
          readSignedAuthorization(entry, `${at}[${index}]`, chain),
        ),
      ) ?? [],
  }
  // A variable that was never set must not burn the value in a new contract.
  if ((draft.data === '0x' || draft.value > 0n) && isBlank((value as Fields).to))
    throw new InputError(`${path}.to`, 'is empty; give a recipient, or leave it out to deploy')
  const priced = withOneKindOfFee(draft)
  const typed = {
    ...priced,
    type: priced.type ?? impliedType(priced, Array.isArray(fields.accessList)),
  }
  checkConsistency(typed, path)
  return typed
}

const isBlank = (value: unknown): boolean => value === '' || value === '0x' || value === '0X'

/** Leaves out the fields that say "nothing" in one of the ways that libraries have for it. */
function withoutBlanks(fields: Fields): Fields {
  const says = ([name, value]: [string, unknown]): boolean => {
    if (blobFields.includes(name) && Array.isArray(value)) return value.length > 0
    // As a nonce, "0x" is zero.
    return value !== null && (name === 'nonce' || !isBlank(value))
  }
  return Object.fromEntries(Object.entries(fields).filter(says))
}

/** Reads a transaction's nonce, if it has one. */
export function readNonce(value: unknown, path: string): number | undefined {
  if (value === undefined || value === null || value === '') return undefined
  return isBlank(value) ? 0 : readCounter(value, path)
}

/** Compilers print code without the prefix. */
function readCalldata(value: unknown, path: string): Hex {
  const isBare = typeof value === 'string' && /^[\da-f]{8,}$/i.test(value)
  return readBytes(isBare ? `0x${value}` : value, path)
}

/** Drops the fees of the other transaction type, where they are zero or say the same. */
function withOneKindOfFee(draft: TransactionDraft): TransactionDraft {
  const { type, gasPrice, maxFeePerGas: max, maxPriorityFeePerGas: tip } = draft
  if (gasPrice === undefined || (max ?? tip) === undefined) return draft
  const isOld = type === 'legacy' || type === 'eip2930' || (!type && !max && !tip)
  if (!isOld) return gasPrice === 0n || gasPrice === max ? { ...draft, gasPrice: undefined } : draft
  const agrees = [max, tip].every((fee) => !fee || fee === gasPrice)
  return agrees ? { ...draft, maxFeePerGas: undefined, maxPriorityFeePerGas: undefined } : draft
}

function refuseBlobs(fields: Fields, path: string): void {
  const name = blobFields.find((field) => fields[field] !== undefined && fields[field] !== null)
  if (name) throw blobsUnsupported(`${path}.${name}`)
}

function blobsUnsupported(path: string): InputError {
  return new InputError(path, 'blob transactions (EIP-4844, type 3) are not supported')
}

function readType(value: unknown, path: string): TransactionType {
  const isName = typeof value === 'string' && /^[a-z]/i.test(value)
  const given = isName ? value : readCounter(value, path)
  if (given === 3 || given === 'eip4844') throw blobsUnsupported(path)
  for (const [name, code] of Object.entries(typeNumbers)) {
    if (given === name || given === code) return name as TransactionType
  }
  const supported = '0 (EIP-155), 1 (EIP-2930), 2 (EIP-1559) or 4 (EIP-7702)'
  throw new InputError(path, `transaction type ${quote(value)} is not supported; use ${supported}`)
}

function readAccessList(value: unknown, path: string): AccessEntry[] {
  return readList(value, path).map((entry, index) => {
    const at = `${path}[${index}]`
    const fields = readObject(entry, at, accessFields)
    const keys = readOptional(fields, ['storageKeys'], at, readList) ?? []
    return {
      address: readRequired(fields, ['address'], at, readAddress),
      storageKeys: keys.map((key, slot) => readBytes(key, `${at}.storageKeys[${slot}]`, 32)),
    }
  })
}

function impliedType(draft: TransactionDraft, hasAccessList: boolean): TransactionType | undefined {
  if (draft.authorizationList.length > 0) return 'eip7702'
  if ((draft.maxFeePerGas ?? draft.maxPriorityFeePerGas) !== undefined) return 'eip1559'
  if (draft.gasPrice === undefined) return undefined
  return hasAccessList ? 'eip2930' : 'legacy'
}

function checkConsistency(draft: TransactionDraft, path: string): void {
  const { type, maxFeePerGas, maxPriorityFeePerGas } = draft
  const refuse = (field: string, problem: string): never => {
    throw new InputError(`${path}.${field}`, problem)
  }
  const misfit = `cannot be part of a transaction of type ${type}, and would be dropped; remove it`
  if (type === 'legacy' || type === 'eip2930') {
    if (maxFeePerGas !== undefined) refuse('maxFeePerGas', misfit)
    if (maxPriorityFeePerGas !== undefined) refuse('maxPriorityFeePerGas', misfit)
  } else if (draft.gasPrice !== undefined) {
    refuse('gasPrice', misfit)
  }
  if (type === 'legacy' && draft.accessList.length > 0) refuse('accessList', misfit)
  if (type !== 'eip7702' && draft.authorizationList.length > 0) refuse('authorizationList', misfit)
  if (type === 'eip7702' && draft.authorizationList.length === 0) {
    refuse('authorizationList', 'is empty; an EIP-7702 transaction needs an authorisation')
  }
  if (type === 'eip7702' && !draft.to) refuse('to', 'is missing; EIP-7702 cannot create a contract')
  if (maxFeePerGas !== undefined && (maxPriorityFeePerGas ?? 0n) > maxFeePerGas) {
    refuse('maxPriorityFeePerGas', 'is above maxFeePerGas')
  }
}

/** Writes a transaction as JSON-RPC does, leaving out what it does not have. */
export function formatTransaction(draft: TransactionDraft, from: string): Record<string, Json> {
  const { type, to, data, accessList, authorizationList, ...numbers } = draft
  const formatted: Record<string, Json> = { from, data, ...(to && { to }) }
  if (type) formatted.type = toQuantity(typeNumbers[type])
  for (const [name, number] of Object.entries(numbers)) {
    if (number !== undefined) formatted[name] = toQuantity(number)
  }
  if (accessList.length > 0) formatted.accessList = [...accessList]
  if (type === 'eip7702') formatted.authorizationList = authorizationList.map(formatAuthorization)
  return formatted
}
