import { runKeyward } from '@keyward/sandbox'
import { dumpOf } from './evidence.ts'
import { confirmations, roomy } from './plan.ts'
import { cancel } from './traffic.ts'

/**
 * Loses all that happened after a backup, and recovers as an operator would. It is a phase of its
 * own, since an order that is placed after a backup is rightly forgotten.
 */
export async function restore(run, dice) {
  const { world, cast, stage, watcher } = run
  const { database, fleet, env } = world
  const { signed, queued, unsent } = await world.miner.halt(() => outliveBackup(run, dice))
  const evidence = await fleet.without(async () => {
    const texts = await dumpOf(database, 'the lost table')
    const before = await database.query('select * from transactions')
    await database.restore()
    const kept = new Set((await database.query('select hash from transactions')).map(hashOf))
    const recover = runKeyward(['recover', '--json'], env)
    // It exits with 3 if the database lacks anything.
    if (![0, 3].includes(await recover.exited))
      throw new Error(`keyward recover: ${recover.stdout()}${recover.stderr()}`)
    const missing = JSON.parse(recover.stdout()).reports.flatMap((report) => report.missing)
    return { texts, missing, lost: before.filter(({ hash }) => !kept.has(hash)), settled: [] }
  })

  // The backup has these queues paused. Opening them before settling is what could pay twice.
  await stage.pause([roomy.local, roomy.kms, roomy.capped], false)
  await stage.until('every send of the backup has ended', async () => {
    const requests = await Promise.all([...signed, ...queued, ...unsent].map(stage.read))
    const held = requests.filter(({ obstacle }) => obstacle?.code === 'maybe_sent')
    if (held.length > 0) await stage.until('the held sends are sampled', watcher.hasLooked())
    for (const { id } of held) {
      const found = evidence.missing.find((each) => each.requests.some((one) => one.id === id))
      const word = found ? { sent: true, txHash: found.hash } : { sent: false }
      const { status } = await cast.admin.call('POST', `/v1/requests/${id}/settle`, word)
      if (status < 300) evidence.settled.push({ id, ...word })
    }
    return requests.every(({ status }) => status !== 'queued' && status !== 'submitted')
  })
  return evidence
}

const hashOf = ({ hash }) => hash

/** Takes a backup with sends in every state, and has most of them mined afterwards. */
async function outliveBackup({ world, cast, stage, watcher }, dice) {
  const sendFrom = (...wallets) => Promise.all(wallets.map((each) => stage.send(dice, each)))
  const signed = await sendFrom(roomy.local, roomy.budgeted, roomy.kms)
  const [bumped, cancelled] = signed
  await stage.reach(signed, 'submitted')
  await stage.pause([roomy.local, roomy.kms, roomy.capped], true)
  const queued = await sendFrom(roomy.local, roomy.local, roomy.kms)
  // One stays in a paused queue. The other waits for it, in a queue that goes on to use nonces.
  const [paused] = await sendFrom(roomy.capped)
  const dependent = await stage.send(dice, roomy.local, { dependsOn: [paused.requestId] })
  await Promise.all([
    world.database.backUp(),
    stage.until('the queued sends are sampled', watcher.hasLooked()),
  ])

  await cast.signer.must('POST', `/v1/requests/${bumped.requestId}/speed-up`, {})
  await cancel(cast, cancelled, 'signer')
  await stage.pause([roomy.local, roomy.kms], false)
  for (const order of [bumped, cancelled]) await stage.pooled(order, 1)
  for (const order of [...signed, ...queued]) await stage.pooled(order)
  await world.anvil.client.mine({ blocks: confirmations })
  await stage.reach([...signed, ...queued], 'completed', 'cancelled')
  return { signed, queued, unsent: [paused, dependent] }
}
