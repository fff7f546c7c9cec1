import type { Route } from '../http/route.ts'
import { rpcRoutes } from '../rpc/door.ts'
import { apiKeyRoutes } from './api-keys.ts'
import { eventRoutes } from './events.ts'
import { policyRoutes } from './policies.ts'
import { queueRoutes } from './queues.ts'
import { requestRoutes } from './requests.ts'
import { tenantRoutes } from './tenant.ts'
import { trialRoutes } from './trials.ts'
import { userRoutes } from './users.ts'
import { walletRoutes } from './wallets.ts'
import { webhookRoutes } from './webhooks.ts'

/** Every route that needs a credential, by the heading it has in the reference. */
export const sections: Readonly<Record<string, readonly Route[]>> = {
  Requests: [...requestRoutes, ...rpcRoutes],
  Wallets: [...walletRoutes, ...queueRoutes],
  Policies: [...policyRoutes, ...trialRoutes],
  'API keys': apiKeyRoutes,
  Users: userRoutes,
  Tenant: tenantRoutes,
  Webhooks: webhookRoutes,
  Audit: eventRoutes,
}
