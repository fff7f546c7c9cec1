import { hasExpired, isOpen, resume } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import type { Workflow } from '@keyward/workflow'
import { sql } from 'drizzle-orm'
import type { Sender } from '../queue/driver.ts'
import { mayBeSent } from '../recovery/expiry.ts'

/** Expires requests, and resumes those that a process left half way. */
export const requestWorkflow: Workflow<Sender, typeof requests> = {
  name: 'request',
  table: requests,
  tenant: sql`tenant_id`,
  dependency: sql`chain || ' ' || (select provider from wallets where id = wallet_id)`,
  isHeavy: sql`octet_length(params) > 65536`,
  async step(sender, request) {
    if (!isOpen(request.status)) return undefined
    // A send that the chain may have is left to its queue.
    if (hasExpired(sender, request) && (await mayBeSent(sender, request)))
      return { blocked: 45_000 }
    // The request's own step says when it is due again.
    return void (await resume(sender, request, 'system'))
  },
}
