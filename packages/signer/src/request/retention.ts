import { firstIdAt, horizonOf, type Store } from '@keyward/store'

/** A budget's window is 366 days at the most, and a replay looks back beyond that. */
const budgetDays = 400

/** Forgets a batch of requests that ended long ago, with their transactions. Gives how many. */
export async function pruneRequests(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const horizon = horizonOf(clock, retention.days)
  // A queue's highest nonce stays, as that is how it knows its next.
  const [row] = await db.$client<{ count: number }[]>`
    with gone as (
      delete from requests where id = any (array(
        select id from requests
        where id < ${firstIdAt('req', horizon)}
          and updated_at < ${new Date(horizon).toISOString()}
          and status not in ('pending_approval', 'queued', 'submitted')
        order by id
        limit ${batch}
        for update skip locked
      ))
      returning id
    ), sent as (
      delete from transactions old
      where request_id in (select id from gone)
        and exists (select from transactions where queue_id = old.queue_id and nonce > old.nonce)
    ), outside as (
      delete from outside_transactions where (queue_id, nonce) in (
        select queue_id, nonce from outside_transactions
        where created_at < ${new Date(horizon).toISOString()}
        limit ${batch}
      )
    )
    select count(*)::integer from gone`
  return row?.count ?? 0
}

/** Forgets a batch of spends that no budget's window can reach. Gives how many. */
export async function pruneSpends({ db, clock }: Store, batch: number): Promise<number> {
  const { count } = await db.$client`
    delete from budget_entries where (meter, unit, at) in (
      select old.meter, old.unit, old.at
      from budget_accounts account, lateral (
        select meter, unit, at from budget_entries
        where meter = account.meter and unit = account.unit
          and at < ${new Date(horizonOf(clock, budgetDays)).toISOString()}
        limit ${batch}
      ) old
      limit ${batch}
    )`
  return count
}
