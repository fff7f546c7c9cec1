import { gt, sql } from 'drizzle-orm'
import { horizonOf } from '../database/store.ts'
import { auditSeals, auditStart } from '../event/event.sql.ts'
import { firstIdAt } from '../id.ts'
import type { SecretStore } from '../secret/secret.ts'
import { nothing, sealMac, startMac } from './chain.ts'

const altered = (): Error => new Error('The audit chain was altered; run `keyward audit verify`')

/**
 * Cuts up to `batch` of the oldest seals off the chain, with their events, and vouches for its new
 * start. Age is read from the sealed ids, which cannot be backdated. Gives how many it cut.
 */
export async function pruneEvents(
  { db, clock, keyring, retention }: SecretStore,
  batch: number,
): Promise<number> {
  if (retention.auditDays === undefined) return 0
  const bound = firstIdAt('evt', horizonOf(clock, retention.auditDays))
  const [keys, current] = await Promise.all([keyring.all('audit'), keyring.current('audit')])
  const keyOf = ({ keyId }: { keyId: string }): Uint8Array => keys.get(keyId) ?? current.key

  return db.transaction(async (tx) => {
    await tx.execute(sql`lock table audit_start in exclusive mode`)
    const [start] = await tx.select().from(auditStart)
    if (start && start.mac !== startMac(keyOf(start), start.position, start.sealMac))
      throw altered()
    let last = { position: start?.position ?? 0, mac: start?.sealMac ?? nothing }
    const seals = await tx
      .select()
      .from(auditSeals)
      .where(gt(auditSeals.position, last.position))
      .orderBy(auditSeals.position)
      .limit(batch)
    const cut: string[][] = []
    for (const seal of seals) {
      const ids = seal.entries.split('\n').map((line) => line.split(' ')[0] ?? '')
      if (ids.some((id) => id >= bound)) break
      if (seal.mac !== sealMac(keyOf(seal), last.position + 1, last.mac, seal.entries))
        throw altered()
      cut.push(ids)
      last = seal
    }
    if (cut.length === 0) return 0

    const { position } = last
    await tx.execute(sql`select cut_audit(${position}, ${sql.param(cut.flat())}::text[])`)
    await tx.delete(auditStart)
    const mac = startMac(current.key, position, last.mac)
    await tx.insert(auditStart).values({ position, sealMac: last.mac, keyId: current.id, mac })
    return cut.length
  })
}
