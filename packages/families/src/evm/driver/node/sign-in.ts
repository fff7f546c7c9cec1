import type { SignIn } from '@keyward/chains'
import type { Network, SignIns } from '@keyward/sending'
import { erc6492SignatureValidatorAbi, erc6492SignatureValidatorByteCode, type Hex } from 'viem'
import { encodeDeployData, getAddress, hashMessage, recoverAddress } from 'viem/utils'
import { readSignIn } from '../../parse/login.ts'

/** Enough for a counterfactual account and a passkey's curve in Solidity, and no more. */
const gas = '0x4c4b40'

/**
 * Checks who signed a message, and gives the account as CAIP-10. A key is the same on every chain.
 * A contract is not: its address may have other owners elsewhere.
 */
async function verify(
  { nodes }: Network,
  text: string,
  { address, chainId }: SignIn,
  given: string,
): ReturnType<SignIns['verify']> {
  const signature = given as Hex
  const hash = hashMessage(text)
  const recovered = await recoverAddress({ hash, signature }).catch(() => undefined)
  if (recovered?.toLowerCase() === address) return { account: `eip155:*:${address}` }

  const chain = `eip155:${chainId}`
  if (!nodes.serves(chain)) {
    return {
      problem: `The signature is not by the account's key. For a contract, add ${chain} to KEYWARD_CHAINS`,
    }
  }
  // ERC-6492's validator deploys the account if need be, within the call, and asks it by EIP-1271.
  const data = encodeDeployData({
    abi: erc6492SignatureValidatorAbi,
    bytecode: erc6492SignatureValidatorByteCode,
    args: [address, hash, signature],
  })
  const reply = await nodes.request(chain, 'eth_call', [{ data, gas }, 'latest'])
  if ('result' in reply && /^0x0*1$/.test(String(reply.result)))
    return { account: `${chain}:${address}` }
  return { problem: 'The signature is not by the account that the message names' }
}

/** Sign-In with Ethereum, by a key or by a contract. */
export const signIn: SignIns = {
  callOf: (chain, text, address) => ({ chain, method: 'personal_sign', params: [text, address] }),
  read: readSignIn,
  show: getAddress,
  verify,
}
