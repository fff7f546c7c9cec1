import { deployPermit2, permit2 } from '@keyward/sandbox'
import { encodeFunctionData, keccak256, maxUint256, parseAbi, toHex } from 'viem'
import { beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { newCustomer } from './support/checkout.ts'
import { brief, ledgerEventsOf, transfersOf, watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  chain,
  ended,
  keyward,
  mine,
  newAddress,
  newWallet,
  node,
  send,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { budgeted, members } from './support/requests.ts'

useQueue({ watch: true })

const abi = parseAbi([
  'function transferWithAuthorization(address, address, uint256, uint256, uint256, bytes32, bytes)',
  'function cancelAuthorization(address, bytes32, bytes)',
  'function permitTransferFrom(((address, uint256), uint256, uint256), (address, uint256), address, bytes)',
  'function approve(address, address, uint160, uint48)',
])
let relayer
beforeAll(async () => {
  await deployPermit2(anvil)
  relayer = await newCustomer(anvil, usdc, { tokens: 0n })
})
beforeEach(() => watch(keyward))

const million = 1_000_000
const chainTime = async () => Number((await anvil.client.getBlock()).timestamp)
const used = async (wallet) => (await admin.budgets(wallet)).map((each) => Number(each.used))
const fateOf = async ({ id }) => (await admin.request(id)).fate
const eventsOf = async (wallet) => (await ledgerEventsOf(admin, wallet)).map(({ type }) => type)
const relay = (to, functionName, ...args) =>
  relayer.mined(relayer.send({ to, data: encodeFunctionData({ abi, functionName, args }) }))

/** A wallet with 100 USDC, under a budget of 50 a day. */
async function payer(policy = budgeted(50)) {
  const wallet = await newWallet([policy])
  await usdc.mint(wallet.address, 100n * BigInt(million))
  await watch(keyward)
  return wallet
}

async function signTyped(wallet, declarations, domain, message) {
  const entries = Object.entries(declarations).map(([name, text]) => [name, members(text)])
  const typed = { types: Object.fromEntries(entries), primaryType: entries[0][0], domain, message }
  const params = [wallet.address, JSON.stringify(typed)]
  return (await admin.sign(wallet, { chain, method: 'eth_signTypedData_v4', params })).body
}

const usdcDomain = () => ({
  ...{ name: 'USD Coin', version: '2', chainId: 31_337, verifyingContract: usdc.address },
})

/** An ERC-3009 authorisation of whole USDC, which lasts for so many seconds. */
async function authorize(wallet, amount, { seconds = 600, domain = {}, ...fields } = {}) {
  const message = {
    ...{ from: wallet.address, to: newAddress(), value: amount * million, validAfter: 0 },
    ...{ validBefore: (await chainTime()) + seconds, nonce: keccak256(newAddress()), ...fields },
  }
  const TransferWithAuthorization =
    'address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce'
  const request = await signTyped(
    wallet,
    { TransferWithAuthorization },
    { ...usdcDomain(), ...domain },
    message,
  )
  const use = () =>
    relay(usdc.address, 'transferWithAuthorization', ...Object.values(message), request.result)
  return { ...request, nonce: message.nonce, use }
}

/** Lets time pass on the chain alone. */
async function outlast(seconds) {
  await anvil.client.increaseTime({ seconds })
  await mine()
  await watch(keyward)
}

describe('an authorisation', () => {
  it('is unused until someone uses it, and then has its transfer', async () => {
    const wallet = await payer()
    const signed = await authorize(wallet, 20)
    expect(signed.fate).toEqual({ status: 'unused', validUntil: expect.any(String) })
    const txHash = await signed.use()
    await outlast(700)
    expect(await fateOf(signed)).toMatchObject({ status: 'used', txHash })
    expect(await transfersOf(admin, wallet, { direction: 'out' })).toMatchObject([
      { amount: '20000000', requestId: signed.id, txHash },
    ])
    expect([await used(wallet), (await eventsOf(wallet)).slice(-1)]).toEqual([
      [20 * million],
      ['signature.used'],
    ])
  })

  it("frees its budget once it has run out by the chain's time, and not by Keyward's", async () => {
    const requests = { name: 'count', window: '24h', count: 10 }
    const policy = budgeted(50, { per: 'policy' })
    const wallet = await payer({ ...policy, budgets: [...policy.budgets, requests] })
    const [kept, lapsing] = [
      await authorize(wallet, 5, { seconds: 9000 }),
      await authorize(wallet, 40),
    ]
    const later = await authorize(wallet, 3, { seconds: 9000 })
    await keyward.pass(700)
    await watch(keyward)
    expect((await authorize(wallet, 10)).code).toBe('budget_exceeded')
    await outlast(700)
    expect(
      (await Promise.all([kept, lapsing, later].map(fateOf))).map(({ status }) => status),
    ).toEqual([...['unused', 'expired', 'unused']])
    expect(await used(wallet)).toEqual([8 * million, 3])
    expect((await authorize(wallet, 42)).status).toBe('completed')
    expect((await authorize(wallet, 1)).code).toBe('budget_exceeded')
    expect((await eventsOf(wallet)).filter((type) => type === 'signature.lapsed')).toHaveLength(1)
  })

  it('gives back nothing of later spends, when its own has left the window', async () => {
    const wallet = await payer(budgeted(50, { window: '1h' }))
    await Promise.all([10, 15, 20].map((amount) => authorize(wallet, amount, { seconds: 8000 })))
    await keyward.pass(3700)
    await authorize(wallet, 45, { seconds: 90_000 })
    await outlast(8100)
    expect((await eventsOf(wallet)).filter((type) => type === 'signature.lapsed')).toHaveLength(3)
    expect(await used(wallet)).toEqual([45 * million])
  })

  it('is freed when a rival with its nonce is used, or when it is cancelled', async () => {
    const wallet = await payer()
    const loser = await authorize(wallet, 20)
    const winner = await authorize(wallet, 5, { nonce: loser.nonce })
    const cancelled = await authorize(wallet, 7)
    const cancellation = await signTyped(
      ...[wallet, { CancelAuthorization: 'address authorizer,bytes32 nonce' }, usdcDomain()],
      { authorizer: wallet.address, nonce: cancelled.nonce },
    )
    await winner.use()
    await relay(
      usdc.address,
      'cancelAuthorization',
      wallet.address,
      cancelled.nonce,
      cancellation.result,
    )
    await watch(keyward)
    const fates = await Promise.all([loser, winner, cancelled].map(fateOf))
    expect(fates.map(({ status }) => status)).toEqual(['replaced', 'used', 'cancelled'])
    expect(await used(wallet)).toEqual([5 * million])
  })

  it('stays charged if it names no chain, or if its contract or the node will not say', async () => {
    const wallet = await payer()
    const everywhere = await authorize(wallet, 1, { domain: { chainId: undefined } })
    const mute = await authorize(wallet, 2, { domain: { verifyingContract: newAddress() } })
    const unread = await authorize(wallet, 4)
    node.fault = ({ method, params }) =>
      method === 'eth_call' && params[0].to === usdc.address.toLowerCase()
        ? { error: 'Timeout' }
        : undefined
    await outlast(700)
    const fates = await Promise.all([everywhere, mute, unread].map(fateOf))
    expect(fates.map((fate) => fate?.status)).toEqual([undefined, 'unknown', 'unused'])
    expect(await used(wallet)).toEqual([5 * million])
    node.fault = () => undefined
    await watch(keyward)
    expect(await used(wallet)).toEqual([million])
  })

  it('through Permit2 is told from a pull by the same spender', async () => {
    const wallet = await payer()
    await ended(await send(wallet, tokenCall('approve', permit2, maxUint256)))
    const approval = encodeFunctionData({
      abi,
      functionName: 'approve',
      args: [usdc.address, relayer.address, 9n, 2 ** 40],
    })
    await ended(await send(wallet, { to: permit2, value: 0, data: approval }))
    const [nonce, deadline] = [77n, (await chainTime()) + 600]
    const signed = await signTyped(
      wallet,
      {
        PermitTransferFrom:
          'TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline',
        TokenPermissions: 'address token,uint256 amount',
      },
      { name: 'Permit2', chainId: 31_337, verifyingContract: permit2 },
      {
        permitted: { token: usdc.address, amount: 9 },
        spender: relayer.address,
        nonce: 77,
        deadline,
      },
    )
    const pull = parseAbi(['function transferFrom(address, address, uint160, address)'])
    const args = [wallet.address, relayer.address, 9n, usdc.address]
    await relayer.mined(
      relayer.send({ to: permit2, data: encodeFunctionData({ abi: pull, args }) }),
    )
    const terms = [[usdc.address, 9n], nonce, deadline]
    await relay(
      permit2,
      'permitTransferFrom',
      terms,
      [relayer.address, 6n],
      wallet.address,
      signed.result,
    )
    await watch(keyward)
    expect(await transfersOf(admin, wallet, { direction: 'out', asset: 'USDC' })).toMatchObject([
      { amount: '9', requestId: null },
      { amount: '6', requestId: signed.id },
    ])
    expect((await fateOf(signed)).status).toBe('used')
  })
})

describe('a transaction that is only signed', () => {
  const signTransfer = async (wallet, amount, nonce = 0) => {
    const transaction = { ...tokenCall('transfer', newAddress(), BigInt(amount * million)), nonce }
    const fees = { gas: 100_000, maxFeePerGas: 10 ** 10, maxPriorityFeePerGas: 1 }
    const call = { chain, method: 'eth_signTransaction', params: [{ ...transaction, ...fees }] }
    return (await admin.sign(wallet, { ...call, reference: `for ${amount}` })).body
  }
  const broadcast = ({ result }) =>
    relayer.mined(anvil.client.sendRawTransaction({ serializedTransaction: result }))

  it('is in the books only once it is mined, and takes the place of its rivals', async () => {
    const wallet = await payer()
    const [never, mined, next] = [
      await signTransfer(wallet, 30),
      await signTransfer(wallet, 5),
      await signTransfer(wallet, 1, 1),
    ]
    await watch(keyward)
    expect(await transfersOf(admin, wallet, { direction: 'out' })).toEqual([])
    const txHash = await broadcast(mined)
    await watch(keyward)
    expect(await Promise.all([never, mined, next].map(fateOf))).toEqual([
      ...[{ status: 'replaced', txHash }, { status: 'used', txHash }, { status: 'unused' }],
    ])
    expect(await transfersOf(admin, wallet, { direction: 'out' })).toMatchObject([
      { kind: 'transfer', requestId: mined.id, reference: 'for 5' },
      { kind: 'fee', requestId: mined.id },
    ])
    expect(await eventsOf(wallet)).not.toContain('transfer.unexpected')
    expect(await used(wallet)).toEqual([6 * million])
  })

  it('is charged again when a reorg gives it back its nonce, past any limit', async () => {
    const wallet = await payer()
    const [revived, other] = [await signTransfer(wallet, 30), await signTransfer(wallet, 0)]
    const id = await anvil.client.snapshot()
    await broadcast(other)
    await watch(keyward)
    await signTransfer(wallet, 45, 1)
    await anvil.client.revert({ id })
    await outlast(1)
    expect([(await fateOf(revived)).status, await used(wallet)]).toEqual(['unused', [75 * million]])
    await broadcast(revived)
    await watch(keyward)
    expect([(await fateOf(revived)).status, (await fateOf(other)).status]).toEqual([
      'used',
      'replaced',
    ])
    expect(await used(wallet)).toEqual([75 * million])
  })

  it('says that it reverted, and has only its fee', async () => {
    const wallet = await payer(budgeted(500))
    const signed = await signTransfer(wallet, 101)
    await broadcast(signed)
    await watch(keyward)
    expect((await fateOf(signed)).status).toBe('reverted')
    expect((await transfersOf(admin, wallet, { requestId: signed.id })).map(brief)).toEqual([
      'out fee',
    ])
  })

  it('has no fate on a chain that nobody watches', async () => {
    const wallet = await payer()
    const params = [{ to: newAddress(), nonce: 0, gas: 21_000, gasPrice: toHex(1) }]
    const { body } = await admin.sign(wallet, { method: 'eth_signTransaction', params })
    expect([body.status, body.fate]).toEqual(['completed', undefined])
  })
})
