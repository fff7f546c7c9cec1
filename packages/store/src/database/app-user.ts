import { createHmac, hash, pbkdf2Sync, randomBytes } from 'node:crypto'
import type { TransactionSql } from 'postgres'
import { SetupError } from '../error.ts'
import { readVariable, type Variables } from '../variables.ts'

/** A database user that works on rows, and has no say over the schema. */
export interface AppUser {
  readonly url: string
  readonly name: string
  readonly password: string
}

const variable = 'KEYWARD_APP_DATABASE_URL'

/** Reads the user that migrating has to provide, if there is one. */
export function readAppUser(variables: Variables): AppUser | undefined {
  const url = readVariable(variables, variable)
  if (!url) return undefined
  const { username: name = '', password = '' } = URL.canParse(url) ? new URL(url) : {}
  // Clients differ in how they normalise a password that is not ASCII.
  if (!/^[a-z_][a-z\d_]{0,62}$/.test(name) || !/^([^%]|%[2-7][\da-f])+$/i.test(password)) {
    throw new SetupError(
      `${variable} must be a URL with a user name of lower-case letters, digits and ` +
        'underscores, and a percent-encoded ASCII password',
    )
  }
  return { url, name, password: decodeURIComponent(password) }
}

/** What Postgres stores of a password (RFC 5802). The password itself could end up in its log. */
function verifierOf(password: string): string {
  const [salt, rounds] = [randomBytes(16), 4096]
  const salted = pbkdf2Sync(password, salt, rounds, 32, 'sha256')
  const keyOf = (label: string): Buffer => createHmac('sha256', salted).update(label).digest()
  const storedKey = hash('sha256', keyOf('Client Key'), 'base64')
  const serverKey = keyOf('Server Key').toString('base64')
  return `SCRAM-SHA-256$${rounds}:${salt.toString('base64')}$${storedKey}:${serverKey}`
}

/** A restored snapshot has the user already, with the password of the stage that was lost. */
async function setLogin(sql: TransactionSql, { name, password }: AppUser): Promise<void> {
  const [found] = await sql<{ isOwner: boolean }[]>`
    select pg_has_role(oid, current_user, 'member') as "isOwner"
    from pg_roles where rolname = ${name}`
  if (found?.isOwner)
    throw new SetupError(`${variable} must name a user without the rights of DATABASE_URL's`)
  const verb = found ? 'alter' : 'create'
  await sql.unsafe(`${verb} role "${name}" login password '${verifierOf(password)}'`)
}

interface Table {
  readonly name: string
  readonly isAppendOnly: boolean
}

/** The triggers of an append-only table let a session delete that says it is retention. */
function rightsOn({ name, isAppendOnly }: Table, prunesAudit: boolean): string {
  if (name === 'keyward_migrations') return 'select'
  if (!isAppendOnly) return 'select, insert, update, delete'
  const isPruned = prunesAudit && (name === 'events' || name === 'audit_seals')
  return isPruned ? 'select, insert, delete' : 'select, insert'
}

/**
 * Creates the user or sets its password, and makes its rights fit the schema as it now is. It may
 * delete from the audit log only with `prunesAudit`.
 */
export async function provideAppUser(
  sql: TransactionSql,
  user: AppUser,
  prunesAudit: boolean,
): Promise<void> {
  await setLogin(sql, user)
  const role = `"${user.name}"`
  const [{ database, schema }] = await sql<[{ database: string; schema: string }]>`
    select quote_ident(current_database()) as database, quote_ident(current_schema()) as schema`
  const tables = await sql<Table[]>`
    select oid::regclass::text as name, exists (
      select from pg_trigger where tgrelid = pg_class.oid and tgfoid = 'refuse_change'::regproc
    ) as "isAppendOnly"
    from pg_class
    where relnamespace = ${schema}::regnamespace and relkind in ('r', 'p', 'v')
      and pg_has_role(relowner, 'usage')`
  const sequences = await sql<{ name: string }[]>`
    select oid::regclass::text as name
    from pg_class
    where relnamespace = ${schema}::regnamespace and relkind = 'S'
      and pg_has_role(relowner, 'usage')`
  const functions = await sql<{ name: string }[]>`
    select oid::regprocedure::text as name
    from pg_proc
    where pronamespace = ${schema}::regnamespace and pg_has_role(proowner, 'usage')`

  const statements = [
    // A temporary table would be found before a real one of its name, also by the triggers.
    `revoke create, temporary on database ${database} from public, ${role}`,
    `revoke create on schema ${schema} from public, ${role}`,
    `grant connect on database ${database} to ${role}`,
    `grant usage on schema ${schema} to ${role}`,
    ...tables.flatMap((table) => [
      `revoke all on ${table.name} from ${role}`,
      `grant ${rightsOn(table, prunesAudit)} on ${table.name} to ${role}`,
    ]),
    ...sequences.map(({ name }) => `grant usage on sequence ${name} to ${role}`),
    ...functions.map(({ name }) => `grant execute on routine ${name} to ${role}`),
  ]
  for (const statement of statements) await sql.unsafe(statement)
}
