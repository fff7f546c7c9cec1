import { assetId, type Crossing } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { callsOfCrossing } from '../../parse/bridge.ts'
import { movementsIn } from '../node/mined.ts'
import { rehearse } from '../node/simulate.ts'
import { lifi } from './lifi.ts'
import type { Route, RouteQuery } from './provider.ts'

/** A route that does what was asked for, with the gas that its calls used. */
export interface Checked {
  readonly crossing: Omit<Crossing, 'gasFee'>
  readonly reference: string
  readonly gas: readonly bigint[]
}

/**
 * Gives what is wrong with a route, if anything is. Calldata can be made to read one route and run
 * another, so the calls are simulated, and only what the listed router then logs is believed.
 */
export async function checkRoute(
  sender: Sender,
  query: RouteQuery,
  route: Route,
): Promise<Checked | string> {
  const { from, to, amount: shortfall } = query
  const { chain, token } = from
  const { router, amount, data, resetsApproval } = route
  const account = query.account.toLowerCase()
  if (!sender.nodes.settingsOf(chain).routers.includes(router) || route.spender !== router)
    return `uses ${route.spender === router ? router : route.spender}, which is not among the chain's routers`
  if (route.delivers < shortfall || amount < route.delivers) return 'would deliver another amount'
  const crossing = {
    ...{ chain, token, amount: `${amount}`, toToken: to.token, shortfall: `${shortfall}` },
    ...{ router, data, value: `${route.value}`, resetsApproval },
  }
  const results = await rehearse(sender, chain, callsOfCrossing(crossing, query.account))
  if (!results) return 'cannot be checked, as the node lacks eth_simulateV1'
  if (results.some(({ revert }) => revert !== undefined)) return 'would revert'
  const logs = results.flatMap((result) => result.logs)

  const asset = assetId({ chain, standard: 'erc20', reference: token })
  const coin = sender.catalog.coin(chain)
  const taken = movementsIn(coin, logs).filter(
    (each) => each.from === account && each.asset !== assetId(coin),
  )
  if (taken.some((each) => each.asset !== asset)) return 'takes another token'
  if (taken.reduce((sum, each) => sum + each.amount, 0n) !== amount)
    return 'takes another amount than it says'
  const [started, other] = logs.flatMap((log) =>
    log.address.toLowerCase() === router ? (lifi(sender.lifi).departureIn(log) ?? []) : [],
  )
  if (!started || other || started.hasCall) return 'does not start one plain bridge'
  if (started.receiver !== account) return `pays ${started.receiver}, and not the wallet`
  if (started.toChain !== to.chain) return `goes to ${started.toChain}`
  if (started.token !== token || started.amount < shortfall)
    return 'bridges another token, or too little'
  return { crossing, reference: started.reference, gas: results.map(({ gas }) => gas) }
}
