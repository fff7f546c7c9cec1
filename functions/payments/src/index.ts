import type { Core } from '@keyward/core'
import { type App, type AppSettings, createApp } from '@keyward/http'
import { checkoutRoutes } from './checkout-routes.ts'
import { paymentRoutes } from './payment-routes.ts'

export { checkoutRoutes, paymentRoutes }

/**
 * The routes of payments and checkouts, as an app that runs by itself or is mounted beside the API.
 */
export function createPayments(core: Core, settings: AppSettings): App {
  return createApp(core, settings, [...paymentRoutes, ...checkoutRoutes])
}
