import {
  type Action,
  type Call,
  InputError,
  type Intent,
  type Json,
  type ParseContext,
  type Signable,
} from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import type { TransactionSerializable } from 'viem'
import { serializeTransaction } from 'viem/utils'
import { interpretCall } from './calldata.ts'
import { interpretDelegation, isOwn } from './delegation.ts'
import { toBytes } from './hex.ts'
import { readParams } from './params.ts'
import { partsOf } from './signature.ts'
import { slotOfNonce } from './single-use.ts'
import { formatTransaction, readTransaction, type TransactionDraft } from './transaction-fields.ts'

const path = 'params[0]'

/** Parses `eth_signTransaction`. Its result is the signed transaction, ready to broadcast. */
export function parseTransaction({ chain, method, params }: Call, signer: ParseContext): Signable {
  const [given] = readParams(params, 1, '[transaction]')
  const draft = readTransaction(given, path, chain, signer)
  const { transaction, maxFee } = complete(draft, signer)
  const intent = intentOfTransactions([draft], { chain, method }, signer)
  return {
    intent: { ...intent, maxFee: { asset: signer.catalog.coin(chain), amount: maxFee } },
    params: [formatTransaction(draft, signer.address)],
    payload: keccak_256(toBytes(serializeTransaction(transaction))),
    singleUse: { slot: slotOfNonce(transaction.nonce ?? 0) },
    result(signature) {
      const parts = partsOf(signature)
      return serializeTransaction(transaction, { ...parts, v: BigInt(27 + parts.yParity) })
    },
  }
}

/** What some transactions do, in order, apart from their fees. */
export function intentOfTransactions(
  drafts: readonly [TransactionDraft, ...TransactionDraft[]],
  { chain, method }: Omit<Call, 'params'>,
  signer: ParseContext,
): Intent {
  const calls = drafts.map((draft) => interpretCall(draft, chain, signer))
  // Carrying the wallet's own authorisation is what puts the delegation into force.
  const delegations = drafts
    .flatMap((draft) => draft.authorizationList)
    .filter((authorization) => isOwn(authorization, signer))
    .map((authorization) => interpretDelegation(authorization, chain, signer))
  const shown = calls.slice(0, 3).map(({ description }) => description)
  if (calls.length > 3) shown.push(`${calls.length - 3} more calls`)
  const summary = [
    ...delegations.map(({ description }) => description),
    `${shown.join('; ')} on ${signer.catalog.chainName(chain)}`,
  ].join('. ')
  const actions = [...calls, ...delegations].map(({ action }) => action) as [Action, ...Action[]]
  const each = calls.length > 1 && { calls: calls.map(({ description }) => description) }
  return { kind: 'transaction', chain, method, summary, actions, ...each }
}

/** A transaction that is sound, but lacks what a node could tell: its nonce, gas or fees. */
export class IncompleteTransaction extends InputError {
  /** As JSON-RPC writes it. */
  readonly transaction: Record<string, Json>

  constructor(field: string, transaction: Record<string, Json>) {
    super(`${path}.${field}`, 'is missing; give it, or add a node for the chain to KEYWARD_CHAINS')
    this.transaction = transaction
  }
}

function complete(
  draft: TransactionDraft,
  signer: ParseContext,
): {
  transaction: TransactionSerializable
  maxFee: bigint
} {
  const need = <Name extends keyof TransactionDraft>(
    name: Name,
  ): NonNullable<TransactionDraft[Name]> => {
    const value = draft[name]
    if (value !== undefined && value !== null) return value
    throw new IncompleteTransaction(name, formatTransaction(draft, signer.address))
  }
  const { type, chainId, to, value, data, accessList, authorizationList } = draft
  const base = { chainId, to, value, data, nonce: need('nonce'), gas: need('gas') }

  if (type === 'legacy' || type === 'eip2930') {
    const priced = { ...base, gasPrice: need('gasPrice') }
    const transaction = type === 'legacy' ? { ...priced, type } : { ...priced, type, accessList }
    return { transaction, maxFee: base.gas * priced.gasPrice }
  }
  const priced = {
    ...base,
    accessList,
    maxFeePerGas: need('maxFeePerGas'),
    maxPriorityFeePerGas: need('maxPriorityFeePerGas'),
  }
  const transaction: TransactionSerializable =
    type === 'eip7702' ? { ...priced, type, authorizationList } : { ...priced, type: 'eip1559' }
  return { transaction, maxFee: base.gas * priced.maxFeePerGas }
}
