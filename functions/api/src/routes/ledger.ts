import { type Caller, getWallet } from '@keyward/admin'
import { csv, pageOf, type Route, route } from '@keyward/http'
import {
  allowancesSchema,
  exportQuerySchema,
  exportTransfers,
  getTransfer,
  type Link,
  listAllowances,
  listTransfers,
  revocationSchema,
  revokeAllowance,
  type ShownTransfer,
  transferQuerySchema,
  transferSchema,
} from '@keyward/ledger'
import { checkoutsPaidBy } from '@keyward/pay'
import { withWallet } from '@keyward/signer'
import type { Store } from '@keyward/store'
import { z } from 'zod'
import { submitted, submitting } from './requests.ts'

/** A checkout can be told of its transfer at any later time, so the two are joined when read. */
function withCheckouts(store: Store, caller: Caller): Link {
  return async (transfers) => {
    const checkoutOf = await checkoutsPaidBy(store, caller, transfers)
    return transfers.map((transfer) => {
      const checkout = checkoutOf(transfer)
      if (!checkout) return transfer
      const reference = transfer.reference ?? checkout.reference
      return { ...transfer, checkoutId: checkout.id, reference }
    })
  }
}

const reading = { method: 'get', permission: 'read' } as const

export const ledgerRoutes: Route[] = [
  route({
    ...reading,
    operationId: 'listTransfers',
    path: '/v1/transfers',
    summary: 'List what has moved in and out of wallets',
    query: transferQuerySchema,
    reply: pageOf(transferSchema),
    async handle({ core, caller, query }) {
      const { data, nextCursor } = await listTransfers(core, caller, query)
      return { data: await withCheckouts(core, caller)(data), nextCursor }
    },
  }),
  route({
    ...reading,
    operationId: 'exportTransfers',
    path: '/v1/transfers/export',
    summary: 'Export the books as CSV, with opening and closing balances',
    query: exportQuerySchema,
    writes: 'csv',
    reply: z.string(),
    async handle({ core, caller, query }) {
      const lines = await exportTransfers(core, caller, query, withCheckouts(core, caller))
      return csv(core.log, 'transfers.csv', lines, query.limit)
    },
  }),
  route({
    ...reading,
    operationId: 'getTransfer',
    path: '/v1/transfers/{id}',
    summary: 'Read a transfer',
    reply: transferSchema,
    async handle({ core, caller, id }) {
      const [linked] = await withCheckouts(core, caller)([await getTransfer(core, caller, id)])
      return linked as ShownTransfer
    },
  }),
  route({
    ...reading,
    operationId: 'listAllowances',
    path: '/v1/wallets/{id}/allowances',
    summary: "List who can take a wallet's tokens, and how many",
    reply: allowancesSchema,
    handle: async ({ core, caller, id }) => listAllowances(core, await getWallet(core, caller, id)),
  }),
  route({
    ...submitting,
    operationId: 'revokeAllowance',
    path: '/v1/wallets/{id}/allowances/revoke',
    summary: 'Send the transaction that ends an allowance',
    description: "It is an approval of zero, and the wallet's policies judge it as one.",
    body: revocationSchema,
    handle: async ({ core, caller, authContext, body }) =>
      submitted(caller, await revokeAllowance(core, withWallet(authContext), body)),
  }),
]
