import {
  type Address,
  bytesToHex,
  getTypesForEIP712Domain,
  type Hex,
  hexToString,
  type LocalAccount,
  type SignedAuthorization,
  stringToHex,
  type TransactionSerializable,
  type TypedDataDomain,
} from 'viem'
import { toAccount } from 'viem/accounts'
import type { RequestClient } from '../requests.ts'
import type { WaitOptions } from '../wait.ts'

export interface AccountOptions extends WaitOptions {
  /** The chain that policy sees, for what names none itself. Default 1. */
  readonly chainId?: number | undefined
}

type RpcAuthorization = { address: Address; r: Hex; s: Hex } & Record<
  'chainId' | 'nonce' | 'yParity',
  Hex | number
>

/**
 * viem's clients leave more on a transaction than is signed. Blobs are passed on, to be refused.
 */
const signed = new Set([
  ...['type', 'chainId', 'to', 'value', 'data', 'nonce', 'gas', 'gasPrice', 'maxFeePerGas'],
  ...['maxPriorityFeePerGas', 'accessList', 'authorizationList', 'blobs', 'blobVersionedHashes'],
])

/** Bytes become hex here, since JSON would turn them into an object. */
function withHex(value: unknown): unknown {
  if (value instanceof Uint8Array) return bytesToHex(value)
  if (Array.isArray(value)) return value.map(withHex)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, withHex(each)]))
}

/**
 * Makes a viem account of a wallet. It signs under policy, and waits for any review. With it viem
 * picks nonces and broadcasts; to have Keyward do that, use `createProvider`.
 */
export function toViemAccount(
  keyward: RequestClient,
  { id, address }: { id: string; address: string },
  { chainId: usual = 1, ...waiting }: AccountOptions = {},
): LocalAccount {
  const sign = async <Result = Hex>(
    chainId: unknown,
    method: string,
    ...params: unknown[]
  ): Promise<Result> => {
    const submission = { chain: `eip155:${Number(chainId) || usual}`, method, params }
    return (await keyward.execute(id, submission, waiting)).result as Result
  }
  return toAccount({
    address: address as Address,
    sign: ({ hash }) => sign(usual, 'secp256k1_sign', hash),
    signMessage({ message }) {
      // As hex, or text that looks like hex would be signed as bytes.
      const hex = typeof message === 'string' ? stringToHex(message) : (withHex(message.raw) as Hex)
      const named = /^Version: 1\nChain ID: (\d+)$/m.exec(hexToString(hex))?.[1]
      return sign(named, 'personal_sign', hex, address)
    },
    signTypedData(given) {
      const {
        types,
        primaryType,
        message,
        domain = {},
      } = given as {
        types: object
        primaryType: string
        message: unknown
        domain?: TypedDataDomain
      }
      const all = { EIP712Domain: getTypesForEIP712Domain({ domain }), ...types }
      return sign(
        domain.chainId,
        'eth_signTypedData_v4',
        address,
        withHex({ types: all, primaryType, domain, message }),
      )
    },
    signTransaction(transaction: TransactionSerializable) {
      const fields = Object.entries(transaction).filter(([name]) => signed.has(name))
      return sign(transaction.chainId, 'eth_signTransaction', Object.fromEntries(fields))
    },
    async signAuthorization({
      address: code,
      contractAddress,
      chainId,
      nonce,
    }): Promise<SignedAuthorization> {
      const asked = { address: code ?? contractAddress, chainId, nonce }
      const { r, s, yParity } = await sign<RpcAuthorization>(
        chainId,
        'eth_signAuthorization',
        asked,
      )
      return { ...asked, r, s, yParity: Number(yParity) }
    },
  })
}
