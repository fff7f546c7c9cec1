import { type Spend, type Struct, unlimited } from '@keyward/chains'
import { allowance, type Effect, erc20 } from '../effect.ts'
import { permit2 } from '../known.ts'
import type { Types } from './types.ts'

/** Typed data that has been checked against its types. */
interface Signed {
  types: Types
  primaryType: string
  message: Struct
  chain: string
  contract: string | undefined
}

type Grant = { token: string; amount: bigint }

const owned = 'address owner,address spender,uint256 value,uint256 nonce,uint256 deadline'
const daiStyle = 'address holder,address spender,uint256 nonce,uint256 expiry,bool allowed'
const erc3009 =
  'address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce'
const permitDetails = 'PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)'
const tokenPermissions = 'TokenPermissions(address token,uint256 amount)'
const allowanceTail = 'details,address spender,uint256 sigDeadline)'
const transferTail = 'permitted,address spender,uint256 nonce,uint256 deadline'

/**
 * Recognises the messages that move tokens. A contract checks the hash of its exact declaration,
 * so a message that differs from these in any name or type is not a valid permit.
 */
export function effectOfTypedData(signed: Signed): { effect?: Effect; opaque: boolean } {
  const byToken = tokenEffect(signed)
  if (byToken) return { effect: byToken, opaque: false }
  const grants = permit2Grants(signed)
  if (!grants) return { opaque: true }

  const to = signed.message.spender as string
  // Permit2's signature transfers are allowances too: their spender chooses who is paid.
  const spends = grants.map(
    ({ token, amount }): Spend => ({
      sort: 'allowance',
      asset: erc20(signed.chain, token),
      amount,
      to,
    }),
  )
  // Forks of Permit2 use the same types. Their spends count, but what else they do is unknown.
  return { effect: { verb: 'approve', spends }, opaque: signed.contract !== permit2 }
}

function tokenEffect({ types, primaryType, message, chain, contract }: Signed): Effect | undefined {
  if (!contract) return undefined
  const spends = (sort: Spend['sort'], amount: unknown, to: unknown): Spend[] => [
    { sort, asset: erc20(chain, contract), amount: amount as bigint, to: to as string },
  ]
  switch (types.declaration(primaryType)) {
    case `Permit(${owned})`:
      return { verb: 'approve', spends: spends('allowance', message.value, message.spender) }
    case `Permit(${daiStyle})`: {
      const amount = message.allowed ? unlimited : 0n
      return { verb: 'approve', spends: spends('allowance', amount, message.spender) }
    }
    case `TransferWithAuthorization(${erc3009})`:
    case `ReceiveWithAuthorization(${erc3009})`:
      return { verb: 'authorise', spends: spends('transfer', message.value, message.to) }
    case 'CancelAuthorization(address authorizer,bytes32 nonce)':
      return { verb: 'revoke', spends: [] }
    default:
      return undefined
  }
}

function permit2Grants({ types, primaryType, message }: Signed): Grant[] | undefined {
  const declared = types.declaration(primaryType)
  const isAllowance =
    declared === `PermitSingle(PermitDetails ${allowanceTail}` ||
    declared === `PermitBatch(PermitDetails[] ${allowanceTail}`
  if (isAllowance && types.declaration('PermitDetails') === permitDetails) {
    const details = [message.details].flat() as Grant[]
    return details.map(({ token, amount }) => ({ token, amount: allowance(amount, 160) }))
  }
  // The spender supplies whatever follows the deadline in a witness type.
  const isTransfer = [
    `PermitTransferFrom(TokenPermissions ${transferTail})`,
    `PermitBatchTransferFrom(TokenPermissions[] ${transferTail})`,
    `PermitWitnessTransferFrom(TokenPermissions ${transferTail},`,
    `PermitBatchWitnessTransferFrom(TokenPermissions[] ${transferTail},`,
  ].some((start) => declared.startsWith(start))
  if (isTransfer && types.declaration('TokenPermissions') === tokenPermissions) {
    return [message.permitted].flat() as Grant[]
  }
  return undefined
}
