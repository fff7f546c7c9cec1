import { InputError } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import { firstIdAt, type Store } from '@keyward/store'
import { z } from 'zod'
import { enterApp } from '../app/app.ts'
import type { Challenge } from '../challenge/challenge.sql.ts'
import { challengeMinutes, refused, spendChallenge } from '../challenge/challenge.ts'
import { getNonce } from '../challenge/nonce.ts'
import type { Proof } from '../identity/proof.ts'
import type { Visitor } from '../visitor/visitor.ts'
import { checkMessage } from './message.ts'

const message = z
  .string()
  .max(16_384)
  .meta({ description: 'EIP-4361 text with a nonce of Keyward' })
const signature = z
  .string()
  .trim()
  .max(65_536)
  .regex(/^0x([\da-fA-F]{2})*$/, { error: 'must be hex bytes after 0x' })

export const siweProofSchema = z
  .strictObject({
    message,
    signature,
    authSig: z
      .object({
        sig: signature,
        derivedVia: z.enum(['web3.eth.personal.sign', 'EIP1271']),
        signedMessage: message,
        address: z.string(),
      })
      .meta({ description: "Instead of the two: the same in Lit's AuthSig shape" }),
  })
  .partial()

/** Checks a Sign-In with Ethereum, by a key or by a contract. */
export async function proveSiwe(
  sender: Sender,
  visitor: Visitor,
  appId: string | undefined,
  { authSig, ...plain }: z.output<typeof siweProofSchema>,
): Promise<Proof> {
  const app = await enterApp(sender, visitor, appId, 'siwe')
  if (authSig && (plain.message ?? plain.signature) !== undefined) {
    throw new InputError('authSig', 'cannot go with message or signature')
  }
  const { signedMessage: text = plain.message, sig = plain.signature } = authSig ?? {}
  if (text === undefined || sig === undefined) {
    throw new InputError(text === undefined ? 'message' : 'signature', 'is missing')
  }
  const path = authSig ? 'authSig.signedMessage' : 'message'
  const signIns = sender.families.find(({ driver }) => driver.signIn)?.driver.signIn
  if (!signIns) throw refused('No family of chains here has sign-ins')
  const signIn = signIns.read(text, path)
  checkMessage(signIn, path, app.origins, sender.clock.now())
  const { address } = signIn
  if (authSig && authSig.address.toLowerCase() !== address) {
    throw new InputError('authSig.address', 'is not the account that the message names')
  }
  const nonce = await getNonce(sender, app, visitor, signIn.nonce)
  const page = nonce.subject ?? visitor.origin
  if (page) checkMessage(signIn, path, [page], sender.clock.now())

  const verified = await signIns.verify(sender, text, signIn, sig)
  if ('problem' in verified) throw refused(verified.problem)
  const subject = verified.account
  if (await isKeywardsOwn(sender, app.id, { address, subject, signature: sig }, nonce)) {
    throw refused(
      'A wallet that this app keeps in Keyward cannot log in to it, or sign for a contract that does',
    )
  }
  return {
    app,
    identity: { method: 'siwe', subject, label: signIns.show(address) },
    spend: (tx) => spendChallenge(tx, nonce.id, 'nonce'),
  }
}

/**
 * Whether a wallet in Keyward made a signature: as the account, or since the nonce was made, as an
 * owner of the contract. A bot that may sign with a wallet could otherwise log in as its user.
 */
async function isKeywardsOwn(
  { db }: Store,
  tenantId: string,
  { address, subject, signature }: Record<'address' | 'subject' | 'signature', string>,
  nonce: Challenge,
): Promise<boolean> {
  const since = firstIdAt('req', nonce.expiresAt.getTime() - 2 * challengeMinutes * 60_000)
  // A contract wraps its owner's signature in its own way, but always has its r.
  const [row] = await db.$client<{ isOwn: boolean }[]>`
    select exists (select from wallets where tenant_id = ${tenantId} and account = ${address})
      or exists (
        select from identities
        join wallets using (user_id)
        join requests on requests.wallet_id = wallets.id
        where identities.tenant_id = ${tenantId} and identities.method = 'siwe'
          and subject = ${subject} and requests.id >= ${since}
          and position(
            substring(result ->> 'value' from '^0x(.{64})') in ${signature.toLowerCase()}
          ) > 0
      ) as "isOwn"`
  return row?.isOwn ?? true
}
