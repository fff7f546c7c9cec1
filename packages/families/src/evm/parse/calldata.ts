import {
  type Action,
  type DeclaredFunction,
  type DecodedCall,
  type ParseContext,
  type Spend,
  unlimited,
} from '@keyward/chains'
import { declareFunction } from './abi.ts'
import { brief } from './address.ts'
import { allowance, commandsWallet, describeEffect, type Effect, erc20 } from './effect.ts'
import type { Hex } from './hex.ts'
import { permit2 } from './known.ts'

/** One call from the wallet. Without `to` it creates a contract. */
export interface ContractCall {
  readonly to: Hex | undefined
  readonly value: bigint
  readonly data: Hex
}

/** The contract called. */
interface Site {
  chain: string
  target: string
}

interface Decoder extends DeclaredFunction {
  effect(args: unknown, site: Site): Effect | undefined
}

function decoder<Args>(
  signature: string,
  effect: (args: Args, site: Site) => Effect | undefined,
): Decoder {
  return { ...declareFunction(signature), effect }
}

/** A spend before it is known to be sent or approved. */
type Tokens = Omit<Spend, 'sort'>

function units({ chain, target }: Site, amount: bigint, to: string): Tokens {
  return { asset: erc20(chain, target), amount, to }
}

function item(site: Site, standard: string, id: bigint, amount: bigint, to: string): Tokens {
  const asset = { chain: site.chain, standard, reference: site.target, tokenId: String(id) }
  return { asset, amount, to }
}

/** ERC-20 and ERC-721 share the selectors of `transferFrom` and `approve`. */
function unitsOrItem(site: Site, amount: bigint, to: string): Tokens {
  const { asset } = item(site, 'erc721', amount, 1n, to)
  return { ...units(site, amount, to), otherwise: { asset, amount: 1n } }
}

function sendAll(sent: readonly Tokens[]): Effect {
  return { verb: 'send', spends: sent.map((tokens) => ({ ...tokens, sort: 'transfer' })) }
}

function approve(tokens: Tokens): Effect {
  return { verb: 'approve', spends: [{ ...tokens, sort: 'allowance' }] }
}

const send = (tokens: Tokens): Effect => sendAll([tokens])
const revoke: Effect = { verb: 'revoke', spends: [] }

type Transfer = { to: string; amount: bigint }
type Approval = { spender: string; amount: bigint }

function sendItem({ to, tokenId }: { to: string; tokenId: bigint }, site: Site): Effect {
  return send(item(site, 'erc721', tokenId, 1n, to))
}

const tokenFunctions: readonly Decoder[] = [
  decoder<Transfer>('transfer(address to, uint256 amount)', ({ to, amount }, site) =>
    send(units(site, amount, to)),
  ),
  decoder<Transfer>('transferFrom(address from, address to, uint256 amount)', (args, site) =>
    send(unitsOrItem(site, args.amount, args.to)),
  ),
  decoder<Approval>('approve(address spender, uint256 amount)', ({ spender, amount }, site) =>
    spender === permit2
      ? { verb: 'approve', spends: [], readies: erc20(site.chain, site.target) }
      : approve(unitsOrItem(site, amount, spender)),
  ),
  decoder<Approval>('increaseAllowance(address spender, uint256 amount)', (args, site) =>
    approve(units(site, args.amount, args.spender)),
  ),
  decoder('decreaseAllowance(address spender, uint256 amount)', () => revoke),
  // Tokens from before 2019, such as LINK, have these two under older names.
  decoder<Approval>('increaseApproval(address spender, uint256 amount)', (args, site) =>
    approve(units(site, args.amount, args.spender)),
  ),
  decoder('decreaseApproval(address spender, uint256 amount)', () => revoke),
  // ERC-677 and ERC-1363.
  ...['', ', bytes data'].flatMap((data) => [
    decoder<Approval>(`approveAndCall(address spender, uint256 amount${data})`, (args, site) => ({
      ...approve(units(site, args.amount, args.spender)),
      callsOn: true,
    })),
    decoder<Transfer>(`transferAndCall(address to, uint256 amount${data})`, (args, site) => ({
      ...send(units(site, args.amount, args.to)),
      callsOn: true,
    })),
  ]),
  // ERC-777.
  decoder<{ operator: string }>('authorizeOperator(address operator)', ({ operator }, site) =>
    approve(units(site, unlimited, operator)),
  ),
  decoder('revokeOperator(address operator)', () => revoke),
  decoder<{ operator: string; approved: boolean }>(
    'setApprovalForAll(address operator, bool approved)',
    ({ operator, approved }, { chain, target }) => {
      const asset = { chain, standard: 'erc721', reference: target }
      const otherwise = { asset: { ...asset, standard: 'erc1155' }, amount: unlimited }
      return approved ? approve({ asset, amount: unlimited, to: operator, otherwise }) : revoke
    },
  ),
  decoder('safeTransferFrom(address from, address to, uint256 tokenId)', sendItem),
  decoder('safeTransferFrom(address from, address to, uint256 tokenId, bytes data)', sendItem),
  decoder<Transfer & { id: bigint }>(
    'safeTransferFrom(address from, address to, uint256 id, uint256 amount, bytes data)',
    ({ to, id, amount }, site) => send(item(site, 'erc1155', id, amount, to)),
  ),
  decoder<{ to: string; ids: bigint[]; amounts: bigint[] }>(
    'safeBatchTransferFrom(address from, address to, uint256[] ids, uint256[] amounts, bytes data)',
    ({ to, ids, amounts }, site) => {
      if (ids.length !== amounts.length) return undefined
      return sendAll(ids.map((id, index) => item(site, 'erc1155', id, amounts[index] ?? 0n, to)))
    },
  ),
]

