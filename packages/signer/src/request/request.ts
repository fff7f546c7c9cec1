import { type Caller, inScope, isLogin } from '@keyward/admin'
import {
  type Call,
  type Catalog,
  InputError,
  type Intent,
  parseCall,
  type Sendable,
  type Signing,
} from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { idSchema, KeywardError, notFound, type Store, sha256 } from '@keyward/store'
import { and, type Column, eq, type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Access } from '../access/access.ts'
import { type BriefRequest, type RequestContext, type RequestRow, requests } from './request.sql.ts'

export const callSchema = z.strictObject({
  chain: z.string().meta({ description: 'A CAIP-2 id', examples: ['eip155:8453'] }),
  method: z.string().meta({ examples: ['personal_sign'] }),
  params: z.unknown().meta({ description: 'As in wallet RPC' }),
})

/** What a caller can say about a request beside its call. Neither is signed or judged. */
export const remarksSchema = z.strictObject({
  note: textSchema(1000)
    .optional()
    .meta({ description: 'What it is for. Approvers, transfers and exports show it' }),
  reference: textSchema(200)
    .optional()
    .meta({ description: "Your own name for it, such as an invoice's number" }),
})
export type Remarks = z.output<typeof remarksSchema>

/** The remarks of a stored row, as a caller gave them. */
export function remarksOf(row: Record<keyof Remarks, string | null>): Remarks {
  return { note: row.note ?? undefined, reference: row.reference ?? undefined }
}

export const submissionSchema = callSchema.extend({
  ...remarksSchema.shape,
  priority: z
    .int()
    .min(-1000)
    .max(1000)
    .optional()
    .meta({ description: 'For a send: a higher one takes its nonce first. Default 0' }),
  dependsOn: z
    .array(idSchema)
    .max(100)
    .optional()
    .meta({ description: 'For a send: requests that have to complete first' }),
  requireFunds: z.boolean().optional().meta({
    description: 'For a send: refuse it if the wallet cannot pay, instead of waiting for funds',
  }),
})
export type Submission = z.output<typeof submissionSchema>

/** A call parsed for one wallet, with the form in which it is stored and approved. */
export interface Parsed {
  readonly signable: Signing
  readonly params: string
  readonly digest: string
}

export function parse(
  { catalog }: { catalog: Catalog },
  wallet: Pick<Access['wallet'], 'id' | 'type' | 'address'>,
  call: Call,
): Parsed {
  const signable = parseCall(call, { type: wallet.type, address: wallet.address, catalog })
  const { chain, method } = signable.intent
  const params = JSON.stringify(signable.params)
  return { signable, params, digest: sha256([wallet.id, chain, method, params].join('\n')) }
}

/** The call that a stored request stands for. */
export function callOf({ chain, method, params }: RequestRow): Call {
  try {
    return { chain, method, params: JSON.parse(params), isCompleted: true }
  } catch {
    throw new InputError('params', 'are not valid JSON')
  }
}

/**
 * Parses a stored send again. Gives nothing if that is no longer what was judged: then nothing more
 * is signed for it but a cancellation, and what is signed already is seen through.
 */
export function rereadSend(
  core: { catalog: Catalog },
  wallet: Pick<Access['wallet'], 'id' | 'type' | 'address'>,
  request: RequestRow,
): Sendable | undefined {
  try {
    const { signable, digest } = parse(core, wallet, callOf(request))
    return 'calls' in signable && digest === request.digest ? signable : undefined
  } catch {
    return undefined
  }
}

/** The call that a send's asker made, without what Keyward has added. */
export function askedOf({ chain, method, params }: RequestRow): Call {
  return { chain, method, params: JSON.parse(params).slice(0, 1) }
}

/** An intent with the most that it may pay in fees. Without a `fee` it stays as it is. */
export function withFee(
  { catalog }: { catalog: Catalog },
  intent: Intent,
  fee: bigint | string | undefined,
): Intent {
  if (fee === undefined) return intent
  return { ...intent, maxFee: { asset: catalog.coin(intent.chain), amount: BigInt(fee) } }
}

/** Finds a request without regard to who asks. */
export async function findRequest(
  { db }: Store,
  where: SQL | undefined,
): Promise<RequestRow | undefined> {
  const [request] = await db.select().from(requests).where(where)
  return request
}

/** The condition for the requests that a caller may see, or for rows that belong as they do. */
export function visibleTo(
  caller: Caller,
  table: Record<'tenantId' | 'walletId' | 'credentialId', Column> = requests,
): SQL | undefined {
  return and(
    eq(table.tenantId, caller.tenantId),
    inScope(table.walletId, caller),
    // A bot is lent the wallet, and not its owner's history.
    caller.role === 'grant' ? eq(table.credentialId, caller.id) : undefined,
  )
}

/** The condition for the requests whose context has these fields. */
export function inContext(fields: RequestContext): SQL {
  return sql`${requests.context} @> ${JSON.stringify(fields)}::jsonb`
}

export async function getRequest(store: Store, caller: Caller, id: string): Promise<RequestRow> {
  const request = await findRequest(store, and(eq(requests.id, id), visibleTo(caller)))
  if (!request) throw notFound('request')
  return request
}

/** The bytes of a request's parameters, which can be a megabyte or two. It loads none of them. */
export async function sizeOfRequest({ db }: Store, caller: Caller, id: string): Promise<number> {
  const [found] = await db
    .select({ bytes: sql<number>`octet_length(${requests.params})` })
    .from(requests)
    .where(and(eq(requests.id, id), visibleTo(caller)))
  if (!found) throw notFound('request')
  return found.bytes
}

/** Whether a caller made a request that it can see. All of a user's logins are one asker. */
export function isAsker({ id, role }: Caller, { credentialId }: BriefRequest): boolean {
  return id === credentialId || (role === 'user' && isLogin(credentialId))
}

/** The name that a caller has among approvers. */
export function approverOf({ id, role }: Caller): string {
  return role === 'user' ? 'owner' : id
}

/** A signature, unlike a hash, is a bearer instrument: for its asker, its approvers and admins. */
export function maySeeResult(caller: Caller, request: BriefRequest): boolean {
  // A payment's go to its Gateway alone, so until they do it is certain that none has left.
  if (request.source === 'pay') return false
  const hasApproved = request.approvals?.some(({ by }) => by === approverOf(caller)) ?? false
  return (
    request.sending !== null || isAsker(caller, request) || caller.role === 'admin' || hasApproved
  )
}

/** The error that a denied or failed request is reported as. */
export function failureOf({ id, status, error }: RequestRow): KeywardError | undefined {
  if (!error || (status !== 'denied' && status !== 'failed')) return undefined
  return new KeywardError(error.code, error.message, { ...error.details, requestId: id })
}

/** Whether a request's review, and with it any approval, has run out. */
export function hasExpired({ clock }: Store, { expiresAt }: RequestRow): boolean {
  return expiresAt !== null && expiresAt <= clock.date()
}
