import { type Catalog, isObject, oneLine } from '@keyward/chains'
import { confirmationSchema, noteTransfer } from '@keyward/pay'
import { type Sender, serviceOf } from '@keyward/sending'
import type { Signer } from '@keyward/signer'
import { KeywardError, type SecretStore } from '@keyward/store'
import { deriveSymKey, hashKey } from '@walletconnect/utils'
import { eq, or } from 'drizzle-orm'
import { z } from 'zod'
import type { Client } from '../relay/client.ts'
import type { Delivery, Incoming } from '../relay/envelope.ts'
import { ignoreRefusal } from '../relay/link.ts'
import { keysOf, sealKeys } from './keys.ts'
import { type Changes, write } from './move.ts'
import { type PosSession, posSessions } from './pos.sql.ts'
import { chainOf } from './pos.ts'
import { canMove, type PosError } from './status.ts'

const settlementSchema = z.object({
  namespaces: z.record(
    z.string(),
    z.object({ accounts: z.array(z.string()), methods: z.array(z.string()) }),
  ),
})

/** Each account costs calls to a node, and a wallet could name thousands. */
const mostAccountsPerChain = 3

/** Takes one message from a customer's wallet as far as a commit. Any may come more than once. */
export async function receiveAtPos(
  context: { core: Sender & SecretStore; client: Client },
  delivery: Delivery,
): Promise<void> {
  const { core, client } = context
  const incoming = client.read(delivery)
  if (!incoming) return
  const { topic, method } = incoming
  const [pos] = await core.db
    .select()
    .from(posSessions)
    .where(or(eq(posSessions.pairingTopic, topic), eq(posSessions.sessionTopic, topic)))
  if (!pos) return
  const changes = await changesOf(core, pos, incoming)
  if (changes && !(await core.db.transaction((tx) => write(tx, pos, changes))))
    return receiveAtPos(context, delivery)
  if (method) await client.reply(incoming, { result: true }).catch(ignoreRefusal)
}

async function changesOf(
  core: Sender & SecretStore,
  pos: PosSession,
  incoming: Incoming,
): Promise<Changes | undefined> {
  const { topic, method, id, params } = incoming
  const isSession = topic === pos.sessionTopic
  if (method === undefined) {
    if (id !== pos.awaited) return undefined
    if (isSession) return onResult(core, pos, incoming)
    return pos.status === 'qr_ready' ? onApproval(core, pos, incoming) : undefined
  }
  if (!isSession) return undefined
  if (method === 'wc_sessionSettle' && pos.status === 'qr_ready')
    return onSettlement(core, pos, params)
  if (method !== 'wc_sessionDelete' || pos.isDisconnected) return undefined
  if (pos.status === 'qr_ready') return { status: 'connection_rejected', isDisconnected: true }
  return {
    isDisconnected: true,
    ...(canMove(pos.status, 'disconnected') && { status: 'disconnected' }),
  }
}

/** Reads a wallet's error. Nothing if it only says that the customer declined. */
function faultOf({ error }: Incoming): PosError | undefined {
  const { code, message } = isObject(error) ? error : { code: 0, message: error }
  const words = oneLine(typeof message === 'string' ? message : 'no reason', 200)
  const number = typeof code === 'number' ? code : 0
  if (number >= 5100 && number <= 5104)
    return { code: 'unsupported', message: `The wallet says: ${words}` }
  const isDeclined =
    [4001, 5000, 5001, 5002, 5003].includes(number) || /reject|denied|cancel/i.test(words)
  return isDeclined ? undefined : { code: 'wallet_error', message: `The wallet says: ${words}` }
}

/** The first answer to a proposal is the only one, which is what makes a QR code single-use. */
async function onApproval(
  store: SecretStore,
  pos: PosSession,
  incoming: Incoming,
): Promise<Changes> {
  const awaited = null
  if (incoming.isError) {
    const error = faultOf(incoming)
    return error
      ? { status: 'connection_failed', error, awaited }
      : { status: 'connection_rejected', awaited }
  }
  const keys = await keysOf(store, pos)
  const session = keys && sessionKeyOf(keys.privateKey, incoming.result)
  if (!keys || !session) {
    const error = {
      code: 'wallet_error',
      message: 'The wallet answered without a valid key',
    } as const
    return { status: 'connection_failed', error, awaited }
  }
  const sealed = await sealKeys(store, pos, { ...keys, session })
  return { keys: sealed, sessionTopic: hashKey(session), awaited }
}

function sessionKeyOf(privateKey: string, result: unknown): string | undefined {
  try {
    return isObject(result)
      ? deriveSymKey(privateKey, String(result.responderPublicKey))
      : undefined
  } catch {
    return undefined
  }
}

function onSettlement(sender: Sender, { assets }: PosSession, params: unknown): Changes {
  const granted = Object.values(settlementSchema.safeParse(params).data?.namespaces ?? {})
  const chains = new Set(assets.map((asset) => asset.split('/')[0] ?? ''))
  const accounts = [...chains].flatMap((chain) =>
    granted
      .filter(({ methods }) => methods.includes(serviceOf(sender, chain, 'transfers').method))
      .flatMap((each) => each.accounts)
      .filter((account) => isAccountOn(sender, chain, account))
      .slice(0, mostAccountsPerChain),
  )
  if (accounts.length > 0) return { status: 'connected', accounts }
  const message = `The wallet offers no account that can send on ${[...chains].join(' or ')}`
  return { status: 'connection_failed', error: { code: 'unsupported', message } }
}

/** A hash goes to the checkout whatever has become of the attempt: the money may have moved. */
async function onResult(signer: Signer, pos: PosSession, incoming: Incoming): Promise<Changes> {
  const { data: sent } = confirmationSchema.safeParse({
    chain: chainOf(pos),
    txHash: incoming.result,
  })
  if (sent) await noteTransfer(signer, pos.checkoutId, sent).catch(ignoreConflict)
  const answered = { awaited: null, unsent: null, txHash: sent?.txHash ?? null }
  if (pos.status !== 'requested') return answered
  if (sent) return { ...answered, status: 'broadcast' }
  const error = incoming.isError
    ? faultOf(incoming)
    : ({ code: 'wallet_error', message: 'The wallet answered without a hash' } as const)
  return error ? { ...answered, status: 'failed', error } : { ...answered, status: 'rejected' }
}

/** A checkout that has no room for another transfer must not close the shard. */
function ignoreConflict(error: unknown): void {
  if (!(error instanceof KeywardError) || error.code !== 'conflict') throw error
}

function isAccountOn({ catalog }: { catalog: Catalog }, chain: string, account: string): boolean {
  const { readAddress, foldAddresses } = catalog.familyOfChain(chain)
  try {
    readAddress(foldAddresses(account.slice(chain.length + 1)), 'account')
    return account.startsWith(`${chain}:`)
  } catch {
    return false
  }
}
