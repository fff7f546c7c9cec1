import type { PartyStore } from '@keyward/keys'
import { SetupError } from '@keyward/store'
import type { Sql } from 'postgres'

/** A party's store, as one table in a database of its own. `owner` is the party's public key. */
export async function openStore(sql: Sql, owner: string): Promise<PartyStore> {
  await sql.begin(async (tx) => {
    // Two processes that start at once would both create it.
    await tx`select pg_advisory_xact_lock(hashtext('keyward party'))`
    await tx`
      create table if not exists party_values (
        name text primary key,
        value text not null,
        until timestamptz
      )`
    await tx`
      create index if not exists party_values_until on party_values (until)
      where until is not null`
  })
  const firstIn = ([row]: readonly { value: string }[]): string | undefined => row?.value
  const store: PartyStore = {
    get: async (name) => firstIn(await sql`select value from party_values where name = ${name}`),
    take: async (name) =>
      firstIn(await sql`delete from party_values where name = ${name} returning value`),
    async add(name, value, until) {
      const rows = await sql<{ value: string }[]>`
        with lapsed as (
          delete from party_values where name = any (array(
            select name from party_values where until < now() limit 10 for update skip locked
          ))
        )
        insert into party_values (name, value, until) values (${name}, ${value}, ${until ?? null})
        on conflict (name) do update set value = party_values.value
        returning value`
      return firstIn(rows) ?? value
    },
  }
  // Under another secret it would deal anew for wallets whose shares it can no longer read.
  if ((await store.add('owner', owner)) === owner) return store
  throw new SetupError(
    "This store is another party's; check THRESHOLD_SECRET, and give each party its own KEYWARD_DATA_DIR or THRESHOLD_DATABASE_URL",
  )
}
