import type { Sql } from 'postgres'

/** Copies a real row many times. `changed` gives some columns as SQL, with `n` as the copy's number. */
export async function copyRow(
  sql: Sql,
  table: string,
  where: string,
  count: number,
  changed: Record<string, string>,
): Promise<void> {
  const [row = {}] = await sql.unsafe(`select * from ${table} limit 1`)
  const columns = Object.keys(row).map((name) => changed[name] ?? `model."${name}"`)
  await sql.unsafe(`insert into ${table} select ${columns.join()}
    from (select * from ${table} where ${where} limit 1) model, generate_series(1, ${count}) n`)
}
