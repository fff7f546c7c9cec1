import type { Bundle, Json, Sendable, Signable, Signing } from '@keyward/chains'
import { afterCall, type Runtime } from '@keyward/workflow'
import { type Access, accessOf } from '../access/access.ts'
import { shortfallsOf } from '../budget/shortfall.ts'
import { readUsage, type Span, spanOf } from '../budget/usage.ts'
import { Clearance, check } from '../permit/clearance.ts'
import { rehearsalOf } from '../permit/judge.ts'
import { denied, held, withShortfalls } from '../permit/outcome.ts'
import { type Author, authorize, sign } from '../permit/permit.ts'
import type { Signer } from '../permit/signer.ts'
import type { Pricing } from '../policy/oracle.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { withFee } from '../request/request.ts'
import { OutdatedPolicy, ShortBudget, type Step, save, saveAll } from '../request/save.ts'
import { enqueued } from '../request/sending.ts'

/** A parsed request on its way through the pipeline, new or after a wait. */
export interface Pass {
  readonly request: RequestRow
  readonly signable: Signing
  readonly access: Access
  /** For a send that its queue has priced: what it is simulated with. */
  readonly pricing?: Pricing | undefined
  /** What its first save is made under. */
  readonly by: Pick<Step, 'actor' | 'claim'> & { joinKey?: string }
}

/** Takes a request as far as it can go now, starting over if a policy is edited meanwhile. */
export async function advance(signer: Signer, pass: Pass): Promise<RequestRow> {
  try {
    return await run(signer, pass)
  } catch (error) {
    if (!(error instanceof OutdatedPolicy)) throw error
    const { request } = error
    const access = await accessOf(signer, request.credentialId, request.walletId)
    const by = request === pass.request ? pass.by : { actor: pass.by.actor }
    return advance(signer, { ...pass, request, access, by })
  }
}

/** Decide, reserve, sign, record. */
async function run(
  signer: Signer,
  { request, signable, access, by, pricing }: Pass,
): Promise<RequestRow> {
  const { wallet, policies, remembered } = access
  const { joinKey = request.joinKey, ...given } = by
  const author = { ...given, remembered }
  const intent = withFee(signer, signable.intent, request.intent.maxFee?.amount)
  const [consents, send] = [request.approvals ?? [], rehearsalOf(signable, request, pricing)]
  const ruling = await check(signer, request, { access, intent, consents, send })
  const { binding, clearance } = ruling
  let { judgement } = ruling

  if (judgement.verdict !== 'deny') {
    const spans = (): Span[] => binding.map((charge) => spanOf(charge, wallet))
    const outcome = !clearance
      ? new ShortBudget(await readUsage(signer, spans()))
      : 'calls' in signable
        ? await enqueue(signer, clearance, signable, author)
        : await signNow(signer, clearance, signable, author)
    if (!(outcome instanceof ShortBudget)) return outcome
    const own = { wallet, holds: request.holds ?? [] }
    judgement = withShortfalls(
      judgement,
      shortfallsOf(binding, outcome.usages, own, signer.catalog),
    )
  }
  if (judgement.verdict === 'deny')
    return save(signer, request, { ...denied(judgement, policies), ...author })
  return save(signer, request, {
    ...held(signer.clock, request, judgement, policies),
    ...author,
    joinKey,
  })
}

/** A send only reserves here. Its queue has it signed, once its nonce is known. */
async function enqueue(
  runtime: Runtime,
  clearance: Clearance,
  sendable: Sendable,
  author: Author,
): Promise<RequestRow | ShortBudget> {
  const { request } = clearance
  const step = { ...Clearance.termsOf(clearance), ...enqueued(request, sendable), ...author }
  const rows = await saveAll(runtime, [{ before: request, step }])
  return rows instanceof ShortBudget ? rows : (rows[0] as RequestRow)
}

async function signNow(
  signer: Signer,
  clearance: Clearance,
  signable: Signable | Bundle,
  author: Author,
): Promise<RequestRow | ShortBudget> {
  const { holds, checks: _, ...judged } = Clearance.termsOf(clearance)
  const isBundle = 'parts' in signable
  const permit = await authorize(signer, [
    {
      clearance,
      author,
      payloads: isBundle ? signable.parts : [signable],
      whileSigning: { status: 'queued', dueAt: afterCall(signer) },
      record: (results) => ({
        status: 'completed' as const,
        result: { value: isBundle ? [...results] : (results[0] as Json) },
        spent: holds ?? [],
      }),
    },
  ])
  const recorded = permit instanceof ShortBudget ? permit : await sign(signer, permit)
  if (recorded instanceof ShortBudget) return recorded
  if (!recorded.failed) return recorded.signed[0]?.request as RequestRow

  // No signature left, so nothing stays reserved. An approval is not thrown away for an outage.
  const { request, failure: error } = recorded.failed
  const unsaved = request === clearance.request ? { ...judged, ...author } : { actor: author.actor }
  if (!request.approvals?.length)
    return save(signer, request, { ...unsaved, status: 'failed', error })
  const later = { status: 'queued', holds: null, dueAt: signer.clock.date(10_000) } as const
  return save(signer, request, { ...unsaved, ...later, error })
}
