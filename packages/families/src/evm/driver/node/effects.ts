import { assetId, type Catalog, type Effects, type Flow, unlimited } from '@keyward/chains'
import type { Movement } from '@keyward/sending'
import type { Hex } from 'viem'
import { decodeAbiParameters, parseAbiParameters } from 'viem/utils'
import { allowance, erc20 } from '../../parse/effect.ts'
import { permit2 } from '../../parse/known.ts'
import { addressIn, amountIn, type Log, assetTopics as topics } from './events.ts'
import { coinLogger, movementsIn } from './mined.ts'

/* Reads what a transaction does to a wallet from its logs. */

/** A wallet on a chain. */
export interface Site {
  readonly catalog: Catalog
  readonly chain: string
  readonly address: string
}

const zero = `0x${'0'.repeat(40)}`

/** What some logs show. Every approval that one of the `called` contracts logs is taken for a new one. */
export function effectsIn(
  site: Site,
  logs: readonly Log[],
  called: readonly string[] = [],
): Effects {
  const wallet = site.address.toLowerCase()
  const moves = [
    ...movementsIn(site.catalog.coin(site.chain), logs),
    ...logs.flatMap((log) => [...wrappingIn(site, log, logs), ...itemsIn(site, log)]),
  ].filter(({ from, to, amount }) => from !== to && amount > 0n)
  const flows = (isIt: (move: Movement) => boolean, side: 'from' | 'to'): Flow[] =>
    merged(moves.filter(isIt).map((move) => flow(move.asset, move.amount, move[side])))
  return withWrapping(site, {
    sent: flows(({ from }) => from === wallet, 'to'),
    received: flows(({ to }) => to === wallet, 'from'),
    passed: flows(({ from, to }) => from !== wallet && to !== wallet, 'to'),
    approvals: logs.flatMap((log, index) =>
      isDrawDown(logs, index, wallet) && !called.includes(log.address.toLowerCase())
        ? []
        : approvalIn(site, log),
    ),
  })
}

/**
 * What a mined transaction did. A receipt has neither the coin's moves, before the Amsterdam fork,
 * nor what a token moves without a log, so for those its simulation stands.
 */
export function minedEffects(site: Site, logs: readonly Log[], simulated: Effects): Effects {
  const logged = effectsIn(site, logs)
  const coin = assetId(site.catalog.coin(site.chain))
  const hasCoin = logs.some(({ address }) => address.toLowerCase() === coinLogger)
  const isUnlogged = ({ asset, party }: Flow): boolean => (asset === coin ? !hasCoin : !party)
  const whole = (side: 'sent' | 'received' | 'passed'): Flow[] => [
    ...logged[side],
    ...simulated[side].filter(isUnlogged),
  ]
  const isSame = (a: Flow, b: Flow): boolean => a.asset === b.asset && a.party === b.party
  const unseen = simulated.approvals.filter((a) => !logged.approvals.some((b) => isSame(a, b)))
  return withWrapping(site, {
    ...{ sent: whole('sent'), received: whole('received'), passed: whole('passed') },
    approvals: [...logged.approvals, ...unseen],
  })
}

function flow(asset: string, amount: bigint, party?: string): Flow {
  return { asset, amount: `${amount}`, ...(party && { party }) }
}

function merged(flows: readonly Flow[]): Flow[] {
  const sums = new Map<string, Flow>()
  for (const each of flows) {
    const key = `${each.asset} ${each.party}`
    sums.set(key, {
      ...each,
      amount: `${BigInt(sums.get(key)?.amount ?? 0) + BigInt(each.amount)}`,
    })
  }
  return [...sums.values()]
}

export function sumOf(flows: readonly Flow[], asset: string): bigint {
  return flows.reduce((sum, each) => sum + (each.asset === asset ? BigInt(each.amount) : 0n), 0n)
}

