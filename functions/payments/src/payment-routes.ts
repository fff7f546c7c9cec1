import type { Caller } from '@keyward/admin'
import type { Core } from '@keyward/core'
import { json, pageOf, type Route, route, showPage, waitSchema } from '@keyward/http'
import {
  cancelPayment,
  createPayment,
  dataSchema,
  drivePayment,
  getPayment,
  giveData,
  hasEnded,
  listPayments,
  newPaymentSchema,
  orderPayment,
  orderSchema,
  type Pay,
  type Payment,
  paymentQuerySchema,
  waitForPayment,
} from '@keyward/pay'
import { withWallet } from '@keyward/signer'
import { paymentSchema, show } from './payment-view.ts'

/** Applies a command, works on the payment for a while, and answers with it as it then stands. */
async function act(
  { core, pay, caller }: { core: Core; pay?: Pay | undefined; caller: Caller },
  command: () => Promise<Payment>,
  done = 200,
): Promise<Response> {
  const view = show(core, await drivePayment(core, pay, caller, await command()))
  return json(view, hasEnded(view.status) || view.status === 'quoted' ? done : 202)
}

const meanings = ['It has ended, or is quoted', 'It is under way, or waits for someone'] as const
const acting = {
  method: 'post',
  permission: 'sign',
  reply: paymentSchema,
  statuses: { 200: meanings[0], 202: meanings[1] },
} as const
const path = '/v1/payments/{id}'

export const paymentRoutes: Route[] = [
  route({
    ...acting,
    operationId: 'createPayment',
    path: '/v1/wallets/{id}/payments',
    summary: 'Pay a WalletConnect Pay link or a checkout, or get its quote',
    description:
      'Two calls for one link are one payment, unless the first ended with nothing sent.',
    body: newPaymentSchema,
    statuses: { 201: meanings[0], 202: meanings[1] },
    handle: (input) =>
      act(
        input,
        () => createPayment(input.core, input.pay, withWallet(input.authContext), input.body),
        201,
      ),
  }),
  route({
    operationId: 'listPayments',
    method: 'get',
    path: '/v1/payments',
    summary: 'List payments',
    permission: 'read',
    query: paymentQuerySchema,
    reply: pageOf(paymentSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listPayments(core, caller, query), (payment) => show(core, payment)),
  }),
  route({
    operationId: 'getPayment',
    method: 'get',
    path,
    summary: 'Read a payment',
    permission: 'read',
    query: waitSchema('for its status to change'),
    reply: paymentSchema,
    async handle({ core, caller, id, query: { wait = 0 } }) {
      const first = await getPayment(core, caller, id)
      const isNews = ({ status }: Payment): boolean => hasEnded(status) || status !== first.status
      return show(core, await waitForPayment(core, caller, first, wait, isNews))
    },
  }),
  route({
    ...acting,
    operationId: 'payQuote',
    path: `${path}/pay`,
    summary: 'Pay a payment that was only quoted',
    description: 'Without maxAmount, no asset costs more than a quote has shown.',
    body: orderSchema,
    handle: (input) =>
      act(input, () => orderPayment(input.core, input.caller, input.id, input.body)),
  }),
  route({
    ...acting,
    operationId: 'submitPaymentData',
    path: `${path}/data`,
    summary: "Resume a payment with the buyer's data, or with word that the form was sent",
    body: dataSchema,
    handle: (input) => act(input, () => giveData(input.core, input.caller, input.id, input.body)),
  }),
  route({
    ...acting,
    operationId: 'cancelPayment',
    path: `${path}/cancel`,
    summary: 'Withdraw a payment whose signatures have not left',
    description:
      'A transaction that is signed is raced by one that does nothing, and may still win.',
    handle: (input) => act(input, () => cancelPayment(input.core, input.caller, input.id)),
  }),
]
