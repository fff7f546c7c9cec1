import type { Queries } from '@keyward/store'
import type { App } from '../app/app.ts'
import type { Identity } from './identity.sql.ts'

/** An identity, whoever it turns out to belong to. */
export type Claimed = Pick<Identity, 'method' | 'subject' | 'label'> &
  Partial<Pick<Identity, 'passkey'>>

/** Evidence that a visitor holds an identity. It counts once `spend` has committed. */
export interface Proof {
  readonly app: App
  readonly identity: Claimed
  /** When the person last proved it, if that was not just now. */
  readonly provedAt?: Date
  /**
   * An address that the visitor also holds, on the word of an issuer that the app trusts for it.
   */
  readonly verifiedEmail?: string | undefined
  /** The app's own id for the user. */
  readonly externalId?: string | undefined
  /** Uses the evidence up, or throws if that was done before. */
  spend(tx: Queries): Promise<void>
}
