import type { Pace, Runtime, Workflow } from '@keyward/workflow'
import { eq, type SQL, sql } from 'drizzle-orm'
import { connectionCalls } from './call/call.sql.ts'
import { stepCall, wakeCalls } from './call/calls.ts'
import { connections } from './connection/connection.sql.ts'
import { findConnection } from './connection/move.ts'
import { posSessions, posShard } from './pos/pos.sql.ts'
import { stepPos } from './pos/steps.ts'
import { type ShardContext, stepConnection } from './session/steps.ts'
import { afterClosing, type Shard } from './shard.ts'

/** The work that needs a shard's socket. A worker takes only the rows of the shards that it holds. */
export function relayWorkflows(
  shards: ReadonlyMap<number, Shard>,
): Record<'connections' | 'posSessions' | 'calls', Workflow<Runtime>> {
  const isHeld = (shard: SQL): SQL => {
    const ready = [...shards].flatMap(([id, { isReady }]) => (isReady ? id : []))
    return sql`${shard} = any (${sql.param(ready)}::integer[])`
  }
  const on = async (id: number, step: (context: ShardContext) => Promise<Pace>): Promise<Pace> =>
    shards.get(id)?.run(step) ?? afterClosing
  const ofConnection = (column: string): SQL =>
    sql`(select ${sql.raw(column)} from connections where connections.id = connection_id)`

  const connectionWorkflow: Workflow<Runtime, typeof connections> = {
    name: 'connection',
    table: connections,
    tenant: sql`tenant_id`,
    dependency: sql`shard::text`,
    only: () => isHeld(sql`shard`),
    step: (_, connection) => on(connection.shard, (context) => stepConnection(context, connection)),
  }
  const posWorkflow: Workflow<Runtime, typeof posSessions> = {
    name: 'point of sale',
    table: posSessions,
    tenant: sql`tenant_id`,
    only: () => isHeld(sql`${posShard}::integer`),
    step: (_, pos) => on(posShard, (context) => stepPos(context, pos)),
  }
  const callWorkflow: Workflow<Runtime, typeof connectionCalls> = {
    name: 'dapp call',
    table: connectionCalls,
    tenant: ofConnection('tenant_id'),
    dependency: ofConnection('shard::text'),
    only: () => isHeld(ofConnection('shard')),
    wake: wakeCalls,
    async step({ db }, call) {
      const connection = await findConnection(db, eq(connections.id, call.connectionId))
      return connection && on(connection.shard, (context) => stepCall(context, connection, call))
    },
  }
  return { connections: connectionWorkflow, posSessions: posWorkflow, calls: callWorkflow }
}
