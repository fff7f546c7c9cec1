import type { AnyRoute } from '@keyward/http'
import { abstractionRoutes } from './abstraction.ts'
import { accountRoutes } from './account.ts'
import { apiKeyRoutes } from './api-keys.ts'
import { connectionRoutes } from './connections.ts'
import { consoleRoutes } from './console.ts'
import { eventRoutes } from './events.ts'
import { grantRoutes } from './grants.ts'
import { ledgerRoutes } from './ledger.ts'
import { listRoutes } from './lists.ts'
import { loginRoutes } from './login.ts'
import { ownPolicyRoutes } from './own-policies.ts'
import { policyRoutes } from './policies.ts'
import { queueRoutes } from './queues.ts'
import { requestRoutes } from './requests.ts'
import { rpcRoutes } from './rpc.ts'
import { tenantRoutes } from './tenant.ts'
import { trialRoutes } from './trials.ts'
import { userRoutes } from './users.ts'
import { walletRoutes } from './wallets.ts'
import { webhookRoutes } from './webhooks.ts'

/** Every route, by the heading it has in the reference. */
export const sections: Readonly<Record<string, readonly AnyRoute[]>> = {
  Requests: [...requestRoutes, ...rpcRoutes, ...abstractionRoutes],
  Wallets: [...walletRoutes, ...queueRoutes],
  Ledger: ledgerRoutes,
  Dapps: connectionRoutes,
  Policies: [...policyRoutes, ...trialRoutes, ...listRoutes],
  'API keys': apiKeyRoutes,
  'Logging in': loginRoutes,
  Account: [...accountRoutes, ...ownPolicyRoutes, ...grantRoutes],
  Users: userRoutes,
  Tenant: tenantRoutes,
  Webhooks: webhookRoutes,
  Audit: eventRoutes,
  Console: consoleRoutes,
}
