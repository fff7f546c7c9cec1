import { randomBytes } from 'node:crypto'
import postgres from 'postgres'

/** Runs a statement on a connection of its own. Gives its rows, or its error. */
export async function attempt(url, statement) {
  const sql = postgres(url, { max: 1, onnotice: () => {} })
  const outcome = await sql.unsafe(statement).catch((error) => error)
  await sql.end()
  return outcome
}

/** The same database, as a user who does not exist yet or with another password. */
export function loginTo(url, username = `user_${randomBytes(8).toString('hex')}`) {
  return Object.assign(new URL(url), { username, password: randomBytes(16).toString('hex') }).href
}

/** Hands an empty database to a user like RDS's master user, which is no superuser. */
export async function newOwnerOf(url) {
  const owner = new URL(loginTo(url))
  const outcome = await attempt(
    url,
    `create role ${owner.username} login createrole createdb password '${owner.password}';
    alter database ${owner.pathname.slice(1)} owner to ${owner.username}`,
  )
  if (outcome instanceof Error) throw outcome
  return owner.href
}
