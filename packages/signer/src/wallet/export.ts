import {
  type Caller,
  checkFresh,
  defineCommand,
  getTenant,
  getWallet,
  runCommand,
  type Wallet,
} from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import { InputError } from '@keyward/chains'
import { claimed, idSchema, KeywardError, type Queries } from '@keyward/store'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Signer } from '../permit/signer.ts'
import { Vault } from '../vault/vault.ts'
import { keyFor } from './create.ts'

const algorithms = { alg: 'ECDH-ES', enc: 'A256GCM' } as const

export const exportRequestSchema = z.strictObject({
  publicKey: z
    .looseObject({
      kty: z.literal('EC'),
      crv: z.literal('P-256'),
      x: z.string().max(64),
      y: z.string().max(64),
    })
    .refine((key) => !('d' in key), { error: 'is a private key; send only its public half' })
    .meta({ description: 'The JWK that the key is encrypted to' }),
})
type PublicKey = z.output<typeof exportRequestSchema>['publicKey']

async function checkExportAllowed(db: Queries, caller: Caller): Promise<void> {
  if ((await getTenant({ db }, caller)).allowKeyExport) return
  throw new KeywardError('forbidden', 'This app does not let keys be exported (allowKeyExport)')
}

/** Records that a key leaves. `recipient` is the thumbprint of the JWK that it is encrypted to. */
export const exportWalletCommand = defineCommand({
  name: 'wallet.export',
  schema: z.strictObject({ id: idSchema, recipient: z.base64url() }),
  loosens: () => true,
  async apply(tx, { id, recipient }, { caller, clock }) {
    const { userId } = await getWallet({ db: tx }, caller, id)
    await checkExportAllowed(tx, caller)
    const { count } = await tx
      .update(wallets)
      .set({ exportedAt: clock.date() })
      .where(and(eq(wallets.id, id), eq(wallets.frozen, false)))
    if (count === 0) throw new KeywardError('wallet_frozen', 'The wallet is frozen')
    return { type: 'wallet.exported', walletId: id, data: { userId, recipient } }
  },
})

/**
 * Gives a wallet's private key to its owner, as a JWE that only their key opens. It leaves once
 * its event is committed, and not again for a repeat of the call.
 */
export async function exportWallet(
  signer: Signer,
  caller: Caller,
  id: string,
  { kty, crv, x, y }: PublicKey,
): Promise<{ wallet: Wallet; jwe?: string }> {
  const wallet = await getWallet(signer, caller, id)
  if (await claimed(signer, caller.claim)) return { wallet }
  await checkExportAllowed(signer.db, caller)
  checkFresh(signer, caller, 'export a key')

  const { CompactEncrypt, calculateJwkThumbprint, importJWK } = await import('jose')
  const jwk = { kty, crv, x, y }
  const recipient = await importJWK(jwk, algorithms.alg).catch(() => {
    throw new InputError('publicKey', 'is not a point on P-256')
  })
  const privateKey = await keyFor(signer, wallet, () => open(signer, wallet))
  const jwe = await new CompactEncrypt(privateKey)
    .setProtectedHeader({ ...algorithms, walletId: id })
    .encrypt(recipient)
    .finally(() => privateKey.fill(0))

  const input = { id, recipient: await calculateJwkThumbprint(jwk) }
  const { event } = await runCommand(signer, caller, exportWalletCommand, input)
  return event ? { wallet: await getWallet(signer, caller, id), jwe } : { wallet }
}

function open(signer: Signer, wallet: Wallet): Promise<Uint8Array> {
  const provider = Vault.provider(signer.vault, wallet.provider)
  if (!provider.exportKey) {
    throw new KeywardError('conflict', `The ${provider.name} provider does not give its keys out`)
  }
  const key = { publicKey: Buffer.from(wallet.publicKey, 'hex'), handle: wallet.handle }
  return provider.exportKey({
    walletId: wallet.id,
    curve: signer.catalog.familyOfType(wallet.type).curve,
    key,
  })
}
