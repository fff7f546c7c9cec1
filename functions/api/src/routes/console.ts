import { closeConsoleSession, consoleSeconds, getWallet, openConsoleSession } from '@keyward/admin'
import { explainRequest, explanationSchema, overviewSchema, readOverview } from '@keyward/core'
import { type AnyRoute, consoleCookie, json, pageOf, publicRoute, route } from '@keyward/http'
import {
  balanceSchema,
  listBalances,
  listTokens,
  simulate,
  simulationSchema,
  tokenSchema,
} from '@keyward/sending'
import { getRequest, sizeOfRequest } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { z } from 'zod'

const doneSchema = z.object({ half: z.string().meta({ description: 'Empty once signed out' }) })
const path = '/v1/console/session'

/**
 * The token goes out in two halves. No script can read the cookie's, and the other stays with the
 * page's origin, where a cookie goes to every port of its host.
 */
function withCookie(token: string, origin: string | undefined): Response {
  const response = json({ half: token.slice(-32) })
  const cookie = consoleCookie(token.slice(0, -32), token ? consoleSeconds : 0, origin)
  response.headers.set('set-cookie', cookie)
  return response
}

export const consoleRoutes: AnyRoute[] = [
  publicRoute({
    operationId: 'openConsoleSession',
    method: 'post',
    path,
    summary: "Trade an API key or a one-time link for the console's cookie",
    description: 'Later calls send "Authorization: Bearer console.<half>", and act as that key.',
    body: z.strictObject({ secret: z.string().trim().min(1).max(500) }),
    reply: doneSchema,
    async handle({ core, body, visitor }) {
      const { origin, isSameOrigin } = visitor()
      if (origin && !isSameOrigin)
        throw new KeywardError('forbidden', 'Only the console can sign in to it')
      return withCookie(await openConsoleSession(core, body.secret), origin)
    },
  }),
  publicRoute({
    operationId: 'closeConsoleSession',
    method: 'delete',
    path,
    summary: "End the console's session",
    reply: doneSchema,
    async handle({ core, visitor }) {
      const { origin, consoleToken = '' } = visitor()
      await closeConsoleSession(core, consoleToken)
      return withCookie('', origin)
    },
  }),
  route({
    operationId: 'getCaller',
    method: 'get',
    path: '/v1/caller',
    summary: 'Read which credential this is',
    permission: 'read',
    reply: z.object({ id: z.string(), role: z.string(), seesAllWallets: z.boolean() }),
    handle: async ({ caller: { id, role, walletIds } }) => ({
      id,
      role,
      seesAllWallets: !walletIds,
    }),
  }),
  route({
    operationId: 'getOverview',
    method: 'get',
    path: '/v1/overview',
    summary: 'See how the tenant is doing',
    permission: 'inspect',
    reply: overviewSchema,
    handle: ({ core, caller }) => readOverview(core, caller),
  }),
  route({
    operationId: 'listTokens',
    method: 'get',
    path: '/v1/tokens',
    summary: 'List the coins and tokens that Keyward knows',
    permission: 'read',
    reply: pageOf(tokenSchema),
    handle: async ({ core }) => ({ data: listTokens(core), nextCursor: null }),
  }),
  route({
    operationId: 'listBalances',
    method: 'get',
    path: '/v1/wallets/{id}/balances',
    summary: 'Read what a wallet holds of those, on the chains that have a node',
    permission: 'read',
    reply: pageOf(balanceSchema),
    async handle({ core, caller, id }) {
      const wallet = await getWallet(core, caller, id)
      return { data: await listBalances(core, wallet), nextCursor: null }
    },
  }),
  route({
    operationId: 'simulateRequest',
    method: 'get',
    path: '/v1/requests/{id}/simulation',
    summary: "See how a request's transactions would change the wallet's balances",
    permission: 'read',
    reply: simulationSchema,
    async handle({ core, caller, id, hold }) {
      await hold(await sizeOfRequest(core, caller, id))
      return simulate(core, caller, await getRequest(core, caller, id))
    },
  }),
  route({
    operationId: 'explainRequest',
    method: 'get',
    path: '/v1/requests/{id}/explanation',
    summary:
      "See a request's effects, its worth in dollars, the names of its addresses, and warnings",
    permission: 'read',
    reply: explanationSchema,
    async handle({ core, caller, id, hold }) {
      await hold(await sizeOfRequest(core, caller, id))
      return explainRequest(core, caller, await getRequest(core, caller, id))
    },
  }),
]