/** WETH mints and burns with events of its own. Some of its copies log a transfer as well. */
function wrappingIn({ catalog, chain }: Site, log: Log, logs: readonly Log[]): Movement[] {
  const [topic] = log.topics
  const contract = log.address.toLowerCase()
  const isDeposit = topic === topics.deposit
  if ((!isDeposit && topic !== topics.withdrawal) || !catalog.wrapsCoin(erc20(chain, contract)))
    return []
  const isLoggedTwice = logs.some(
    (other) =>
      other.address === log.address &&
      other.topics[0] === topics.transfer &&
      addressIn(other, isDeposit ? 1 : 2) === zero &&
      addressIn(other, isDeposit ? 2 : 1) === addressIn(log, 1) &&
      amountIn(other) === amountIn(log),
  )
  const [from, to] = isDeposit ? [contract, addressIn(log, 1)] : [addressIn(log, 1), contract]
  return isLoggedTwice
    ? []
    : [{ asset: assetId(erc20(chain, contract)), from, to, amount: amountIn(log) }]
}

/** Marks what the wallet gives to the wrapped coin's contract and gets back in the other form. */
function withWrapping({ catalog, chain }: Site, effects: Effects): Effects {
  const coin = assetId(catalog.coin(chain))
  const wrapped = catalog.tokens.find(
    ({ asset }) => asset.chain === chain && catalog.wrapsCoin(asset),
  )
  if (!wrapped) return effects
  const token = assetId(wrapped.asset)
  const isContract = ({ asset, party }: Flow): boolean =>
    party === wrapped.asset.reference || (party === zero && asset === token)
  const back = effects.received.filter(isContract)
  const sent = effects.sent.map(({ into: _, ...each }): Flow => {
    const into = each.asset === coin ? token : each.asset === token ? coin : undefined
    const given = sumOf(effects.sent.filter(isContract), each.asset)
    return into && isContract(each) && sumOf(back, into) >= given ? { ...each, into } : each
  })
  return { ...effects, sent }
}

const idsAndAmounts = parseAbiParameters('uint256[], uint256[]')

/** The moves of ERC-721 and ERC-1155 tokens. */
function itemsIn({ chain }: Site, log: Log): Movement[] {
  const [topic, , , last = '0'] = log.topics
  if (log.topics.length !== 4) return []
  const item = (standard: string, id: bigint, amount: bigint, at: number): Movement => {
    const asset = { chain, standard, reference: log.address.toLowerCase(), tokenId: `${id}` }
    return { asset: assetId(asset), from: addressIn(log, at), to: addressIn(log, at + 1), amount }
  }
  if (topic === topics.transfer) return [item('erc721', BigInt(last), 1n, 1)]
  if (topic === topics.transferSingle) return [item('erc1155', amountIn(log), amountIn(log, 1), 2)]
  if (topic !== topics.transferBatch) return []
  try {
    const [ids, amounts] = decodeAbiParameters(idsAndAmounts, log.data as Hex)
    return ids.map((id, index) => item('erc1155', id, amounts[index] ?? 0n, 2))
  } catch {
    return []
  }
}

/** Many tokens log what is left of an allowance beside each transfer that uses it. */
function isDrawDown(logs: readonly Log[], index: number, wallet: string): boolean {
  const log = logs[index] as Log
  const isOwnTransfer = (other: Log | undefined): boolean =>
    other?.address === log.address &&
    other.topics[0] === topics.transfer &&
    addressIn(other, 1) === wallet
  return log.topics[0] === topics.approval && [logs[index - 1], logs[index + 1]].some(isOwnTransfer)
}

/** The allowance that a log shows the wallet giving. Permit2 moves nothing without a later one. */
function approvalIn({ chain, address }: Site, log: Log): Flow[] {
  const [topic, , , last] = log.topics
  const contract = log.address.toLowerCase()
  if (addressIn(log, 1) !== address.toLowerCase()) return []
  const given = (asset: string, amount: bigint, at: number): Flow[] => {
    const spender = addressIn(log, at)
    return amount > 0n && spender !== zero && spender !== permit2
      ? [flow(asset, amount, spender)]
      : []
  }
  const collection = { chain, standard: 'erc721', reference: contract }
  if (contract === permit2) {
    const isGrant = topic === topics.permit2Approval || topic === topics.permit2Permit
    const token = assetId(erc20(chain, addressIn(log, 2)))
    return isGrant ? given(token, allowance(amountIn(log), 160), 3) : []
  }
  if (topic === topics.approvalForAll)
    return given(assetId(collection), amountIn(log) && unlimited, 2)
  if (topic !== topics.approval) return []
  if (last) return given(assetId({ ...collection, tokenId: `${BigInt(last)}` }), 1n, 2)
  return given(assetId(erc20(chain, contract)), amountIn(log), 2)
}