const permit2Functions: readonly Decoder[] = [
  decoder<Approval & { token: string }>(
    'approve(address token, address spender, uint160 amount, uint48 expiration)',
    ({ token, spender, amount }, { chain }) =>
      approve({ asset: erc20(chain, token), amount: allowance(amount, 160), to: spender }),
  ),
]

const deposit = declareFunction('deposit()')
const withdraw = declareFunction('withdraw(uint256 amount)')

/** Wrapping and unwrapping the coin, which only the chain's known wrapped token is trusted to do. */
function decodeWrapping(
  { data, value }: ContractCall,
  { chain, target: to }: Site,
  { catalog }: ParseContext,
): [DecodedCall, Effect] | undefined {
  const [coin, token] = [catalog.coin(chain), erc20(chain, to)]
  const call = deposit.decode(data) ?? withdraw.decode(data)
  if (!call || !catalog.wrapsCoin(token)) return undefined
  const spend: Spend =
    call.name === 'deposit'
      ? { sort: 'transfer', asset: coin, amount: value, to, into: token }
      : { sort: 'transfer', asset: token, amount: call.args.amount as bigint, to, into: coin }
  return [call, { verb: call.name === 'deposit' ? 'wrap' : 'unwrap', spends: [spend] }]
}

function decode(data: Hex, site: Site, signer: ParseContext): [DecodedCall, Effect] | [] {
  // The wallet's own code is no token, whatever the selector looks like.
  if (site.target === signer.address.toLowerCase()) return []
  const functions = site.target === permit2 ? permit2Functions : tokenFunctions
  const known = functions.find((candidate) => candidate.selects(data))
  const call = known?.decode(data)
  const effect = call && known?.effect(call.args, site)
  return call && effect ? [call, effect] : []
}

/** Works out what a call does, and words it for a summary. */
export function interpretCall(
  { to, value, data }: ContractCall,
  chain: string,
  signer: ParseContext,
): { action: Action; description: string } {
  const { catalog } = signer
  const site = to && { chain, target: to }
  const [call, effect] = site
    ? (decodeWrapping({ to, value, data }, site, signer) ?? decode(data, site, signer))
    : []
  const isPaid = value > 0n && effect?.verb !== 'wrap'
  const coins: Spend[] = isPaid
    ? [{ sort: 'transfer', asset: catalog.coin(chain), amount: value, ...(to && { to }) }]
    : []
  const opaque = !to || (data !== '0x' && (!effect || Boolean(effect.callsOn)))
  const action: Action = {
    kind: 'transaction',
    chain,
    spends: [...(effect?.spends ?? []), ...coins],
    opaque,
    unbounded: opaque && commandsWallet(to, signer),
    value,
    data,
    ...(to && { target: to }),
    ...(call && { call }),
    ...(effect?.readies && { readies: effect.readies }),
  }

  const paid = catalog.describe({ asset: catalog.coin(chain), amount: value })
  const along = isPaid ? `, paying ${paid}` : ''
  if (!to) return { action, description: `Deploy a contract${along}` }
  if (effect) return { action, description: describeEffect(effect, to, catalog) + along }
  if (!opaque) return { action, description: `Send ${paid} to ${brief(to)}` }
  const unreadAs = `Make an unknown call (${data.slice(0, 10)}) to`
  return { action: { ...action, unreadAs }, description: `${unreadAs} ${brief(to)}${along}` }
}
