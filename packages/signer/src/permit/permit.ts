import type { Json, Signable } from '@keyward/chains'
import { signVerified } from '@keyward/keys/providers'
import { deadlineIn, patience } from '@keyward/store'
import type { Access } from '../access/access.ts'
import type { Failure, RequestRow } from '../request/request.sql.ts'
import {
  type Change,
  ignoreStale,
  ShortBudget,
  StaleRequest,
  type Step,
  saveAll,
} from '../request/save.ts'
import { failureOfProvider } from '../vault/provider.ts'
import { Vault, type VaultStore } from '../vault/vault.ts'
import { Clearance } from './clearance.ts'
import type { Signer } from './signer.ts'

/** Bytes to sign, and what a signature of them is turned into. */
export type Payload = Pick<Signable, 'payload' | 'result'>

/** Who a request's next save is made by. */
export type Author = Pick<Step, 'actor' | 'claim' | 'remembered'>

/** What is to be signed for one request. */
export interface Prepared<Done extends Omit<Step, 'actor'> = Omit<Step, 'actor'>> {
  readonly clearance: Clearance
  readonly author: Author
  readonly payloads: readonly Payload[]
  /** Those that hold a signature of the first ones, and so are known only then. */
  enclosing?(results: readonly Json[]): readonly Payload[]
  /** The state in which it waits for a remote provider, where that is not the one it is in. */
  readonly whileSigning?: Pick<Step, 'status' | 'dueAt'>
  /** The step that stores the results, in the order of their payloads. It only computes. */
  record(results: readonly Json[]): Done
}

/** A prepared request, with what its next commit has yet to write beside its signatures. */
interface Entry<Done extends Omit<Step, 'actor'>> {
  readonly prepared: Prepared<Done>
  readonly request: RequestRow
  readonly unsaved: Omit<Step, 'status'>
}

/** The right to sign some payloads, once. Only `authorize` makes one. */
export class Permit<Done extends Omit<Step, 'actor'>> {
  #entries: readonly Entry<Done>[] | undefined

  constructor(entries: readonly Entry<Done>[]) {
    this.#entries = entries
  }

  /** It throws for anything that only looks like a permit. */
  static use<Done extends Omit<Step, 'actor'>>(permit: Permit<Done>): readonly Entry<Done>[] {
    const entries = permit.#entries
    if (!entries) throw new Error('This permit was used already')
    permit.#entries = undefined
    return entries
  }
}

/** Whether a wallet's signatures cost nothing and leave no trace until they are committed. */
export function signsInProcess({ vault }: VaultStore, { provider }: Access['wallet']): boolean {
  return vault.providers.find(({ name }) => name === provider)?.inProcess ?? true
}

/**
 * Gives the permit for some cleared requests of one wallet, unless a budget is short.
 *
 * A remote provider bills for a signature and keeps a record of it, so the budgets are reserved
 * here. A signature made in this process exists nowhere else until it is committed, so it can be
 * dropped if a budget is short: `sign` then reserves and records in one commit.
 */
export async function authorize<Done extends Omit<Step, 'actor'>>(
  signer: Signer,
  all: readonly Prepared<Done>[],
): Promise<Permit<Done> | ShortBudget> {
  const entries = all.map((prepared) => {
    const { clearance, author } = prepared
    const unsaved = { ...Clearance.termsOf(clearance), ...author }
    return { prepared, request: clearance.request, unsaved }
  })
  const mustReserve = all.some(
    ({ clearance, whileSigning }) =>
      !signsInProcess(signer, clearance.wallet) && (whileSigning || clearance.checks.length > 0),
  )
  if (!mustReserve) return new Permit(entries)
  const rows = await saveAll(
    signer,
    entries.map(({ prepared, request, unsaved }) => ({
      before: request,
      step: { ...unsaved, status: request.status, ...prepared.whileSigning },
    })),
  )
  if (rows instanceof ShortBudget) return rows
  return new Permit(
    entries.map(({ prepared, unsaved: { actor, versions = [] } }, index) => ({
      prepared,
      request: rows[index] as RequestRow,
      unsaved: { actor, versions },
    })),
  )
}

/** What came of a permit. */
export interface Recorded<Done> {
  /** The requests whose signatures are committed, up to the first that failed or had moved on. */
  readonly signed: readonly { readonly request: RequestRow; readonly step: Done }[]
  readonly failed?: { readonly request: RequestRow; readonly failure: Failure }
}

/**
 * The one way to a key. It has the provider sign what a permit names, verifies that against the
 * wallet's public key, and commits it. No signature is given out before that commit.
 */
export async function sign<Done extends Omit<Step, 'actor'>>(
  signer: Signer,
  permit: Permit<Done>,
): Promise<Recorded<Done> | ShortBudget> {
  const entries = Permit.use(permit)
  const outcomes = await Promise.all(entries.map(({ prepared }) => signPrepared(signer, prepared)))
  const done: (Entry<Done> & { step: Done })[] = []
  let failed: Recorded<Done>['failed']
  for (const [index, entry] of entries.entries()) {
    const outcome = outcomes[index] as Json[] | Failure
    if (!Array.isArray(outcome)) {
      failed = { request: entry.request, failure: outcome }
      break
    }
    done.push({ ...entry, step: entry.prepared.record(outcome) })
  }
  const changes = done.map(({ request, unsaved, step }) => ({
    before: request,
    step: { ...unsaved, ...step },
  }))
  const rows = await saveAll(signer, changes).catch((error: unknown) =>
    saveUpToStale(signer, changes, error),
  )
  if (rows instanceof ShortBudget) return rows
  const signed = rows.map((request, index) => ({ request, step: done[index]?.step as Done }))
  return failed ? { signed, failed } : { signed }
}

/** One request of a group was moved meanwhile. Those before it need not be signed a second time. */
async function saveUpToStale(
  signer: Signer,
  changes: readonly Change[],
  error: unknown,
): Promise<RequestRow[]> {
  const rows: RequestRow[] = []
  for (const change of error instanceof StaleRequest ? changes.slice(0, -1) : []) {
    const saved = await saveAll(signer, [change]).catch(ignoreStale)
    if (!Array.isArray(saved)) break
    rows.push(...saved)
  }
  if (rows.length > 0) return rows
  throw error
}

async function signPrepared(
  signer: Signer,
  { clearance: { wallet }, payloads, enclosing }: Prepared,
): Promise<Json[] | Failure> {
  const signOne = async ({ payload, result }: Payload): Promise<Json> => {
    const request = {
      walletId: wallet.id,
      curve: signer.catalog.familyOfType(wallet.type).curve,
      key: { publicKey: Buffer.from(wallet.publicKey, 'hex'), handle: wallet.handle },
      payload,
      deadline: deadlineIn(patience),
    }
    return result(
      await signer.trace('sign', { 'keyward.provider': wallet.provider }, () =>
        signVerified(Vault.provider(signer.vault, wallet.provider), request),
      ),
    )
  }
  try {
    const first = await Promise.all(payloads.map(signOne))
    return enclosing ? [...first, ...(await Promise.all(enclosing(first).map(signOne)))] : first
  } catch (error) {
    const about = { provider: wallet.provider, walletId: wallet.id, task: 'sign' }
    return failureOfProvider(signer, error, about)
  }
}
