import { eq } from 'drizzle-orm'
import type { Core } from '../core.ts'
import type { Queue } from '../queue/queue.sql.ts'
import { queueIdOf } from '../queue/sending.ts'
import { isOutage, type Send, type Setting } from '../queue/turn.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { senderOf } from '../sender.ts'
import { wallets } from '../wallet/wallet.sql.ts'
import { baselineOf, ownCountBefore } from './baseline.ts'
import { accountOf } from './history.ts'
import { unclaimedUses, unknownNonces } from './outside.ts'

/** A wallet's queue on a chain, for work that is not one of its turns and reads none of its state. */
export function settingOf(core: Core, wallet: Setting['wallet'], chain: string): Setting {
  const place = { walletId: wallet.id, chain }
  const queue = { ...place, id: queueIdOf(place) } as Queue
  return { core, queue, wallet, settings: core.nodes.settingsOf(chain) }
}

/**
 * Whether a queued send may be on the chain, as far as can be told without its queue. Then it must
 * not be said to have expired before the queue has compared it. Without a node, nothing can be told.
 */
export async function mayBeSent(core: Core, request: RequestRow): Promise<boolean> {
  const { sending, status, walletId } = request
  if (!sending || status !== 'queued') return false
  const chain = sending.chain ?? request.chain
  if (sending.doubt || !core.nodes.serves(chain)) return true
  const [wallet] = await core.db.select().from(wallets).where(eq(wallets.id, walletId))
  if (!wallet) return false
  try {
    return await hasTwin(settingOf(core, wallet, chain), request as Send)
  } catch (error) {
    if (!isOutage(error)) throw error
    return true
  }
}

async function hasTwin(setting: Setting, request: Send): Promise<boolean> {
  const { core, queue, wallet } = setting
  const { history } = senderOf(wallet)
  if (request.sending.isSponsored) return (await history.hasOperated?.(setting, request)) ?? false
  const from =
    baselineOf(setting, request) ?? (await ownCountBefore(setting, request.createdAt.getTime()))
  const { pending: to } = await history.counts(core, accountOf(setting))
  const range = { from, to, limit: 1, isUnread: true }
  if ((await unknownNonces(core, { queueId: queue.id, history }, range)).length > 0) return true
  const [fingerprint] = history.fingerprintsOf(setting, request)
  return (await unclaimedUses(core, queue.id, from)).some((use) => use.fingerprint === fingerprint)
}
