import type { Caller } from '@keyward/admin'
import type { Core } from '@keyward/core'
import { type Reach, warningsOnAttach } from '@keyward/ledger'
import { z } from 'zod'

/** The field by which a reply warns of what gets round the policies that its call has attached. */
export const attachmentShape = {
  warnings: z
    .array(z.string())
    .optional()
    .meta({ description: 'Given when budgets are attached that live allowances get round' }),
}

export async function attached(
  {
    core,
    caller,
    body,
  }: { core: Core; caller: Caller; body: { policyIds?: readonly string[] | undefined } },
  reach: Reach,
): Promise<{ warnings?: string[] }> {
  const warnings = await warningsOnAttach(core, caller, body.policyIds, reach)
  return warnings.length > 0 ? { warnings } : {}
}
