import type { BlockList } from 'node:net'
import { accessTokens } from '@keyward/admin/tables'
import type { Sender } from '@keyward/sending'
import {
  horizonOf,
  pruneExpired,
  type SecretStore,
  type Store,
  type Variables,
} from '@keyward/store'
import { type Courier, listOf, readNetworks } from '@keyward/webhooks'
import { challenges } from './challenge/challenge.sql.ts'
import { refreshTokens } from './credential/login.sql.ts'
import { type Mailer, readMailer } from './email/mailer.ts'
import { IssuerKeys, type IssuerStore } from './jwt/keys.ts'

export interface AuthSettings {
  /** Without one, nobody can log in by email. */
  readonly mailer: Mailer | undefined
  /** The proxies whose X-Forwarded-For is believed. */
  readonly proxies: BlockList
}

/** Everything that logging in is handed. */
export interface Auth extends Sender, SecretStore, IssuerStore, AuthSettings {}

/** Checks the variables that logging in depends on. */
export function readAuthSettings(variables: Variables): AuthSettings {
  return {
    mailer: readMailer(variables),
    proxies: listOf(readNetworks(variables, 'KEYWARD_TRUSTED_PROXIES')),
  }
}

/** Puts together what logging in needs. It makes no connection yet. */
export function openAuth(core: Sender & Courier, settings: AuthSettings): Auth {
  return { ...core, ...settings, issuerKeys: new IssuerKeys(core.destinations) }
}

/** Forgets a batch of expired tokens and challenges. Gives how many of the most numerous. */
export async function pruneLogins({ db }: Store, batch: number): Promise<number> {
  const tables = [accessTokens, refreshTokens, challenges]
  return Math.max(...(await Promise.all(tables.map((table) => pruneExpired(db, table, batch)))))
}

/** Forgets a batch of logins and grants that ended long ago. Gives how many. */
export async function pruneCredentials(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const { count } = await db.$client`
    with old as (
      select id from api_keys credential
      where user_id is not null
        and least(revoked_at, expires_at) < ${new Date(horizonOf(clock, retention.days)).toISOString()}
        and not exists (select from refresh_tokens where login_id = credential.id)
        and not exists (select from access_tokens where credential_id = credential.id)
      limit ${batch}
    ), gone as (
      delete from logins where id in (select id from old)
    )
    delete from api_keys where id in (select id from old)`
  return count
}
