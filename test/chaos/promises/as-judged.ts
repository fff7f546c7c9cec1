import { Interface, recoverAddress, Transaction } from 'ethers'
import { chainId, maxSystemFee } from '../plan.ts'
import {
  callsOf,
  digestOf,
  isFiller,
  isNoOp,
  isSigned,
  requestsOf,
  transactionsOf,
  typedDataOf,
} from '../records.ts'

const erc20 = new Interface(['function transfer(address, uint256)'])
const same = (one, other) => `${one}`.toLowerCase() === `${other}`.toLowerCase()

/** 2. The order, the stored parameters, the intent that policy read and the signed bytes agree. */
export function* asJudged(evidence) {
  for (const order of evidence.orders) {
    const wallet = evidence.wallets[order.wallet]
    for (const request of requestsOf(evidence, order)) {
      if (!isSigned(evidence, request)) continue
      if (!isAsOrdered(evidence, order, request))
        yield `the parameters or the intent of ${request.id} are not those of ${order.name}`
      yield* checkTransactions(evidence, request, wallet, order.cancellation)
      yield* checkSignatures(request, wallet.address)
    }
  }
  for (const filler of evidence.requests.filter(isFiller)) {
    const wallet = evidence.wallets.find(({ id }) => id === filler.wallet_id)
    yield* checkTransactions(evidence, filler, wallet, { by: 'system' })
  }
}

function isAsOrdered({ usdc }, { kind, mark, amount }, request) {
  const call = callsOf(request).at(-1)
  const { spends = [] } = request.intent
  if (kind === 'message') return same(call.params[0], mark) && spends.length === 0
  const [spend, other] = spends
  if (other || !same(spend?.amount, amount) || !spend.asset.toLowerCase().endsWith(usdc))
    return false
  if (kind === 'payment') {
    const { value, permitted } = typedDataOf(call).message
    return Number(value ?? permitted.amount) === amount
  }
  const [{ to, data }] = call.params
  const ordered = erc20.encodeFunctionData('transfer', [mark, amount])
  return same(to, usdc) && same(data, ordered) && same(spend.to, mark)
}

/** A bump may change the fees alone. Only a cancellation or a filler may be a no-op. */
function* checkTransactions(evidence, request, { address, maxFee }, cancellation) {
  const stored = callsOf(request).find(({ method }) => method === 'eth_sendTransaction')?.params[0]
  for (const { raw, hash } of transactionsOf(evidence, request)) {
    const signed = Transaction.from(raw)
    const isCall = !isFiller(request) && !(cancellation && isNoOp(signed))
    const ofCall = [
      [signed.to, stored?.to],
      [signed.data, stored?.data],
      [signed.value, BigInt(stored?.value ?? 0)],
      [signed.gasLimit, BigInt(stored?.gas ?? signed.gasLimit)],
    ]
    const pairs = [
      [signed.hash, hash],
      [signed.from, address],
      [signed.chainId, chainId],
      ...(isCall ? ofCall : [[isNoOp(signed), true]]),
    ]
    if (!pairs.every(([one, other]) => same(one, other)))
      yield `${hash} is not the transaction that ${request.id} has stored`
    const cost = signed.gasLimit * signed.maxFeePerGas
    const most = isCall ? maxFee : cancellation?.by !== 'admin' && maxSystemFee
    if (most && cost > most) yield `${hash} may cost ${cost} wei, where ${most} are allowed`
  }
}

function* checkSignatures(request, address) {
  if (!request.result) return
  const results = [request.result.value].flat()
  const calls = callsOf(request).filter(({ method }) => method !== 'eth_sendTransaction')
  if (calls.some((call, index) => !same(signerOf(call, results[index]), address)))
    yield `the signature of ${request.id} is not its wallet's over the stored parameters`
}

function signerOf(call, signature) {
  const digest = digestOf(call)
  try {
    return recoverAddress(digest, signature)
  } catch {
    return undefined
  }
}
