import { quote } from '@keyward/chains'
import type { Core } from '@keyward/core'
import { watcherWorkflow } from '@keyward/ledger'
import { checkoutWorkflow, type Pay, paymentWorkflow } from '@keyward/pay'
import { queueWorkflow, requestWorkflow } from '@keyward/sending'
import { creationWorkflow } from '@keyward/signer'
import { webhookWorkflow } from '@keyward/webhooks'
import { type Job, runWorkflow, type Workflow } from '@keyward/workflow'

/** Every workflow that needs no socket. Without `pay`, only checkouts are paid. */
export function workflowsOf(pay: Pay | undefined): Workflow<Core>[] {
  return [
    requestWorkflow,
    queueWorkflow,
    creationWorkflow,
    watcherWorkflow,
    webhookWorkflow,
    checkoutWorkflow,
    paymentWorkflow(pay),
  ]
}

/** Does the work that a hint points at, if it is due and nobody else has it. Gives whether none failed. */
export async function runJob(
  core: Core,
  pay: Pay | undefined,
  { lane, id }: Job,
): Promise<boolean> {
  const workflow = workflowsOf(pay).find(({ name }) => name === lane)
  if (workflow) return runWorkflow(core, workflow, id)
  throw new Error(`There is no workflow called ${quote(lane)}`)
}

/** Has a process that stays up, but does not sweep, do the work that it wakes. */
export function withOwnJobs(given: Core): Core {
  const hint: Core['jobs']['hint'] = async (job, at = given.clock.date()) => {
    const delay = Math.min(at.getTime() + 5 - given.clock.now(), 3_600_000)
    setTimeout(() => runJob(core, undefined, job), Math.max(delay, 0)).unref()
  }
  const core = { ...given, jobs: { hint } }
  return core
}
