import { once } from 'node:events'
import { createServer } from 'node:http'
import { KeywardError } from '@keyward/store'
import { AbiCoder, dataSlice, getBytes, hexlify } from 'ethers'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { startTwoChains, units } from '../../../../../../test/support/abstraction.ts'
import { openKeyward } from '../../../../../../test/support/keyward.ts'
import {
  mutatedBytes,
  mutatedJson,
  readsOrRefuses,
} from '../../../../../../test/support/mutation.ts'
import { checkRoute } from './check.ts'
import { lifi } from './lifi.ts'

const account = `0x${'ac'.repeat(20)}`
const bridgeData = `(bytes32 id, string, string, address, address token, address receiver,
  uint256 amount, uint256 chainId, bool, bool hasCall)`

let world, keyward, query, honest, reply, routes
const server = createServer((_, response) => response.end(JSON.stringify(reply)))

beforeAll(async () => {
  world = await startTwoChains()
  keyward = await openKeyward(world.variables)
  const [home] = world.sides
  await home.usdc.mint(account, units(100))
  await home.giveGas({ address: account })
  const [from, to] = world.sides.map(({ id, usdc }) => ({
    chain: id,
    token: usdc.address.toLowerCase(),
  }))
  query = { account, from, to, amount: units(10) }

  const { router, data, amount, delivers } = await lifi(keyward.core.lifi).find(query)
  honest = {
    tool: 'across',
    estimate: {
      ...{ fromAmount: `${amount}`, toAmountMin: `${delivers}`, executionDuration: 4 },
      ...{ approvalAddress: router, approvalReset: false },
    },
    // The stand-in makes up an id, which would give each run other inputs.
    transactionRequest: { to: router, value: '0x0', data: withId(data) },
  }
  await once(server.listen(0, '127.0.0.1'), 'listening')
  routes = lifi({ url: `http://127.0.0.1:${server.address().port}`, apiKey: undefined })
})
afterAll(() => Promise.all([keyward.close(), world.stop(), once(server.close(), 'close')]))

const withId = (data) => `${data.slice(0, 138)}${'1d'.repeat(32)}${data.slice(202)}`

async function check(quote) {
  reply = quote
  const checked = await checkRoute(keyward.core, query, await routes.find(query))
  if (typeof checked === 'string') throw new KeywardError('no_route', checked)
  return checked
}

/** The router takes the bridged amount and a fee, so its calldata alone says what it does. */
function isAsOrdered({ crossing, reference }) {
  const types = [bridgeData, 'uint256']
  const [started, fee] = AbiCoder.defaultAbiCoder().decode(types, dataSlice(crossing.data, 4), true)
  const { id, token, receiver, chainId, amount, hasCall } = started
  expect([crossing.router, token.toLowerCase(), receiver.toLowerCase()]).toEqual([
    world.lifi.routers[0].toLowerCase(),
    query.from.token,
    account,
  ])
  expect([id, `eip155:${chainId}`, hasCall]).toEqual([reference, query.to.chain, false])
  expect(amount).toBeGreaterThanOrEqual(query.amount)
  expect(BigInt(crossing.amount)).toBe(amount + fee)
}

const options = { error: 'KeywardError', runs: 300 }

it('a mutated quote is refused, or bridges what was asked for', () =>
  readsOrRefuses(mutatedJson(honest), check, isAsOrdered, options))

it("a quote's mutated calldata is refused, or bridges what was asked for", () => {
  const call = honest.transactionRequest
  return readsOrRefuses(
    mutatedBytes(getBytes(call.data)),
    (bytes) => check({ ...honest, transactionRequest: { ...call, data: hexlify(bytes) } }),
    isAsOrdered,
    options,
  )
})
