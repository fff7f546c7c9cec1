import { claimOnly, systemOf } from '@keyward/admin'
import { posSchema, startPos } from '@keyward/connect/pos'
import { type AnyRoute, created, json, pageOf, publicRoute, route, waitSchema } from '@keyward/http'
import {
  type Checkout,
  cancelCheckout,
  checkoutQuerySchema,
  confirmationSchema,
  confirmCheckout,
  createCheckout,
  findCheckout,
  getCheckout,
  isGone,
  listCheckouts,
  newCheckoutSchema,
  refusalError,
} from '@keyward/pay'
import { KeywardError, pollUntil } from '@keyward/store'
import {
  type CheckoutView,
  checkoutSchema,
  type Scene,
  showCheckouts,
  siteOf,
} from './checkout-view.ts'

async function show(
  scene: Scene,
  checkout: Checkout,
  audience: 'public' | 'shop',
): Promise<CheckoutView> {
  return (await showCheckouts(scene, [checkout], audience))[0] as CheckoutView
}

async function readPublicly(scene: Scene, id: string): Promise<CheckoutView> {
  const checkout = await findCheckout(scene.core.db, id)
  if (isGone(scene.core.clock, checkout))
    throw new KeywardError('expired', 'This checkout has expired unpaid')
  return show(scene, checkout, 'public')
}

/** Reads a checkout, and with `wait` again until it or its point of sale has moved. */
async function watch(read: () => Promise<CheckoutView>, wait = 0): Promise<CheckoutView> {
  const first = await read()
  const stateOf = ({ status, pos }: CheckoutView): string => [status, pos?.id, pos?.status].join()
  const isNews = (view: CheckoutView): boolean =>
    view.status === 'paid' || stateOf(view) !== stateOf(first)
  return pollUntil(first, read, isNews, wait)
}

const path = '/v1/checkouts/{id}'
const reply = checkoutSchema
const query = waitSchema('for its status, or that of its point of sale, to change')

export const checkoutRoutes: AnyRoute[] = [
  route({
    operationId: 'createCheckout',
    method: 'post',
    path: '/v1/checkouts',
    summary: 'Ask for a payment',
    permission: 'sell',
    body: newCheckoutSchema,
    reply,
    statuses: created,
    handle: async (input) =>
      show(input, await createCheckout(input.core, input.caller, input.body), 'shop'),
  }),
  route({
    operationId: 'listCheckouts',
    method: 'get',
    path: '/v1/checkouts',
    summary: 'List checkouts',
    permission: 'tally',
    query: checkoutQuerySchema,
    reply: pageOf(reply),
    async handle(input) {
      const page = await listCheckouts(input.core, input.caller, input.query)
      return { ...page, data: await showCheckouts(input, page.data, 'shop') }
    },
  }),
  publicRoute({
    operationId: 'getCheckout',
    method: 'get',
    path,
    summary: "Read a checkout's signed terms, and how it stands",
    description: 'One that has expired and received nothing answers 410.',
    query,
    reply,
    handle: (input) => watch(() => readPublicly(input, input.id), input.query.wait),
  }),
  route({
    operationId: 'getOwnCheckout',
    method: 'get',
    path: `${path}/details`,
    summary: 'Read a checkout as its shop: with its reference, and also once it has expired',
    permission: 'tally',
    query,
    reply,
    handle: (input) =>
      watch(
        async () => show(input, await getCheckout(input.core, input.caller, input.id), 'shop'),
        input.query.wait,
      ),
  }),
  publicRoute({
    operationId: 'confirmCheckout',
    method: 'post',
    path: `${path}/confirm`,
    summary: 'Name the transaction that pays a checkout',
    description: 'The chain decides. Read `status`: only `paid` is paid in full and in time.',
    body: confirmationSchema,
    reply,
    statuses: { 200: 'The transfer is confirmed', 202: 'It is followed until it is' },
    async handle(input) {
      const { core, id, body } = input
      const { claim } = input.visitor()
      if (claim) await claimOnly(core, { ...systemOf(''), claim })
      const { checkout, transfer } = await confirmCheckout(core, id, body)
      if (transfer.refusal) throw refusalError(transfer.refusal)
      return json(await show(input, checkout, 'public'), transfer.status === 'received' ? 200 : 202)
    },
  }),
  publicRoute({
    operationId: 'startPointOfSale',
    method: 'post',
    path: `${path}/pos`,
    summary: 'Make a QR code for an outside wallet, or start over with a new one',
    body: posSchema,
    reply,
    statuses: { 201: 'The QR code is ready', 202: 'The relay worker has yet to make it' },
    async handle(input) {
      const { core, connect, id: checkoutId, body } = input
      const { claim } = input.visitor()
      await startPos(core, connect, { checkoutId, site: siteOf(input), claim }, body)
      const read = (): Promise<CheckoutView> => readPublicly(input, checkoutId)
      const isReady = ({ pos }: CheckoutView): boolean => pos?.status !== 'starting'
      const view = await pollUntil(await read(), read, isReady, 10)
      return json(view, isReady(view) ? 201 : 202)
    },
  }),
  route({
    operationId: 'cancelCheckout',
    method: 'post',
    path: `${path}/cancel`,
    summary: 'End a checkout that has had no money',
    permission: 'sell',
    reply,
    handle: async (input) =>
      show(input, await cancelCheckout(input.core, input.caller, input.id), 'shop'),
  }),
]
