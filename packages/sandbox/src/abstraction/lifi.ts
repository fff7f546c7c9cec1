import { randomBytes } from 'node:crypto'
import {
  type Address,
  encodeFunctionData,
  type Hex,
  parseEventLogs,
  toHex,
  zeroAddress,
} from 'viem'
import { type LocalChain, mined, type Usdc } from '../chain.ts'
import { Refusal, type StandIn, startStandIn } from '../stand-in.ts'
import { compile } from './compile.ts'

const source = `pragma solidity ^0.8.0;
interface Token {
  function transfer(address, uint256) external returns (bool);
  function transferFrom(address, address, uint256) external returns (bool);
}
contract Router {
  struct BridgeData {
    bytes32 transactionId; string bridge; string integrator; address referrer;
    address sendingAssetId; address receiver; uint256 minAmount; uint256 destinationChainId;
    bool hasSourceSwaps; bool hasDestinationCall;
  }
  event LiFiTransferStarted(BridgeData bridgeData);
  function start(BridgeData calldata data, uint256 fee) external payable {
    Token(data.sendingAssetId).transferFrom(msg.sender, address(this), data.minAmount + fee);
    emit LiFiTransferStarted(data);
  }
  function release(Token token, address to, uint256 amount) external { token.transfer(to, amount); }
}`

interface Side {
  readonly chain: LocalChain
  readonly usdc: Usdc
}

interface Started {
  transactionId: Hex
  sendingAssetId: Address
  receiver: Address
  minAmount: bigint
  destinationChainId: bigint
}

type Ending =
  'COMPLETED' | 'PARTIAL' | 'REFUNDED' | 'REFUNDED_THERE' | 'FAILED' | 'PENDING' | 'UNPAID'

export interface Lifi extends StandIn<never> {
  /** By the sides, in their order. */
  readonly routers: Address[]
  readonly variables: Record<string, string>
  /** What a bridge costs, in base units. */
  fee: bigint
  /**
   * How bridges end. `UNPAID` is reported as completed, and pays nothing. `REFUNDED_THERE` is
   * reported as refunded, and pays half on the far chain.
   */
  ending: Ending
  /** Changes what a quote's calldata does, or what the quote says. */
  forge: {
    data?: Partial<Started> & { hasDestinationCall?: boolean }
    fee?: bigint
    estimate?: object
    call?: object
  }
  /** The bridges that were started on a chain. */
  started(side: number): Promise<(Started & { hash: Hex })[]>
}

