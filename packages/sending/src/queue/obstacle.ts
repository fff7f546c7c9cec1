import { isLogin } from '@keyward/admin'
import type { RequestRow } from '@keyward/signer'
import { z } from 'zod'

/** What can keep a queue, or some of its requests, from moving. docs/obstacles.md explains each. */
export type ObstacleCode =
  | 'low_funds'
  | 'fee_cap'
  | 'not_allowed'
  | 'not_mined'
  | 'maybe_sent'
  | 'nonce_unexplained'
  | 'node'
  | 'bundler'
  | 'bridge'
  | 'provider'
  | 'internal'

/** Why something cannot move. It is tried again by itself. */
export interface Obstacle {
  readonly code: ObstacleCode
  /** For people: what is wrong, in any outside service's own words too, and what would help. */
  readonly cause: string
  /** The request that has met it. */
  readonly requestId?: string | undefined
  /** Who waits with that request: the whole queue, the later sends of one asker, or nobody. */
  readonly holds: 'queue' | 'asker' | 'request'
  readonly asker?: string
}

/** An obstacle as its queue's row keeps it. */
export interface StoredObstacle extends Obstacle {
  readonly since: string
}

/** The part of an obstacle that says why. */
export type Blocker = Pick<Obstacle, 'code' | 'cause'>

export const obstacleSchema = z
  .object({
    code: z.string(),
    cause: z.string().meta({ description: 'What is wrong, and what would help' }),
    requestId: z.string().optional().meta({ description: 'The request that has met it' }),
    since: z.string().optional().meta({ format: 'date-time' }),
  })
  .meta({ id: 'Obstacle' })
export type ShownObstacle = z.output<typeof obstacleSchema>

/** What callers and events are shown of an obstacle. */
export function showObstacle({ code, cause, requestId, since }: StoredObstacle): ShownObstacle {
  return { code, cause, requestId, since }
}

/** Whose order a request keeps: its credential's. All of a user's logins are one asker. */
export function askerOf({ credentialId }: Pick<RequestRow, 'credentialId'>): string {
  return isLogin(credentialId) ? 'user' : credentialId
}
