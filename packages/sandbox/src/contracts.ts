import { type Abi, type Address, encodeFunctionData, type Hex } from 'viem'
import { compile } from './abstraction/compile.ts'
import { artifact, type LocalChain, mined } from './chain.ts'

/** Deploys the WETH9 contract. */
export async function deployWeth(chain: LocalChain): Promise<{ address: Address; abi: Abi }> {
  const { abi, bytecode } = artifact('@uniswap/v2-periphery', 'build/WETH9.json')
  const code = `0x${bytecode.replace(/^0x/, '')}` as Hex
  return { abi, address: await mined(chain, chain.client.deployContract({ abi, bytecode: code })) }
}

const forwarder = `
  pragma solidity ^0.8.0;
  contract Forwarder {
    function pay(address to) external payable {
      (bool ok, ) = to.call{value: msg.value}("");
      require(ok);
    }
  }`

/** Deploys a contract that passes coins on, as an exchange's does. No block or log shows that. */
export async function deployForwarder(
  chain: LocalChain,
): Promise<{ paying(to: Address): { to: Address; data: Hex } }> {
  const { abi, bytecode } = compile('Forwarder', forwarder)
  const address = await mined(chain, chain.client.deployContract({ abi, bytecode }))
  return { paying: (to) => ({ to: address, data: encodeFunctionData({ abi, args: [to] }) }) }
}