/** LI.FI's quote and status routes, with a router on each chain that really takes and pays USDC. */
export async function startLifi(sides: readonly Side[]): Promise<Lifi> {
  const { abi, bytecode } = compile('Router', source)
  const routers = await Promise.all(
    sides.map(async ({ chain, usdc }) => {
      const router = await mined(chain, chain.client.deployContract({ abi, bytecode }))
      await usdc.mint(router, 10n ** 15n)
      return router
    }),
  )
  const refusal = (status: number, message: string): Refusal => new Refusal(status, { message })
  const sideOf = (id: unknown): Side & { router: Address; index: number } => {
    const index = sides.findIndex(({ chain }) => `${chain.client.chain.id}` === `${id}`)
    if (index < 0) throw refusal(404, 'No available quotes for the requested transfer')
    return { ...(sides[index] as Side), router: routers[index] as Address, index }
  }

  function quote(query: Record<string, string>): object {
    const [from, to] = [sideOf(query.fromChain), sideOf(query.toChain)]
    const isUsdc = (side: Side, token = ''): boolean =>
      token.toLowerCase() === side.usdc.address.toLowerCase()
    if (!isUsdc(from, query.fromToken) || !isUsdc(to, query.toToken) || !query.fromAddress)
      throw refusal(400, 'Unknown token, or no fromAddress')
    const { forge, fee } = lifi
    const amount = BigInt(query.toAmount ?? '')
    const least =
      (amount * BigInt(Math.round((1 - Number(query.slippage ?? 0.005)) * 1e6))) / 1_000_000n
    const bridgeData = {
      ...{ transactionId: toHex(randomBytes(32)), bridge: 'across', integrator: 'lifi-api' },
      ...{ referrer: zeroAddress, sendingAssetId: from.usdc.address, minAmount: amount },
      ...{ receiver: query.toAddress ?? query.fromAddress, destinationChainId: query.toChain },
      ...{ hasSourceSwaps: true, hasDestinationCall: false, ...forge.data },
    }
    return {
      ...{ id: bridgeData.transactionId, type: 'lifi', tool: 'across' },
      estimate: {
        ...{ fromAmount: `${amount + fee}`, toAmount: `${amount}`, toAmountMin: `${least}` },
        ...{ approvalAddress: from.router, executionDuration: 4, ...forge.estimate },
      },
      transactionRequest: {
        ...{ from: query.fromAddress, to: from.router, chainId: Number(query.fromChain) },
        data: encodeFunctionData({
          abi,
          functionName: 'start',
          args: [bridgeData, forge.fee ?? fee],
        }),
        ...{ value: '0x0', gasLimit: '0x7a120', ...forge.call },
      },
    }
  }

  const endings = new Map<Hex, Promise<object>>()
  async function settle(from: Side & { router: Address }, started: Started): Promise<object> {
    const { ending } = lifi
    if (ending === 'FAILED') return { status: 'FAILED', substatus: 'EXPIRED' }
    const { chain, usdc, router } =
      ending === 'REFUNDED' ? from : sideOf(started.destinationChainId)
    const isHalf = ending === 'PARTIAL' || ending === 'REFUNDED_THERE'
    const amount = ending === 'UNPAID' ? 0n : started.minAmount / (isHalf ? 2n : 1n)
    const args = [usdc.address, started.receiver, amount]
    const txHash = await chain.client.writeContract({
      address: router,
      abi,
      functionName: 'release',
      args,
    })
    const substatus =
      { UNPAID: 'COMPLETED', REFUNDED_THERE: 'REFUNDED' }[ending as string] ?? ending
    return { status: 'DONE', substatus, receiving: { chainId: chain.client.chain.id, txHash } }
  }

  async function status({ txHash, fromChain }: Record<string, string>): Promise<object> {
    const from = sideOf(fromChain)
    const started = (await lifi.started(from.index)).find(
      (each) => each.hash === txHash || each.transactionId === txHash,
    )
    if (!started) throw refusal(404, 'Transaction hash is not found')
    if (lifi.ending === 'PENDING')
      return { status: 'PENDING', substatus: 'WAIT_DESTINATION_TRANSACTION' }
    const ending = endings.get(started.hash) ?? settle(from, started)
    endings.set(started.hash, ending)
    return ending
  }

  const standIn = await startStandIn<never>({
    operationOf: ({ path }) => /^\/v1\/(\w+)/.exec(path)?.[1] ?? '',
    throttled: refusal(429, 'Rate limit exceeded'),
    broken: refusal(500, 'Internal error'),
    answer({ method, path, headers }) {
      const { pathname, searchParams } = new URL(path, 'http://lifi')
      if (headers['x-lifi-api-key'] !== 'lifi-secret') throw refusal(401, 'Invalid API key')
      const run =
        method === 'GET' && { '/v1/quote/toAmount': quote, '/v1/status': status }[pathname]
      if (!run) throw refusal(400, 'No such route')
      return run(Object.fromEntries(searchParams))
    },
  })
  const usual = { fee: 250_000n, ending: 'COMPLETED', forge: {} } as const
  const lifi: Lifi = {
    ...standIn,
    ...usual,
    routers,
    variables: { LIFI_API_URL: `${standIn.url}/v1`, LIFI_API_KEY: 'lifi-secret' },
    reset() {
      standIn.reset()
      Object.assign(lifi, usual)
    },
    async started(index) {
      const { client } = (sides[index] as Side).chain
      const logs = await client.getLogs({ address: routers[index] as Address, fromBlock: 0n })
      return parseEventLogs({ abi, logs }).map(({ args, transactionHash: hash }) => ({
        ...(args as { bridgeData: Started }).bridgeData,
        hash,
      }))
    },
  }
  return lifi
}
