import { type Catalog, readAsset } from '@keyward/chains'
import {
  latestPosSessions,
  type PosSession,
  posErrorCodes,
  posStatuses,
  uriOf,
} from '@keyward/connect/pos'
import { type Input, time } from '@keyward/http'
import {
  type Checkout,
  checkoutStatuses,
  currentStatusOf,
  isPayable,
  refusals,
  remainderOf,
  type Transfer,
  transferStatuses,
} from '@keyward/pay'
import type { SecretStore } from '@keyward/store'
import { z } from 'zod'

const baseUnits = z.string().meta({ description: 'Base units' })

const transferSchema = z.object({
  chain: z.string(),
  txHash: z.string(),
  status: z.enum(transferStatuses),
  reason: z.enum(Object.keys(refusals)).optional().meta({ description: 'Why it is refused' }),
  message: z.string().optional(),
  replacedBy: z.string().optional(),
  asset: z.string().optional(),
  amount: baseUnits.optional(),
  payer: z.string().optional(),
  blockNumber: z.int().optional(),
})

const posSchema = z.object({
  id: z.string(),
  status: z.enum(posStatuses),
  uri: z
    .string()
    .optional()
    .meta({ description: 'For the QR code, until a wallet has answered it' }),
  assets: z.array(z.string()),
  txHash: z.string().optional(),
  error: z.object({ code: z.enum(posErrorCodes), message: z.string() }).optional(),
  expiresAt: time,
})

export const checkoutSchema = z
  .object({
    id: z.string(),
    status: z.enum(checkoutStatuses),
    url: z.string().meta({ description: 'The hosted page. A Keyward wallet can pay this link' }),
    deepLink: z.string(),
    merchant: z.string(),
    description: z.string(),
    accepts: z.array(
      z.object({
        asset: z.string().meta({ description: 'CAIP-19' }),
        amount: baseUnits,
        recipient: z.string(),
        remaining: baseUnits,
        summary: z.string().meta({ description: 'What remains, for people. It is not signed' }),
      }),
    ),
    payer: z.string().nullable(),
    nonce: z.string(),
    expiresAt: time,
    signer: z.string().meta({ description: "Believe it only if you know it to be the shop's" }),
    signature: z.string().meta({ description: 'EIP-712, over the terms' }),
    transfers: z.array(transferSchema),
    offersPos: z.boolean().meta({ description: 'A point of sale could be started now' }),
    pos: posSchema.optional().meta({ description: 'The latest attempt of its point of sale' }),
    reference: z.string().nullable().optional().meta({ description: 'For the shop alone' }),
    createdBy: z.string().optional().meta({ description: 'For the shop alone' }),
    createdAt: time,
  })
  .meta({ id: 'Checkout' })

export type CheckoutView = z.output<typeof checkoutSchema>

/** What showing a checkout needs of a call. */
export type Scene = Pick<Input<unknown, unknown>, 'core' | 'connect' | 'visitor'>

/** Where browsers reach Keyward. */
export function siteOf({ core, visitor }: Scene): string {
  return core.publicUrl ?? visitor().site
}

function showTransfer(transfer: Transfer): z.output<typeof transferSchema> {
  const { chain, hash, status, refusal } = transfer
  return {
    chain,
    txHash: hash,
    status,
    ...(refusal && { reason: refusal, message: refusals[refusal] }),
    replacedBy: transfer.replacedBy ?? undefined,
    asset: transfer.asset ?? undefined,
    amount: transfer.amount ?? undefined,
    payer: transfer.payer ?? undefined,
    blockNumber: transfer.blockNumber ?? undefined,
  }
}

async function showPos(
  store: SecretStore,
  checkout: Checkout,
  pos: PosSession,
): Promise<z.output<typeof posSchema>> {
  const { id, status, assets, txHash, error, expiresAt } = pos
  const uri = isPayable(store.clock, checkout) ? await uriOf(store, pos) : undefined
  const outcome = { txHash: txHash ?? undefined, error: error ?? undefined }
  return { id, status, uri, assets, ...outcome, expiresAt: expiresAt.toISOString() }
}

function showAccepts(
  { catalog }: { catalog: Catalog },
  checkout: Checkout,
): CheckoutView['accepts'] {
  return checkout.accepts.map((accept) => {
    const { chain, asset, amount, recipient } = accept
    const remaining = remainderOf(checkout, accept)
    const holding = {
      asset: readAsset(asset, 'asset', catalog),
      amount: remaining || BigInt(amount),
    }
    const summary = `${catalog.describe(holding)} on ${catalog.chainName(chain)}`
    return { asset, amount, recipient, remaining: `${remaining}`, summary }
  })
}

/** Shows checkouts to anyone who has their ids, or with their private fields to their shop. */
export async function showCheckouts(
  scene: Scene,
  checkouts: readonly Checkout[],
  audience: 'public' | 'shop',
): Promise<CheckoutView[]> {
  const { core, connect } = scene
  const posSessions = await latestPosSessions(
    core.db,
    checkouts.map(({ id }) => id),
  )
  const views = checkouts.map(async (checkout) => {
    const { id, merchant, description, payer, nonce, signer, signature } = checkout
    const pos = posSessions.find(({ checkoutId }) => checkoutId === id)
    return {
      id,
      status: currentStatusOf(core.clock, checkout),
      url: `${siteOf(scene)}/checkout/${id}`,
      deepLink: `keyward://checkout/${id}`,
      merchant,
      description,
      accepts: showAccepts(core, checkout),
      payer,
      nonce,
      expiresAt: checkout.expiresAt.toISOString(),
      signer,
      signature,
      transfers: checkout.transfers.map(showTransfer),
      offersPos: connect !== undefined && isPayable(core.clock, checkout),
      pos: pos && (await showPos(core, checkout, pos)),
      ...(audience === 'shop' && {
        reference: checkout.reference,
        createdBy: checkout.credentialId,
      }),
      createdAt: checkout.createdAt.toISOString(),
    }
  })
  return Promise.all(views)
}
