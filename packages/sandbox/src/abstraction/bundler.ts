import { type Address, type Hex, parseEther, toHex } from 'viem'
import {
  entryPoint08Address,
  formatUserOperation,
  getUserOperationHash,
  type RpcUserOperation,
  toPackedUserOperation,
  type UserOperation,
} from 'viem/account-abstraction'
import { artifact, type LocalChain, mined } from '../chain.ts'
import { Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { compile } from './compile.ts'

/** It pays for the operations that carry the final data of its service, and not the stub. */
const source = `pragma solidity ^0.8.0;
contract Paymaster {
  struct Operation {
    address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 accountGasLimits;
    uint256 preVerificationGas; bytes32 gasFees; bytes paymasterAndData; bytes signature;
  }
  function validatePaymasterUserOp(Operation calldata op, bytes32, uint256)
    external pure returns (bytes memory, uint256)
  {
    return ("", bytes32(op.paymasterAndData[52:]) == op.gasFees ? 0 : 1);
  }
}`

type Operation = RpcUserOperation<'0.8'>
/** anvil's second account, so that bundles take no nonce from the set-up. */
const executor = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'

export interface Bundler extends StandIn<'dropped' | 'declined'> {
  /** The chain's fields in KEYWARD_CHAINS. */
  readonly settings: {
    accounts: Address[]
    bundler: string
    paymaster: string
    paymasterContext: object
  }
  /** The signatures of operations that it refuses, as when their sponsorship has run out. */
  readonly refused: Set<Hex>
  /**
   * The least tip that it takes. As Alto's, that is a 200th of the fee cap or more. It tells it by
   * Pimlico's method if `isQuoted`, and in its refusal if `isNamed`.
   */
  readonly floor: { tip: bigint; isQuoted: boolean; isNamed: boolean }
  /** Bundles an operation as anyone could who has seen it. Gives whether the EntryPoint took it. */
  replay(operation: Operation): Promise<boolean>
}

class RpcError extends Error {
  readonly code: number
  constructor(code: number, message: string) {
    super(message)
    this.code = code
  }
}

/** An ERC-4337 bundler and an ERC-7677 paymaster, in front of the real EntryPoint 0.8. */
export async function startBundler(chain: LocalChain): Promise<Bundler> {
  const { client } = chain
  const contract = (name: string): ReturnType<typeof artifact> =>
    artifact('@account-abstraction/contracts', `artifacts/${name}.json`)
  const { abi, bytecode } = contract('EntryPoint')
  const address = entryPoint08Address
  // Its constructor has to run at the address that accounts know it by.
  await client.setCode({ address, bytecode })
  await client.setCode({ address, bytecode: (await client.call({ to: address })).data as Hex })
  const account = await mined(chain, client.deployContract(contract('Simple7702Account')))
  const paymaster = await mined(chain, client.deployContract(compile('Paymaster', source)))
  const deposit = { functionName: 'depositTo', args: [paymaster], value: parseEther('100') }
  await mined(chain, client.writeContract({ address, abi, ...deposit }))

  const bundles = new Map<Hex, Hex>()
  const refused = new Set<Hex>()
  async function bundle(given: Operation, isDropped = false): Promise<Hex> {
    const { eip7702Auth: auth } = given
    const authorization = auth && {
      ...auth,
      ...{
        chainId: Number(auth.chainId),
        nonce: Number(auth.nonce),
        yParity: Number(auth.yParity),
      },
    }
    const userOperation = { ...formatUserOperation(given), authorization } as UserOperation<'0.8'>
    const where = { chainId: client.chain.id, entryPointAddress: address }
    const hash = getUserOperationHash({ ...where, entryPointVersion: '0.8', userOperation })
    if (refused.has(given.signature))
      throw new RpcError(-32503, 'AA32 paymaster expired or not due')
    if (isDropped) return hash
    const call = {
      address,
      abi,
      account: executor,
      functionName: 'handleOps',
      gas: 5_000_000n,
      args: [[toPackedUserOperation(userOperation)], executor],
      ...(authorization && { authorizationList: [authorization] }),
    } as const
    await client.simulateContract(call).catch((error: Error) => {
      throw new RpcError(-32500, /AA\d\d[\w ]+/.exec(error.message)?.[0] ?? error.message)
    })
    bundles.set(hash, await client.writeContract(call))
    return hash
  }

  const floor = { tip: 0n, isQuoted: false, isNamed: true }
  function checkPrice({ maxFeePerGas, maxPriorityFeePerGas }: Operation): void {
    const share = BigInt(maxFeePerGas) / 200n
    const [least, tip] = [floor.tip > share ? floor.tip : share, BigInt(maxPriorityFeePerGas)]
    if (tip >= least) return
    const named = `must be at least ${least} (current maxPriorityFeePerGas: ${tip})`
    throw new RpcError(-32602, `maxPriorityFeePerGas ${floor.isNamed ? named : 'is too low'}`)
  }
  async function quotePrice(): Promise<object> {
    const base = (await client.getBlock()).baseFeePerGas ?? 0n
    const tip = floor.tip + base / 50n
    const price = { maxFeePerGas: toHex(2n * base + tip), maxPriorityFeePerGas: toHex(tip) }
    return { slow: price, standard: price, fast: price }
  }

  const sponsor = (operation: Operation, [chainId, context]: unknown[], data: Hex): object => {
    if (chainId !== toHex(client.chain.id) || (context as { policy?: string }).policy !== 'shop')
      throw new RpcError(-32602, 'Wrong chain or context')
    if (!operation.sender || !operation.callData) throw new RpcError(-32602, 'No operation')
    return { paymaster, paymasterData: data }
  }
  const methods: Record<
    string,
    (operation: Operation, rest: unknown[], isDropped: boolean) => unknown
  > = {
    pm_getPaymasterStubData: (operation, rest) => ({
      ...sponsor(operation, rest, toHex(0, { size: 32 })),
      ...{ paymasterVerificationGasLimit: toHex(60_000), paymasterPostOpGasLimit: '0x0' },
    }),
    pm_getPaymasterData: (operation, rest) =>
      sponsor(operation, rest, toPackedUserOperation(formatUserOperation(operation)).gasFees),
    async eth_estimateUserOperationGas({ sender, callData }) {
      const gas = await client
        .estimateGas({ account: address, to: sender, data: callData, prepare: false })
        .catch(() =>
          Promise.reject(new RpcError(-32521, 'UserOperation reverted during simulation')),
        )
      const [verificationGasLimit, preVerificationGas] = [toHex(150_000), toHex(80_000)]
      return { callGasLimit: toHex(gas), verificationGasLimit, preVerificationGas }
    },
    eth_sendUserOperation(operation, _, isDropped) {
      checkPrice(operation)
      return bundle(operation, isDropped)
    },
  }

  const standIn = await startStandIn<'dropped' | 'declined'>({
    operationOf: ({ body }) => /"method":"(\w+)"/.exec(body)?.[1] ?? '',
    throttled: new Refusal(429, { message: 'Too many requests' }),
    broken: new Refusal(502, {}),
    async answer({ body }, fault) {
      const { id, method, params } = JSON.parse(body)
      const [first, entryPoint, ...rest] = params
      try {
        if (fault === 'declined') throw new RpcError(-32501, 'The sponsorship policy declines this')
        if (method === 'eth_getUserOperationReceipt') {
          const transactionHash = bundles.get(first)
          return {
            jsonrpc: '2.0',
            id,
            result: transactionHash ? { receipt: { transactionHash } } : null,
          }
        }
        if (method === 'pimlico_getUserOperationGasPrice' && floor.isQuoted)
          return { jsonrpc: '2.0', id, result: await quotePrice() }
        const run = methods[method]
        if (!run) throw new RpcError(-32601, 'Method not found')
        if (entryPoint.toLowerCase() !== address.toLowerCase())
          throw new RpcError(-32602, 'Unsupported EntryPoint')
        return { jsonrpc: '2.0', id, result: await run(first, rest, fault === 'dropped') }
      } catch (error) {
        if (!(error instanceof RpcError)) throw error
        return { jsonrpc: '2.0', id, error: { code: error.code, message: error.message } }
      }
    },
  })
  const { url } = standIn
  return {
    ...standIn,
    refused,
    floor,
    settings: {
      accounts: [account],
      bundler: url,
      paymaster: url,
      paymasterContext: { policy: 'shop' },
    },
    replay: (operation) =>
      bundle(operation).then(
        () => true,
        () => false,
      ),
  }
}
