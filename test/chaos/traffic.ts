import { setTimeout as sleep } from 'node:timers/promises'
import { encodeFunctionData, erc20Abi, parseGwei, toHex } from 'viem'
import { chain, chainId } from './plan.ts'

const price = {
  gas: toHex(120_000),
  maxFeePerGas: toHex(parseGwei('10')),
  maxPriorityFeePerGas: toHex(parseGwei('1')),
}

function callOf({ usdc }, { kind, mark, amount, isPriced }, { address }) {
  if (kind === 'message') return { method: 'personal_sign', params: [mark, address] }
  const args = [mark, BigInt(amount)]
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args })
  const params = [{ from: address, to: usdc.address, data, ...(isPriced && price) }]
  return { method: 'eth_sendTransaction', params }
}

/** Places an order by its door, and notes on it every reply that its client gets. */
export async function place(world, cast, witness, order) {
  const { signer, wallets } = cast
  const wallet = wallets[order.wallet]
  order.replies = []
  async function onReply({ status, body }) {
    const { id = body.requestId, result } = body
    order.replies.push({ id, result, isAccepted: status < 300, isRefusal: isRefusal(status) })
    if (result) await witness.see('a client', result)
  }
  const post = (noun, body) =>
    signer.call('POST', `/v1/wallets/${wallet.id}/${noun}`, body, { ...order, onReply })

  await sleep(order.delay)
  if (order.door === 'api') {
    const { dependsOn, withdrawal } = order
    const { body } = await post('requests', { chain, dependsOn, ...callOf(world, order, wallet) })
    order.requestId = body.id ?? body.requestId
    if (withdrawal && order.requestId) {
      await sleep(withdrawal.after)
      await cancel(cast, order, withdrawal.by)
    }
  }
  if (order.door === 'rpc') await onReply(await callRpc(world, signer, wallet, order))
  if (order.door === 'pay') {
    const bill = billFor(world, witness, order)
    await post('payments', { link: bill.link })
  }
  if (order.door === 'walletconnect') {
    const request = callOf(world, order, wallet)
    const reply = await world.dapp.request({ topic: wallet.session, chainId: chain, request }).then(
      (result) => ({ status: 200, body: { result } }),
      (error) => ({ status: typeof error.code === 'number' ? 400 : 500, body: {} }),
    )
    await onReply(reply)
  }
  order.isAnswered = true
}

/** Has the `signer` or the `admin` cancel an order, and notes what it was left as, if they may. */
export async function cancel(cast, order, by) {
  const { status, body } = await cast[by].call('POST', `/v1/requests/${order.requestId}/cancel`, {})
  if (status < 300) order.cancellation = { by, status: body.status }
  else if (status !== 409) throw new Error(`Cancelling ${order.name}: ${JSON.stringify(body)}`)
}

/** Any JSON-RPC error but "pending" promises that nothing was sent, so it counts as a refusal. */
async function callRpc(world, signer, wallet, order) {
  const path = `/v1/wallets/${wallet.id}/rpc/${chainId}`
  const call = { jsonrpc: '2.0', id: 1, ...callOf(world, order, wallet) }
  for (; ; await sleep(400, undefined, { signal: world.signal })) {
    const { result, error } = (await signer.call('POST', path, call, order)).body
    if (error?.code !== -32002) return { status: result ? 200 : 400, body: { result } }
  }
}

const isRefusal = (status) => status >= 400 && status < 500

function billFor({ gateway }, witness, order) {
  const bill = gateway.bill({
    cents: order.amount / 10_000,
    kinds: [order.rail],
    async watch(operation, when) {
      if (operation !== 'confirm' || when !== 'before') return
      const { results } = JSON.parse(bill.confirmations.at(-1))
      for (const signed of results.flatMap(({ data }) => data))
        await witness.see('the Gateway', signed)
    },
  })
  return Object.assign(order, { bill, mark: bill.id }).bill
}

/** Approves what waits for review, but for the orders to be rejected, until the world ends. */
export async function review({ signal }, { approver, approved }, orders) {
  const rejected = orders.filter(({ fate }) => fate === 'rejected')
  for (;;) {
    const { data } = await approver.must('GET', '/v1/requests?status=pending_approval')
    const verdicts = data.map((request) => {
      const text = JSON.stringify(request).toLowerCase()
      const verdict = rejected.some(({ mark }) => text.includes(mark)) ? 'reject' : 'approve'
      if (verdict === 'approve') approved.push(request.id)
      return approver.call('POST', `/v1/requests/${request.id}/${verdict}`, {})
    })
    await Promise.all([...verdicts, sleep(400, undefined, { signal })])
  }
}
