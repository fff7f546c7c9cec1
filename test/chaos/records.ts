import { getBytes, hashMessage, Transaction, TypedDataEncoder } from 'ethers'
import { chainId } from './plan.ts'

/* Reads stored requests with ethers, which shares no code with what signed them. */

const nowhere = '0x000000000000000000000000000000000000dead'

/** The stored requests that an order led to. */
export const requestsOf = ({ requests }, { mark }) =>
  requests.filter(({ params }) => params.toLowerCase().includes(mark.slice(2)))

/** The stored transactions of a request, with those that a restore has lost. */
export const transactionsOf = ({ transactions, restored }, { id }) =>
  [...transactions, ...restored.lost].filter(({ request_id }) => request_id === id)

/** Whether a transaction does nothing but use up its nonce. */
export const isNoOp = ({ to, value, data, input = data, authorizationList }) =>
  to?.toLowerCase() === nowhere && value === 0n && input === '0x' && !authorizationList?.length

/** Whether a request is Keyward's own, for a nonce that would otherwise stay unused. */
export const isFiller = ({ credential_id }) => credential_id === 'system'

/** Whether a request was signed, and the chain has given each of its nonces to a no-op. */
export function isVoided(evidence, request) {
  const signed = transactionsOf(evidence, request).map(({ raw }) => raw)
  const { address } = evidence.wallets.find(({ id }) => id === request.wallet_id)
  const noOps = evidence.mined.filter((each) => each.from === address && isNoOp(each))
  const isTaken = (raw) => noOps.some(({ nonce }) => nonce === Transaction.from(raw).nonce)
  return signed.length > 0 && signed.every(isTaken)
}

/** What an order's payee got on the chain. */
export const takingsOf = ({ transfers }, { payee }) => transfers.filter(({ to }) => to === payee)

/** Whether a signature for a request exists. */
export const isSigned = (evidence, request) =>
  request.result !== null || transactionsOf(evidence, request).length > 0

/** The wallet calls that a request stands for. A payment has several. */
export function callsOf({ method, params }) {
  const parsed = JSON.parse(params)
  return method === 'keyward_pay' ? parsed[0].calls : [{ method, params: parsed }]
}

/** The typed data of a call, if it has any. */
export function typedDataOf({ method, params }) {
  if (!method.startsWith('eth_signTypedData')) return undefined
  return typeof params[1] === 'string' ? JSON.parse(params[1]) : params[1]
}

/** What a key has to sign for a call. A transaction's digest depends on the nonce it is given. */
export function digestOf(call, nonce?) {
  const [first] = call.params
  if (call.method === 'personal_sign') return hashMessage(getBytes(first))
  if (call.method === 'eth_sendTransaction') {
    const { to, data, value, gas, maxFeePerGas, maxPriorityFeePerGas } = first
    const price = { gasLimit: gas, maxFeePerGas, maxPriorityFeePerGas }
    return Transaction.from({ type: 2, chainId, nonce, to, data, value, ...price }).unsignedHash
  }
  const { domain, types, message } = typedDataOf(call)
  const { EIP712Domain: _, ...structs } = types
  return TypedDataEncoder.hash(domain, structs, message)
}

/** Pairs each digest that the provider was asked to sign with the request it stands for, if any. */
export function traceProviderCalls(evidence) {
  const known = new Map()
  for (const { id } of evidence.wallets.filter(({ provider }) => provider === 'kms')) {
    const own = evidence.requests.filter(({ wallet_id }) => wallet_id === id)
    const sent = own.flatMap((request) => transactionsOf(evidence, request)).length
    // A signature that was lost before its commit may have had any nonce of a group of four.
    for (const request of own) {
      for (const call of callsOf(request)) {
        const nonces = call.method === 'eth_sendTransaction' ? sent + 4 : 1
        for (let nonce = 0; nonce < nonces; nonce++)
          known.set(`${id} ${digestOf(call, nonce)}`, request)
      }
    }
  }
  return evidence.providerCalls.map(({ walletId, digest }) => ({
    digest,
    request: known.get(`${walletId} ${digest}`),
  }))
}
