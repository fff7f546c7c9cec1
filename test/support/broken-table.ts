/** Runs `work` while one kind of statement fails on a table, as if the process had died there. */
export async function withBrokenTable(sql, statement, table, work) {
  await sql.unsafe(`
    create function break() returns trigger language plpgsql as $$ begin raise 'broken'; end $$;
    create trigger break before ${statement} on ${table} for each row execute function break()`)
  try {
    return await work()
  } finally {
    await sql`drop function break cascade`
  }
}
