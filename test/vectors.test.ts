import { hasVectors, readVectors } from '@keyward/sandbox'
import { recoverAddress, verifyTypedData } from 'ethers'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { openKeyward } from './support/keyward.ts'
import { allowEveryKind } from './support/requests.ts'

describe.skipIf(!hasVectors)('public vectors', () => {
  let keyward
  let policyIds
  const wallets = new Map()
  const load = (path) => JSON.parse(readVectors(path))

  beforeAll(async () => {
    keyward = await openKeyward()
    policyIds = [(await keyward.admin.policy(allowEveryKind)).id]
  })
  afterAll(() => keyward.close())

  function walletOf(privateKey) {
    if (!wallets.has(privateKey))
      wallets.set(privateKey, keyward.admin.wallet([], { privateKey, policyIds }))
    return wallets.get(privateKey)
  }

  /** The result, or nothing if the reply is a 400 that names a field. Anything else fails. */
  async function resultOf(wallet, request) {
    const { status, body, text } = await keyward.admin.sign(wallet, request)
    if (status === 200) return body.result
    expect(status, text).toBe(400)
    expect(body.field).toMatch(/^(chain$|params\[\d\]\.\w)/)
    expect(body.detail.startsWith(body.field)).toBe(true)
    return undefined
  }

  it("imported keys get ethers' addresses", async () => {
    const accounts = load('ethers/accounts.json.gz')
    expect(accounts).toHaveLength(130)
    for (const { privateKey, address } of accounts)
      expect((await walletOf(privateKey)).address).toBe(address)
  })

  it("transactions get ethers' bytes, and only incomplete ones are refused", async () => {
    let signed = 0
    async function check({ transaction, privateKey, signedEip155, signedBerlin, signedLondon }) {
      const { to, nonce, gasLimit, data, value, chainId, accessList, gasPrice } = transaction
      const { maxFeePerGas, maxPriorityFeePerGas } = transaction
      const common = { to, nonce, gasLimit, data, value, chainId }
      const wallet = await walletOf(privateKey)
      for (const [expected, fees] of [
        [signedEip155, { type: 0, gasPrice }],
        [signedBerlin, { type: 1, gasPrice, accessList: accessList ?? [] }],
        [
          signedLondon,
          { type: 2, maxFeePerGas, maxPriorityFeePerGas, accessList: accessList ?? [] },
        ],
      ]) {
        const chain = `eip155:${BigInt(chainId ?? 0)}`
        const result = await resultOf(wallet, {
          chain,
          method: 'eth_signTransaction',
          params: [{ ...common, ...fees }],
        })
        const isComplete =
          Number(chainId) > 0 &&
          Number(gasLimit) > 0 &&
          ![nonce, ...Object.values(fees)].includes(undefined)
        expect(result).toBe(isComplete ? expected : undefined)
        signed += isComplete
      }
    }
    const cases = load('ethers/transactions.json.gz')
    while (cases.length > 0) await Promise.all(cases.splice(0, 32).map(check))
    expect(signed).toBeGreaterThan(400)
  })

  it("typed data is signed over ethers' digests", async () => {
    const wallet = await keyward.admin.wallet([], { policyIds })
    const cases = load('ethers/typed-data.json.gz')
    expect(cases).toHaveLength(65)
    for (const { domain, primaryType, types, data, digest } of cases) {
      const signature = await resultOf(wallet, {
        chain: `eip155:${domain.chainId ?? 1}`,
        method: 'eth_signTypedData_v4',
        params: [wallet.address, { domain, primaryType, types, message: data }],
      })
      expect(recoverAddress(digest, signature)).toBe(wallet.address)
    }
  })

  it("eth-sig-util's cases get its signature, or are refused where it pads or skips", async () => {
    const outcomes = []
    for (const { version, privateKey, data, signature } of load(
      'eth-sig-util/sign-typed-data.json',
    )) {
      const wallet = await walletOf(privateKey)
      const method = `eth_signTypedData_${version.toLowerCase()}`
      const result = await resultOf(wallet, {
        chain: 'eip155:1',
        method,
        params: [wallet.address, data],
      })
      expect([signature, undefined]).toContain(result)
      outcomes.push(result)
    }
    expect(outcomes).toHaveLength(24)
    expect(outcomes.filter(Boolean)).toHaveLength(6)
  })

  describe("the test dapp's", () => {
    const key = '0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80'

    it('typed data is signed', async () => {
      const wallet = await walletOf(key)
      for (const { method, params } of load('metamask-test-dapp/valid-typed-data.json')) {
        const signature = await resultOf(wallet, { chain: 'eip155:1', method, params })
        const {
          domain,
          message,
          types: { Mail, Person },
        } = JSON.parse(params[1])
        expect(verifyTypedData(domain, { Mail, Person }, message, signature)).toBe(wallet.address)
      }
    })

    it('malformed transactions are refused for the field that is malformed', async () => {
      const fields = []
      for (const { params } of load('metamask-test-dapp/malformed-transactions.json')) {
        const { body } = await keyward.admin.sign(await walletOf(key), {
          method: 'eth_signTransaction',
          params,
        })
        fields.push(body.field)
      }
      expect(fields).toEqual(
        ['value', 'type', 'to', 'gasLimit', 'maxFeePerGas'].map((name) => `params[0].${name}`),
      )
    })
  })
})
