import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type Abi, type Address, encodeFunctionData, type Hex } from 'viem'
import { compile } from './abstraction/compile.ts'
import { artifact, type LocalChain, mined, type Usdc } from './chain.ts'

const require = createRequire(import.meta.url)

export interface Deployed {
  readonly address: Address
  /** The transaction that calls a function, for a wallet to send. */
  call(functionName: string, ...args: unknown[]): { to: Address; data: Hex; value: number }
  /** Has the chain's own account call a function, and waits until that is mined. */
  write(functionName: string, ...args: unknown[]): Promise<unknown>
  read(functionName: string, ...args: unknown[]): Promise<unknown>
}

/** An estimate can fall short where a contract stores the time, which has moved on by its block. */
const gas = 10_000_000n

function at(chain: LocalChain, address: Address, abi: Abi): Deployed {
  const { client } = chain
  return {
    address,
    call: (functionName, ...args) => ({
      ...{ to: address, value: 0 },
      data: encodeFunctionData({ abi, functionName, args }),
    }),
    write: (functionName, ...args) =>
      mined(chain, client.writeContract({ address, abi, functionName, args, gas })),
    read: (functionName, ...args) => client.readContract({ address, abi, functionName, args }),
  }
}

async function deploy(
  chain: LocalChain,
  { abi, bytecode }: { abi: Abi; bytecode: Hex },
  ...args: unknown[]
): Promise<Deployed> {
  return at(chain, await mined(chain, chain.client.deployContract({ abi, bytecode, args })), abi)
}

/** Deploys Chainlink's own mock of a feed with eight decimals. */
export function deployFeed(chain: LocalChain, dollars: number): Promise<Deployed> {
  const path = '@chainlink/contracts/ethers/v0.6/factories/MockV3Aggregator__factory.js'
  const bytecode = /0x[\da-f]{1000,}/.exec(readFileSync(require.resolve(path), 'utf8'))?.[0] as Hex
  const { compilerOutput } = require('@chainlink/contracts/abi/v0.6/MockV3Aggregator.json')
  return deploy(chain, { abi: compilerOutput.abi, bytecode }, 8, BigInt(dollars) * 10n ** 8n)
}

const samples = `
  pragma solidity ^0.8.24;
  import "@openzeppelin/contracts/token/ERC20/extensions/ERC4626.sol";
  import "@openzeppelin/contracts/token/ERC721/ERC721.sol";

  contract Vault is ERC4626 {
    constructor(IERC20 asset) ERC20("Vault", "vUSDC") ERC4626(asset) {}
  }

  contract Art is ERC721("Art", "ART") {
    function mint(address to, uint256 id) external { _mint(to, id); }
  }

  // Takes what it is told to, unless its owner has changed that or it can tell that it is for real.
  contract Taker {
    uint256 public times = 1;
    function setTimes(uint256 given) external { times = given; }
    function take(IERC20 token, address to, uint256 amount) external {
      token.transferFrom(msg.sender, to, amount * times);
    }
    function takeUnlessSimulated(IERC20 token, uint256 amount) external {
      bool isReal = tx.gasprice > 0 && block.basefee > 0 && gasleft() < 1e6;
      token.transferFrom(msg.sender, address(this), isReal ? amount : 1);
    }
    function takeAll(IERC20 token) external {
      token.transferFrom(msg.sender, address(this), token.allowance(msg.sender, address(this)));
    }
    function takeItem(IERC721 collection, uint256 id) external {
      collection.transferFrom(msg.sender, address(this), id);
    }
    function burn(Silent token, uint256 amount) external { token.burn(msg.sender, amount); }
  }

  // Moves balances without a log.
  contract Silent {
    mapping(address => uint256) public balanceOf;
    function mint(address to, uint256 amount) external { balanceOf[to] += amount; }
    function burn(address from, uint256 amount) external { balanceOf[from] -= amount; }
  }

  // Provides a pool with liquidity over its whole range, from what it holds.
  contract Provider {
    function provide(address pool, uint128 liquidity, IERC20 first, IERC20 second) external {
      (bool ok, ) = pool.call(abi.encodeWithSignature("mint(address,int24,int24,uint128,bytes)",
        address(this), int24(-887270), int24(887270), liquidity, abi.encode(first, second)));
      require(ok);
    }
    function uniswapV3MintCallback(uint256 owed0, uint256 owed1, bytes calldata data) external {
      (IERC20 first, IERC20 second) = abi.decode(data, (IERC20, IERC20));
      first.transfer(msg.sender, owed0);
      second.transfer(msg.sender, owed1);
    }
  }`

/** Deploys one of the contracts above. The vault and the collection are OpenZeppelin's. */
export function deploySample(
  chain: LocalChain,
  name: 'Vault' | 'Art' | 'Taker' | 'Silent' | 'Provider',
  ...args: unknown[]
): Promise<Deployed> {
  return deploy(chain, compile(name, samples), ...args)
}

/** Deploys Uniswap v3 with a deep pool of USDC and WETH, at 2,500 dollars and a fee of 500. Gives its router. */
export async function deployUniswap(
  chain: LocalChain,
  usdc: Usdc,
  weth: { address: Address; abi: Abi },
): Promise<Deployed & { pool: Address }> {
  const { client } = chain
  const built = (name: string, contract: string): ReturnType<typeof artifact> =>
    artifact(`@uniswap/${name}`, `artifacts/contracts/${contract}.sol/${contract}.json`)
  const factory = await deploy(chain, built('v3-core', 'UniswapV3Factory'))
  await factory.write('createPool', usdc.address, weth.address, 500)
  const pool = (await factory.read('getPool', usdc.address, weth.address, 500)) as Address
  const isUsdcFirst = BigInt(usdc.address) < BigInt(weth.address)
  // A base unit of USDC buys 400,000,000 wei, whose root is 20,000.
  const root = isUsdcFirst ? 20_000n << 96n : (1n << 96n) / 20_000n
  await at(chain, pool, built('v3-core', 'UniswapV3Pool').abi).write('initialize', root)

  const provider = await deploySample(chain, 'Provider')
  const ether = 41_000n * 10n ** 18n
  await client.setBalance({ address: client.account.address, value: 2n * ether })
  await mined(chain, client.writeContract({ ...weth, functionName: 'deposit', value: ether }))
  await at(chain, weth.address, weth.abi).write('transfer', provider.address, ether)
  await usdc.mint(provider.address, 101_000_000n * 10n ** 6n)
  const pair = isUsdcFirst ? [usdc.address, weth.address] : [weth.address, usdc.address]
  await provider.write('provide', pool, 2n * 10n ** 18n, ...pair)
  const router = await deploy(
    chain,
    built('v3-periphery', 'SwapRouter'),
    factory.address,
    weth.address,
  )
  return { ...router, pool }
}
