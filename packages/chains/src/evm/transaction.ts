import { keccak_256 } from '@noble/hashes/sha3.js'
import type { TransactionSerializable } from 'viem'
import { serializeTransaction } from 'viem/utils'
import type { Call, Signer } from '../family.ts'
import { InputError } from '../input/error.ts'
import type { Signable } from '../intent.ts'
import { interpretCall } from './calldata.ts'
import { interpretDelegation, isOwn } from './delegation.ts'
import { toBytes } from './hex.ts'
import { readParams } from './params.ts'
import { partsOf } from './signature.ts'
import { formatTransaction, readTransaction, type TransactionDraft } from './transaction-fields.ts'

const path = 'params[0]'

/** Parses `eth_signTransaction`. Its result is the signed transaction, ready to broadcast. */
export function parseTransaction({ chain, method, params }: Call, signer: Signer): Signable {
  const [given] = readParams(params, 1, '[transaction]')
  const draft = readTransaction(given, path, chain, signer)
  const { transaction, maxFee } = complete(draft)

  const call = interpretCall(draft, chain, signer)
  // Carrying the wallet's own authorisation is what puts the delegation into force.
  const delegations = draft.authorizationList
    .filter((authorization) => isOwn(authorization, signer))
    .map((authorization) => interpretDelegation(authorization, chain, signer))
  const summary = [
    ...delegations.map(({ description }) => description),
    `${call.description} on ${signer.catalog.chainName(chain)}`,
  ].join('. ')

  return {
    intent: {
      kind: 'transaction',
      chain,
      method,
      summary,
      actions: [call.action, ...delegations.map(({ action }) => action)],
      maxFee: { asset: signer.catalog.coin(chain), amount: maxFee },
    },
    params: [formatTransaction(draft, signer.address)],
    payload: keccak_256(toBytes(serializeTransaction(transaction))),
    result(signature) {
      const parts = partsOf(signature)
      return serializeTransaction(transaction, { ...parts, v: BigInt(27 + parts.yParity) })
    },
  }
}

function complete(draft: TransactionDraft): {
  transaction: TransactionSerializable
  maxFee: bigint
} {
  const need = <Name extends keyof TransactionDraft>(
    name: Name,
  ): NonNullable<TransactionDraft[Name]> => {
    const value = draft[name]
    if (value !== undefined && value !== null) return value
    const problem = 'is missing; a transaction needs its nonce, gas and fees before it is signed'
    throw new InputError(`${path}.${name}`, problem)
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
