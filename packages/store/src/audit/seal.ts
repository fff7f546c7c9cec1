import { sql } from 'drizzle-orm'
import type { Queries } from '../database/connect.ts'
import { auditHead, auditSeals, unsealedEvents } from '../event/event.sql.ts'
import type { DataKey, SecretStore } from '../secret/secret.ts'
import { hashEvents, headMac, nothing, sealMac } from './chain.ts'

/** Starts the chain of a new installation. */
export async function startChain(tx: Queries, { id, key }: DataKey): Promise<void> {
  await tx
    .insert(auditHead)
    .values({ position: 0, sealMac: nothing, keyId: id, mac: headMac(key, 0, nothing) })
}

/** Adds one seal over a batch of waiting events. Gives how many it sealed. */
export async function sealEvents({ db, keyring }: SecretStore, batch: number): Promise<number> {
  const [waiting] = await db.select().from(unsealedEvents).limit(1)
  const [seen] = waiting ? await db.select().from(auditHead) : []
  if (!waiting) return 0
  if (!seen) throw new Error('The audit chain has lost its head; run `keyward audit verify`')
  // Keys may come from an outside service, so they are fetched before anything is locked.
  const headKey = await keyring.get(seen.keyId)
  const { id: keyId, key } = await keyring.current('audit')

  return db.transaction(async (tx) => {
    const [head] = await tx.select().from(auditHead).for('update', { skipLocked: true })
    if (head?.keyId !== seen.keyId) return 0
    // Sealing on top of a forged head would make the forgery good.
    if (head.mac !== headMac(headKey, head.position, head.sealMac)) {
      throw new Error('The head of the audit chain was altered; run `keyward audit verify`')
    }
    const taken = await tx.execute<{ id: string }>(sql`
      delete from unsealed_events
      where id = any (array(select id from unsealed_events order by id limit ${batch}))
      returning id`)
    if (taken.length === 0) return 0

    const ids = taken.map(({ id }) => id).sort()
    const hashes = await hashEvents(tx, ids)
    const entries = ids.map((id) => `${id} ${hashes.get(id) ?? nothing}`).join('\n')
    const position = head.position + 1
    const mac = sealMac(key, position, head.sealMac, entries)
    await tx.insert(auditSeals).values({ position, entries, keyId, mac })
    await tx
      .update(auditHead)
      .set({ position, sealMac: mac, keyId, mac: headMac(key, position, mac) })
    return ids.length
  })
}
